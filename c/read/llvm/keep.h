/* Deep copies into the current region, of results whose own region is about to close. */
#ifndef MAXCORE_READ_LLVM_KEEP_H
#define MAXCORE_READ_LLVM_KEEP_H

#include "ts/ts.h"

Num keep_number(Num number);
Strings keep_strings(Strings strings);
/* These two copy the fields that a reader sets. */
Rules keep_rules(Rules rules);
Ts *keep_system(const Ts *ts);

#endif
