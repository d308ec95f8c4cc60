/* A conjunction that contains two others. */
#ifndef MAXCORE_MATH_JOIN_H
#define MAXCORE_MATH_JOIN_H

#include "math/linear.h"

/* For tidy, convex, satisfiable conjunctions: their convex hull where that is small, and else the
 * equations that they share and the directions in which both are bounded. */
Atoms join(Atoms a, Atoms b);
/* The same for one or more. */
Atoms join_all(Cases cases);
/* The inequalities of `old` that also hold in `added`. */
Atoms join_by_dropping(Atoms old, Atoms added);
/* The same solutions, with each equation as two inequalities. */
Atoms as_inequalities(Atoms atoms);

#endif
