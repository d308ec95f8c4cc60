/* Exact, incremental linear programming over the rationals.
 *
 * Most questions of the analysis are tiny linear programs, asked by the thousand and often with one
 * row more than the last. They must be exact, cheap to copy and extend, and stop on counted work.
 * GLPK pivots in floating point, and PPL's MIP_Problem cannot withdraw a row. */
#ifndef MAXCORE_MATH_SIMPLEX_H
#define MAXCORE_MATH_SIMPLEX_H

#include "math/atom.h"

typedef struct Lp Lp;

/* LP_UNKNOWN: the budget ran out. */
typedef enum { LP_SOLVED, LP_INFEASIBLE, LP_UNBOUNDED, LP_UNKNOWN } LpResult;

/* An Lp is not in the region: its owner frees it. */
Lp *lp_new(void);
Lp *lp_copy(const Lp *lp);
void lp_free(Lp *lp);

Var lp_add_unknown(Lp *lp, bool nonnegative);
/* Adds p >= 0 or p = 0, for a linear `p` over the unknowns. Returns the row's slack variable. */
Var lp_require(Lp *lp, Poly p, Rel rel);
/* Withdraws the inequality with this slack variable if the other rows imply it. */
bool lp_drop_if_implied(Lp *lp, Var slack);

LpResult lp_solve(Lp *lp);
LpResult lp_minimise(Lp *lp, Poly objective, Rat *minimum);
/* After a minimisation: admits only the solutions that reach this minimum from now on. */
void lp_keep_minimum(Lp *lp);
/* The unknown's value in the last solution. */
Rat lp_value(const Lp *lp, Var unknown);

#endif
