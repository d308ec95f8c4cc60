/* Negation of a disjunction, in a form for people to read. */
#ifndef MAXCORE_MATH_COMPLEMENT_H
#define MAXCORE_MATH_COMPLEMENT_H

#include "math/cases.h"

/* A few short cases that lie in `within` and outside the convex cases of `excluded`. Where all such
 * integers would take too many cases, those that meet `preferred` are kept first. */
Cases cases_complement(Cases within, Cases excluded, Cases preferred);
/* Whether the two may share an integer point. */
bool cases_meet(Cases a, Cases b);
/* Whether `outer` is shown to hold wherever `inner` does. */
bool cases_within(Cases inner, Cases outer);
/* The same integers, with p != 0 for two cases that differ only in p < 0 and p > 0. */
Cases cases_with_disequations(Cases cases);

#endif
