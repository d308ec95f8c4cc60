/* C and LLVM IR input. */
#ifndef MAXCORE_READ_C_INPUT_H
#define MAXCORE_READ_C_INPUT_H

#include "read/read.h"

/* Reads FORMAT_C or FORMAT_LLVM into one system for each function, in the order of the source. */
bool read_c(const Source *source, const ReadOptions *options, Programs *programs,
            Diagnostic *error);

#endif
