/* Questions about conjunctions of linear atoms over the integers.
 *
 * Atoms that are non-linear or of the form != are ignored, which only adds solutions. Every
 * answer errs on that side: "empty" and "entails" are proofs, and their negations are not. */
#ifndef MAXCORE_MATH_LINEAR_H
#define MAXCORE_MATH_LINEAR_H

#include "math/simplex.h"

static inline bool atom_is_convex(Atom atom) {
  return atom.rel != REL_NE && poly_is_linear(atom.poly);
}
/* The atoms that this module understands. */
Atoms linear_part(Atoms atoms);

/* Splits the atoms into groups that share no variable. */
Cases linear_blocks(Atoms atoms);
/* The atoms that are connected to these variables. */
Atoms linear_relevant(Atoms atoms, Vars vars);

typedef struct {
  LpResult kind;
  Num value; /* if LP_SOLVED: no integer solution exceeds it */
} Maximum;

/* A conjunction prepared for many questions. Its owner closes it. */
typedef struct {
  Lp *lp;
  Vars vars; /* unknown i stands for vars.at[i] */
} Oracle;
Oracle oracle_open(Atoms atoms);
void oracle_close(Oracle *oracle);
Maximum oracle_maximum(const Oracle *oracle, Poly linear);
bool oracle_entails(const Oracle *oracle, Atom atom);

bool linear_empty(Atoms atoms);
/* These two look only at the atoms that are connected to the question. */
Maximum linear_maximum(Atoms atoms, Poly linear);
bool linear_entails(Atoms atoms, Atom atom);

/* A tidy conjunction with the same integer solutions, and without implied inequalities. Atoms that
 * are not convex stay. */
Atoms linear_minimise(Atoms atoms);
/* Turns inequalities that can only hold with equality into equations. */
Atoms linear_find_equations(Atoms atoms);
/* An integer point near one that satisfies each inequality with a margin of up to `depth`. */
Subst linear_sample(Atoms atoms, int depth);

#endif
