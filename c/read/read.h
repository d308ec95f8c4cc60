/* From a file to transition systems. */
#ifndef MAXCORE_READ_READ_H
#define MAXCORE_READ_READ_H

#include "ts/ts.h"

typedef enum { FORMAT_KOAT, FORMAT_ARI, FORMAT_C, FORMAT_LLVM, FORMAT_CLP } Format;

/* An input, decoded to UTF-8 with "\n" line ends. LLVM bitcode stays as it is. */
typedef struct {
  const char *path; /* as the user gave it; "-" is standard input */
  const char *text; /* ends with a zero byte */
  size_t size;
  Format format;
} Source;

typedef struct {
  const char *path;
  int line, column; /* from 1; 0 where there is no position */
  const char *message;
  const char *excerpt; /* lines to show below the message, or null */
} Diagnostic;
typedef VEC(Diagnostic) Diagnostics;

/* "file:line:column: message", without the excerpt. */
const char *diagnostic_string(const Diagnostic *diagnostic);

typedef struct {
  const char *function;   /* the only C function to read, or null for all */
  Strings compiler_flags; /* -I and -D, one word each */
  bool tick_cost;
  void (*meanwhile)(void); /* other work, to be done while the compiler runs; or null */
} ReadOptions;

typedef struct {
  VEC(Ts *) systems; /* one, or one for each C function */
  Diagnostics warnings;
} Programs;

/* Each of these returns false, and fills `error`, on bad input. */
bool source_load(const char *path, Source *source, Diagnostic *error);
bool source_from_bytes(const char *path, const char *bytes, size_t size, Source *source,
                       Diagnostic *error);
/* Reads any format but FORMAT_CLP, which the engine reads. */
bool read_programs(const Source *source, const ReadOptions *options, Programs *programs,
                   Diagnostic *error);
/* A condition on the inputs of `ts`, in the syntax of preconditions. */
bool read_condition(const char *text, const Ts *ts, Cases *condition, Diagnostic *error);

#endif
