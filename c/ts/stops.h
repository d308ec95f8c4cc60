/* Stop rules: a run may get stuck anywhere, but a cost relation counts only derivations that end.
 *
 * A stop rule has no calls, costs nothing, and lists in `unless` the guards of the other rules of
 * its location. A local variable that occurs only in `unless` is quantified within each case: the
 * rule applies if no value of it satisfies that case. Provers ignore `unless`, which only adds
 * runs. Once stops are explicit, every transformation keeps the set of costs of ended runs. */
#ifndef MAXCORE_TS_STOPS_H
#define MAXCORE_TS_STOPS_H

#include "ts/ts.h"

/* The system with a stop rule at each location that may get stuck, and `stops_explicit` set. */
Ts *ts_add_stops(const Ts *ts);

#endif
