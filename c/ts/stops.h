/* Stop rules: a run may get stuck anywhere, but a cost relation counts only derivations that end.
 *
 * A stop rule has no calls, costs nothing, and applies exactly where no other rule of its location
 * does. What its guard cannot say of that stands in `unless`, whose locals are quantified within
 * each case: the rule applies if no value of them satisfies any case. Provers ignore `unless`,
 * which only adds runs. Once stops are explicit, every transformation keeps the set of costs of
 * ended runs, and every run of the input stays a prefix of some run. */
#ifndef MAXCORE_TS_STOPS_H
#define MAXCORE_TS_STOPS_H

#include "ts/ts.h"

/* The system with a stop rule at each location that may get stuck, and `stops_explicit` set. */
Ts *ts_add_stops(const Ts *ts);

#endif
