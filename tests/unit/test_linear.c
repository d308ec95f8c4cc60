/* Questions about conjunctions, against the enumeration of their integer points. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/budget.h"
#include "base/set.h"
#include "math/linear.h"
#include "math/linearise.h"
#include "support/boxes.h"
#include "support/reading.h"

/* The least number if there is no point. */
static int64_t largest_value(Atoms atoms, Poly p) {
  int64_t largest = INT64_MIN;
  EACH_POINT (point)
    if (atoms_at(atoms, point) && value_at(p, point) > largest)
      largest = value_at(p, point);
  return largest;
}

static bool is_sound(Maximum maximum, int64_t largest) {
  return maximum.kind == LP_SOLVED ? num_cmp(maximum.value, num(largest)) >= 0
                                   : maximum.kind != LP_INFEASIBLE || largest == INT64_MIN;
}

PROPERTY(empty_means_no_point, 1000) {
  const Atoms atoms = random_polytope(random, 4);
  const bool empty = linear_empty(atoms);
  EXPECT(!empty || count_points(atoms) == 0);
  return empty && !atoms_are_false(atoms);
}

PROPERTY(no_point_exceeds_the_maximum, 1000) {
  const Atoms atoms = random_polytope(random, 3);
  const Poly p = random_affine(random);
  const Maximum maximum = linear_maximum(atoms, p);
  const int64_t largest = largest_value(atoms, p);
  EXPECT(maximum.kind == LP_SOLVED || maximum.kind == LP_INFEASIBLE);
  EXPECT(is_sound(maximum, largest));
  return maximum.kind == LP_SOLVED && num_equal(maximum.value, num(largest));
}

PROPERTY(what_is_entailed_holds_at_each_point, 2000) {
  const Atoms atoms = random_polytope(random, 3);
  const Poly p = random_one_in(random, 5) ? random_polynomial(random) : random_affine(random);
  const Atom atom = atom_of(p, (Rel)random_between(random, REL_GE, REL_NE));
  if (!linear_entails(atoms, atom))
    return false;
  EXPECT(count_points(atoms_with(atoms, atom)) == count_points(atoms));
  return count_points(atoms) > 0;
}

PROPERTY(a_sum_of_atoms_is_entailed, 300) {
  const Atoms atoms = random_convex(random, 4);
  Poly sum = poly_int(0);
  EACH (atom, atoms)
    sum = poly_combine(num(1), sum, num(random_between(random, 0, 3)), atom->poly);
  EXPECT(linear_empty(atoms) || linear_entails(atoms, atom_of(sum, REL_GE)));
  return !linear_empty(atoms);
}

PROPERTY(rewriting_keeps_the_points, 1000) {
  Atoms atoms = random_convex(random, 7);
  const Atom other = atom_of(random_polynomial(random), random_one_in(random, 2) ? REL_NE : REL_GE);
  const Atoms convex = atoms_tidy(CLONE(atoms)), equations = linear_find_equations(convex);
  atoms = atoms_with(atoms, other);
  const Atoms minimal = linear_minimise(atoms);
  const Cases blocks = linear_blocks(convex);
  EACH_POINT (point) {
    EXPECT(atoms_at(minimal, point) == atoms_at(atoms, point));
    EXPECT(atoms_at(equations, point) == atoms_at(convex, point));
    EXPECT((cases_at(blocks, point) == blocks.len) == atoms_at(convex, point));
  }
  for (int i = 0; i < blocks.len; i++)
    for (int j = 0; j < i; j++)
      EXPECT(!set_intersection(atoms_vars(blocks.at[i]), atoms_vars(blocks.at[j])).len);
  return minimal.len < atoms.len && !atoms_are_false(minimal);
}

static void a_cycle_of_inequalities_is_equations(void **state) {
  (void)state;
  Atoms cycle = {0};
  for (Var var = 0; var < 3; var++)
    PUSH(cycle, atom_ge(poly_var(var), poly_var((var + 1) % 3)));
  const Atoms found = linear_find_equations(atoms_tidy(cycle));
  assert_true(found.len >= 2);
  EACH (atom, found)
    assert_int_equal(atom->rel, REL_EQ);
}

PROPERTY(a_spent_budget_proves_nothing, 40) {
  const Atoms atoms = random_polytope(random, 3);
  const Poly p = random_affine(random);
  const int64_t largest = largest_value(atoms, p);
  if (largest == INT64_MIN)
    return false;
  const Atom untrue = atom_gt(poly_int(largest), p);
  const int points = count_points(atoms);
  for (Work limit = 1; limit < 2000; limit += 1 + limit / 16) {
    budget_start(limit, 0);
    EXPECT(!linear_empty(atoms));
    budget_start(limit, 0);
    EXPECT(!linear_entails(atoms, untrue));
    budget_start(limit, 0);
    EXPECT(is_sound(linear_maximum(atoms, p), largest));
    budget_start(limit, 0);
    EXPECT(count_points(linear_minimise(atoms)) == points);
  }
  return true;
}

/* The view's own variables are found by their products: each monomial is linearised alone. */
static void expect_in_view(LinearView *view, Polys polys, Point point) {
  Subst values = {0};
  for (Var var = 0; var < DIMENSIONS; var++)
    PUSH(values, (Assign){var, poly_int(point.at[var])});
  Atoms known = {0};
  EACH (p, polys)
    EACH (term, *p) {
      const Poly monomial = poly_monomial(term);
      PUSH(known, atom_eq(linearise(view, monomial), poly_int(value_at(monomial, point))));
    }
  EXPECT(!linear_empty(atoms_and(atoms_subst(view->guard, values), atoms_subst(known, values))));
}

PROPERTY(the_linear_view_has_each_solution, 300) {
  const Poly tested = random_polynomial(random), p = random_polynomial(random);
  const Atom atom = atom_of(tested, (Rel)random_between(random, REL_GE, REL_NE));
  const Atoms guard = atoms_tidy(atoms_with(random_polytope(random, 1), atom));
  LinearView view = linear_view(guard);
  const Poly linear = linearise(&view, p);
  EXPECT(poly_is_linear(linear) && linear_part(view.guard).len == view.guard.len);
  EXPECT(poly_equal(linearise(&view, p), linear));
  EXPECT(is_sound(linear_maximum(view.guard, linear), largest_value(guard, p)));
  EACH_POINT (point)
    if (atoms_at(guard, point))
      expect_in_view(&view, (Polys){(Poly[]){tested, p}, 2, 2}, point);
  return count_points(guard) > 0 && !poly_is_linear(p);
}

static bool view_shows_nonnegative(Atoms guard, Poly p) {
  LinearView view = linear_view(guard);
  const Poly linear = linearise(&view, p);
  return linear_entails(view.guard, atom_of(linear, REL_GE));
}

static void the_linear_view_knows_signs(void **state) {
  (void)state;
  const Poly x = poly_var(0), y = poly_var(1), zero = poly_int(0);
  const Atoms one = atoms_with((Atoms){0}, atom_ge(zero, x));
  assert_true(view_shows_nonnegative((Atoms){0}, poly_mul(x, x)));
  assert_true(view_shows_nonnegative(atoms_with(one, atom_ge(zero, y)), poly_mul(x, y)));
  assert_false(view_shows_nonnegative(one, poly_mul(x, y)));
  assert_false(view_shows_nonnegative(one, poly_pow(x, 3)));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(empty_means_no_point),
      READING_TEST(no_point_exceeds_the_maximum),
      READING_TEST(what_is_entailed_holds_at_each_point),
      READING_TEST(a_sum_of_atoms_is_entailed),
      READING_TEST(rewriting_keeps_the_points),
      READING_TEST(a_cycle_of_inequalities_is_equations),
      READING_TEST(a_spent_budget_proves_nothing),
      READING_TEST(the_linear_view_has_each_solution),
      READING_TEST(the_linear_view_knows_signs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
