/* A child process whose output is collected. It dies with its parent, and at the time limit. */
#ifndef MAXCORE_READ_LLVM_CHILD_H
#define MAXCORE_READ_LLVM_CHILD_H

#include "base/text.h"

#include <sys/types.h>

typedef struct {
  pid_t pid;
  int output, errors;
} Child;

typedef struct {
  const char *failure; /* why it was not left to finish, or null */
  int status;          /* its exit status, or 128 plus the signal that ended it */
  Text output, errors;
} Outcome;

/* Runs `body` in a child that finds `input` on its standard input, and exits with the result.
 * Returns null, and then child_finish() or child_cancel() must follow, or else what went wrong. */
const char *child_start(Child *child, const char *input, size_t size, int (*body)(const void *),
                        const void *context);
Outcome child_finish(Child *child);
void child_cancel(Child *child);

#endif
