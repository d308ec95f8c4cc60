/* Control-flow refinement: a location is split by what is known when it is reached. */
#ifndef MAXCORE_TRANSFORM_REFINE_H
#define MAXCORE_TRANSFORM_REFINE_H

#include "ts/ts.h"

typedef enum {
  REFINE_BY_GUARDS,  /* the conditions that the loop tests */
  REFINE_BY_EFFECTS, /* those, and what its rules and entries leave behind */
} Refinement;

/* A copy in which the locations of the set are split; null if none splits. */
Ts *refine(const Ts *ts, Ints locations, Refinement kind);
/* A copy in which the loops at these locations take two laps for one. */
Ts *refine_by_parity(const Ts *ts, Ints locations);

#endif
