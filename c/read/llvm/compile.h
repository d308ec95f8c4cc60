/* From C to bitcode, by clang in a child process. */
#ifndef MAXCORE_READ_LLVM_COMPILE_H
#define MAXCORE_READ_LLVM_COMPILE_H

#include "read/llvm/child.h"
#include "read/read.h"

/* Each returns null, or else what went wrong: for a faulty program, all that clang said. */
const char *compile_start(Child *clang, const Source *source, Strings flags);
const char *compile_finish(Child *clang, Text *bitcode);

#endif
