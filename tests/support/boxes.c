#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/budget.h"
#include "support/boxes.h"
#include "support/properties.h"

#include <inttypes.h>

static uint64_t current_seed;

Point point_number(int number) {
  Point point;
  for (int i = 0; i < DIMENSIONS; i++, number /= SIDE)
    point.at[i] = number % SIDE - RADIUS;
  return point;
}

void point_advance(Point *point) {
  for (int i = 0; ++point->at[i] > RADIUS && i + 1 < DIMENSIONS; i++)
    point->at[i] = -RADIUS;
}

int64_t value_at(Poly p, Point point) {
  int64_t sum = num_int(p.constant);
  EACH (term, p) {
    int64_t product = num_int(term->coef);
    for (int i = 0; i < term->degree; i++) {
      const Var var = term_factor(term, i);
      EXPECT(var < DIMENSIONS);
      product *= point.at[var % DIMENSIONS];
    }
    sum += product;
  }
  return sum;
}

bool atom_at(Atom atom, Point point) {
  const int64_t value = value_at(atom.poly, point);
  return atom.rel == REL_GE ? value >= 0 : (value == 0) == (atom.rel == REL_EQ);
}

bool atoms_at(Atoms atoms, Point point) {
  EACH (atom, atoms)
    if (!atom_at(*atom, point))
      return false;
  return true;
}

int cases_at(Cases cases, Point point) {
  int count = 0;
  EACH (atoms, cases)
    count += atoms_at(*atoms, point);
  return count;
}

Poly affine(int a, int b, int c, int constant) {
  const Poly first = poly_combine(num(a), poly_var(0), num(b), poly_var(1));
  return poly_plus(poly_combine(num(1), first, num(c), poly_var(2)), constant);
}

Poly random_affine(Random *random) {
  int coefs[DIMENSIONS];
  for (int i = 0; i < DIMENSIONS; i++)
    coefs[i] = random_one_in(random, 3) ? 0 : random_between(random, -3, 3);
  return affine(coefs[0], coefs[1], coefs[2], random_between(random, -4, 5));
}

Poly random_polynomial(Random *random) {
  Poly sum = random_affine(random);
  for (int terms = random_between(random, 0, 2); terms > 0; terms--) {
    Poly product = poly_int(random_between(random, -2, 2));
    for (int degree = random_between(random, 2, 3); degree > 0; degree--)
      product = poly_mul(product, poly_var(random_between(random, 0, DIMENSIONS - 1)));
    sum = poly_add(sum, product);
  }
  return sum;
}

Atoms random_convex(Random *random, int most) {
  Atoms atoms = {0};
  for (int count = random_between(random, 1, most); count > 0; count--) {
    const Rel rel = random_one_in(random, 6) ? REL_EQ : REL_GE;
    PUSH(atoms, atom_of(random_affine(random), rel));
  }
  return atoms;
}

Atoms random_polytope(Random *random, int most) {
  Atoms atoms = random_convex(random, most);
  for (Var var = 0; var < DIMENSIONS; var++) {
    PUSH(atoms, atom_ge(poly_var(var), poly_int(-random_between(random, 0, RADIUS))));
    PUSH(atoms, atom_ge(poly_int(random_between(random, 0, RADIUS)), poly_var(var)));
  }
  return atoms_tidy(atoms);
}

int count_points(Atoms atoms) {
  int count = 0;
  EACH_POINT (point)
    count += atoms_at(atoms, point);
  return count;
}

void for_seeds(int seeds, bool (*property)(Random *random)) {
  const Seeds range = seeds_of_test((uint64_t)seeds);
  uint64_t checked = 0;
  for (current_seed = range.first; current_seed < range.end; current_seed++) {
    const Mark mark = mem_mark();
    budget_start(0, 0);
    checked += property(&(Random){current_seed});
    mem_discard(mark);
  }
  budget_start(0, 0);
  assert_true(checked >= (range.end - range.first) / 10);
}

void expect_for_seed(bool holds, const char *condition, int line) {
  if (!holds)
    fail_msg("seed %" PRIu64 ", line %d: %s", current_seed, line, condition);
}
