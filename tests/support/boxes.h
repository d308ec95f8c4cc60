/* Random constraints over three variables, and their solutions in a small box, by enumeration. */
#ifndef MAXCORE_TESTS_BOXES_H
#define MAXCORE_TESTS_BOXES_H

#include "base/random.h"
#include "math/atom.h"

/* The box has the variables 0, 1 and 2, each from -RADIUS to RADIUS. */
enum { DIMENSIONS = 3, RADIUS = 3, SIDE = 2 * RADIUS + 1, POINTS = SIDE * SIDE * SIDE };

typedef struct {
  int64_t at[DIMENSIONS];
} Point;
Point point_number(int number);
#define EACH_POINT(point)                                                                          \
  for (Point point = point_number(0); (point).at[DIMENSIONS - 1] <= RADIUS; point_advance(&(point)))
void point_advance(Point *point);

/* These compute with machine integers, and share no code with the product's evaluation. */
int64_t value_at(Poly p, Point point);
bool atom_at(Atom atom, Point point);
bool atoms_at(Atoms atoms, Point point);
/* How many of the cases hold. */
int cases_at(Cases cases, Point point);

/* a * x0 + b * x1 + c * x2 + constant. */
Poly affine(int a, int b, int c, int constant);
Poly random_affine(Random *random);
Poly random_polynomial(Random *random);
/* Up to `most` linear atoms: mostly inequalities, and some equations. */
Atoms random_convex(Random *random, int most);
/* The same, confined to the box and tidy. */
Atoms random_polytope(Random *random, int most);
int count_points(Atoms atoms);

/* Checks the property for each seed below `seeds`, and frees what it allocates. It returns whether
 * the seed gave it something to check, as at least a tenth of them must. */
void for_seeds(int seeds, bool (*property)(Random *random));
/* Fails the test, and names the seed. */
#define EXPECT(condition) expect_for_seed(condition, #condition, __LINE__)
void expect_for_seed(bool holds, const char *condition, int line);

/* Defines the cmocka test `name`, with the body of its property to follow. */
#define PROPERTY(name, seeds)                                                                      \
  static bool name##_holds(Random *random);                                                        \
  static void name(void **state) {                                                                 \
    (void)state;                                                                                   \
    for_seeds(seeds, name##_holds);                                                                \
  }                                                                                                \
  static bool name##_holds(Random *random)

#endif
