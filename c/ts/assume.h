/* Preconditions: the paper's Definition 7. */
#ifndef MAXCORE_TS_ASSUME_H
#define MAXCORE_TS_ASSUME_H

#include "ts/ts.h"

/* The runs of `ts`, whose stops are explicit, from the inputs that satisfy the condition. */
Ts *ts_assume(const Ts *ts, Cases condition);
/* The same runs, but the cases share one copy of the system: smaller, with weaker invariants. */
Ts *ts_restrict(const Ts *ts, Cases condition);
/* Appends the locations and rules of `ts` to `result`, in order. Returns the copy of its start. */
Loc ts_add_copy(Ts *result, const Ts *ts);

#endif
