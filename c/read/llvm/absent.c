#include "read/llvm/library.h"

const char *llvm_load(void) {
  return "this build cannot read C or LLVM IR: install the packages clang and llvm-dev "
         "('make deps' does), then build again";
}

const char *llvm_read(const char *bytes, size_t size, LiftOptions options, Module *module) {
  (void)bytes, (void)size, (void)options, (void)module;
  return llvm_load();
}
