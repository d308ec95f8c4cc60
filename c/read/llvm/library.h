/* What needs libLLVM. A build without LLVM's headers has absent.c in place of it. */
#ifndef MAXCORE_READ_LLVM_LIBRARY_H
#define MAXCORE_READ_LLVM_LIBRARY_H

#include "read/llvm/ir.h"

typedef struct {
  const char *path;
  bool tick_cost;
  bool compiled; /* compile_start() made it, so it is well formed and has the marks asked for */
} LiftOptions;

/* Each returns null, or else what went wrong. */
const char *llvm_load(void);
/* Reads bitcode or textual IR. Its complaints have the form "path:line:column: error: ...". */
const char *llvm_read(const char *bytes, size_t size, LiftOptions options, Module *module);

#endif
