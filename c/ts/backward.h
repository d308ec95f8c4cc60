/* Backward reachability: from which inputs can a run apply certain rules? */
#ifndef MAXCORE_TS_BACKWARD_H
#define MAXCORE_TS_BACKWARD_H

#include "ts/ts.h"

/* Convex cases that contain every input from which some run applies a rule of the set. Each of the
 * rules must make a call. False if the budget runs out. */
bool inputs_reaching(const Ts *ts, Ints rules, Cases *inputs);

#endif
