/* The rules that stand between an attempt and a bound. All results are sets of rule indices. */
#ifndef MAXCORE_ANALYSIS_CULPRITS_H
#define MAXCORE_ANALYSIS_CULPRITS_H

#include "analysis/attempt.h"

/* The rules that end a lap of a loop without a ranking function. Loops at a location whose
 * iterations `known` bounds all the same are left out. */
Ints endless_rules(const Attempt *attempt, const Solution *known);

typedef struct {
  Ints laps;   /* end a lap of a loop that the solution names as an obstacle */
  Ints causes; /* those of them that follow no such loop, and so are no effect of one */
  Ints resets; /* give a value without a bound to a variable that feeds the rank of such a loop */
} Blame;
Blame blame_of(const Attempt *attempt);

#endif
