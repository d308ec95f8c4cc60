/* The double description of polyhedra, through PPL. Only polyhedra.c sees that library.
 *
 * A conversion can take time exponential in the dimension, so each runs under PPL's deterministic
 * timeout, and answers false where that, or the budget, runs out. */
#ifndef MAXCORE_MATH_POLYHEDRA_H
#define MAXCORE_MATH_POLYHEDRA_H

#include "math/atom.h"

typedef enum { GENERATOR_POINT, GENERATOR_RAY, GENERATOR_LINE } GeneratorKind;

/* The coordinates are the coefficients of `vector`, for a point divided by `divisor`. */
typedef struct {
  GeneratorKind kind;
  Poly vector;
  Num divisor;
} Generator;
typedef VEC(Generator) Generators;

/* The generators of a conjunction of convex atoms, in the space of its own variables. */
bool polyhedron_generators(Atoms atoms, Generators *generators);
/* The closed convex hull of two such conjunctions. */
bool polyhedron_hull(Atoms a, Atoms b, Atoms *hull);

#endif
