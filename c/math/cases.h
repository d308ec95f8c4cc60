/* Disjunctions of conjunctions. */
#ifndef MAXCORE_MATH_CASES_H
#define MAXCORE_MATH_CASES_H

#include "math/linear.h"

/* The one case that always holds. */
Cases cases_all(void);
/* Disjoint cases for the integers that satisfy `within` but not `excluded`. Each holds `within`.
 * A linear equation is negated as two inequalities. */
Cases cases_outside(Atoms within, Atoms excluded);
/* The same for several cases and several exclusions; false if more than `limit` cases arise. */
bool cases_subtract(Cases *cases, Cases excluded, int limit);
/* Whether the convex conjunction `outer` is shown to hold wherever `inner` does. */
bool case_within(Atoms inner, Atoms outer);
/* A single conjunction with exactly the integer solutions of both, if one is found. */
bool cases_unite(Atoms a, Atoms b, Atoms *united);

#endif
