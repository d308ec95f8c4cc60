/* Projection of linear conjunctions, by Gaussian and Fourier-Motzkin elimination. The results
 * contain the true projection: where an elimination would grow too large, atoms are dropped. */
#ifndef MAXCORE_MATH_PROJECT_H
#define MAXCORE_MATH_PROJECT_H

#include "math/linear.h"

/* What the atoms say about the variables of the set `kept`. */
Atoms project_onto(Atoms atoms, Vars kept);
/* The values of the set `kept` after a linear update from a state that satisfies the guard. */
Atoms project_image(Atoms guard, Subst update, Vars kept);
/* Expressions over the set `kept`, each of which is at least `linear` under the atoms. */
Quotients project_upper_bounds(Atoms atoms, Poly linear, Vars kept);

#endif
