/* The linear view of polynomial guards and updates.
 *
 * Each product becomes a fresh local variable, the same for the same product. The view then gains
 * what sign reasoning knows of it, so it has every solution of the original, and perhaps more. */
#ifndef MAXCORE_MATH_LINEARISE_H
#define MAXCORE_MATH_LINEARISE_H

#include "base/table.h"
#include "math/linear.h"

typedef struct {
  Atoms guard; /* convex; it grows as more polynomials are linearised */
  Table products;
  Var next;
} LinearView;

LinearView linear_view(Atoms guard);
Poly linearise(LinearView *view, Poly p);
Subst linearise_update(LinearView *view, Subst update);

#endif
