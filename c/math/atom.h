/* Comparisons of an integer polynomial with zero, and their conjunctions. */
#ifndef MAXCORE_MATH_ATOM_H
#define MAXCORE_MATH_ATOM_H

#include "math/poly.h"

typedef enum { REL_GE, REL_EQ, REL_NE } Rel;

/* poly >= 0, poly = 0 or poly != 0. */
typedef struct {
  Poly poly;
  Rel rel;
} Atom;
/* A conjunction, and a disjunction of conjunctions. */
typedef VEC(Atom) Atoms;
typedef VEC(Atoms) Cases;

/* The atom in normal form over the integers: coprime coefficients with the constant rounded, and
 * a positive first coefficient in = and !=. A decided atom becomes 0 >= 0 or -1 >= 0. */
Atom atom_of(Poly poly, Rel rel);
Atom atom_ge(Poly left, Poly right);
Atom atom_gt(Poly left, Poly right);
Atom atom_eq(Poly left, Poly right);
Atom atom_not(Atom atom);
Atom atom_subst(Atom atom, Subst subst);

/* These two expect normal form. */
bool atom_is_true(Atom atom);
bool atom_is_false(Atom atom);
bool atom_equal(Atom a, Atom b);
bool atom_holds(Atom atom, Valuation value_of, const void *context);

/* An equivalent conjunction, sorted, without true atoms or atoms that a parallel one implies.
 * One that parallel atoms refute becomes the single false atom. */
Atoms atoms_tidy(Atoms atoms);
/* Whether a tidy conjunction is the false one. */
bool atoms_are_false(Atoms atoms);
bool atoms_contain(Atoms atoms, Atom atom);
Atoms atoms_and(Atoms a, Atoms b);
Atoms atoms_with(Atoms atoms, Atom atom);
Atoms atoms_subst(Atoms atoms, Subst subst);
/* The set of variables. */
Vars atoms_vars(Atoms atoms);
void atoms_key(Atoms atoms, Text *key);

/* "x > y + 1", and such comparisons joined by " && "; an empty conjunction is "0 = 0". */
const char *atom_string(Atom atom, Naming name_of, const void *context);
const char *atoms_string(Atoms atoms, Naming name_of, const void *context);
const char *cases_string(Cases cases, Naming name_of, const void *context);

#endif
