/* The rules that stand between an attempt and a bound. All results are sets of rule indices. */
#ifndef MAXCORE_ANALYSIS_CULPRITS_H
#define MAXCORE_ANALYSIS_CULPRITS_H

#include "analysis/attempt.h"

/* The rules that end a lap of a loop without a ranking function. Loops at a location whose
 * iterations `known` bounds all the same are left out. */
Ints endless_rules(const Attempt *attempt, const Solution *known);
/* The rules that end a lap of a loop which the attempt's solution names as an obstacle. */
Ints blamed_rules(const Attempt *attempt);
/* The rules on a way to those of the set that give a variable a value without a bound. */
Ints arbitrary_rules(const Ts *ts, Ints later);

#endif
