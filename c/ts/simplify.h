/* Simplification that keeps the costs of runs. */
#ifndef MAXCORE_TS_SIMPLIFY_H
#define MAXCORE_TS_SIMPLIFY_H

#include "ts/ts.h"

/* Gives the system a start that nothing calls. */
void ts_separate_start(Ts *ts);
/* A copy of a reader's system with explicit stops, a start that nothing calls, and != split. */
Ts *ts_prepare(const Ts *input);
/* Slices, merges and chains, with at most about `paths` rules from one chaining step. */
void ts_simplify(Ts *ts, int paths);
/* Whether the start reaches a cycle. */
bool ts_has_loops(const Ts *ts);

#endif
