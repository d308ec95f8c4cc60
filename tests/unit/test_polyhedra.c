/* Projections, joins and case splits, against the enumeration of integer points. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/budget.h"
#include "base/set.h"
#include "math/cases.h"
#include "math/join.h"
#include "math/project.h"
#include "support/boxes.h"
#include "support/reading.h"

static Vars random_kept(Random *random) {
  Vars kept = {0};
  for (Var var = 0; var < DIMENSIONS; var++)
    if (!random_one_in(random, 3))
      PUSH(kept, var);
  return kept;
}

/* Whatever is sound must stay so when the work ends early. */
static void sometimes_limit_the_work(Random *random) {
  if (random_one_in(random, 4))
    budget_start(random_between(random, 1, 600), 0);
}

static Atoms conjunction(Polys nonnegative) {
  Atoms atoms = {0};
  EACH (p, nonnegative)
    PUSH(atoms, atom_of(*p, REL_GE));
  return atoms_tidy(atoms);
}
#define NONNEGATIVE(...)                                                                           \
  conjunction((Polys){(Poly[]){__VA_ARGS__}, sizeof((Poly[]){__VA_ARGS__}) / sizeof(Poly), 0})

PROPERTY(a_projection_has_each_point, 1000) {
  const Atoms atoms = atoms_tidy(random_convex(random, 6));
  const Vars kept = random_kept(random);
  sometimes_limit_the_work(random);
  const Atoms shadow = project_onto(atoms, kept);
  EXPECT(!set_difference(atoms_vars(shadow), kept).len);
  EACH_POINT (point)
    EXPECT(!atoms_at(atoms, point) || atoms_at(shadow, point));
  return shadow.len > 0 && kept.len < DIMENSIONS && count_points(atoms) > 0;
}

PROPERTY(a_small_projection_loses_no_bound, 300) {
  const Atoms atoms = random_polytope(random, 3);
  const Poly p = poly_replace(random_affine(random), 2, poly_int(0));
  if (!count_points(atoms))
    return false;
  const Maximum projected = linear_maximum(project_onto(atoms, set_range(2)), p);
  EXPECT(projected.kind == LP_SOLVED);
  EXPECT(num_cmp(projected.value, linear_maximum(atoms, p).value) <= 0);
  return true;
}

PROPERTY(an_image_has_each_successor, 1000) {
  const Atoms guard = atoms_tidy(random_convex(random, 5));
  Subst update = {0};
  for (Var var = 0; var < DIMENSIONS; var++)
    if (random_one_in(random, 2))
      PUSH(update, (Assign){var, random_affine(random)});
  const Vars kept = random_kept(random);
  sometimes_limit_the_work(random);
  const Atoms image = project_image(guard, subst_of(CLONE(update)), kept);
  EXPECT(!set_difference(atoms_vars(image), kept).len);
  EACH_POINT (point) {
    Point after = point;
    EACH (assign, update)
      after.at[assign->var] = value_at(assign->value, point);
    EXPECT(!atoms_at(guard, point) || atoms_at(image, after));
  }
  return image.len > 0 && update.len > 0 && count_points(guard) > 0;
}

PROPERTY(upper_bounds_hold_at_each_point, 1000) {
  const Atoms atoms = atoms_tidy(random_convex(random, 6));
  const Poly p = random_affine(random);
  const Vars kept = random_kept(random);
  sometimes_limit_the_work(random);
  const Quotients bounds = project_upper_bounds(atoms, p, kept);
  EACH (bound, bounds) {
    EXPECT(poly_is_within(bound->poly, kept) && num_sign(bound->den) > 0);
    EACH_POINT (point)
      EXPECT(!atoms_at(atoms, point) ||
             value_at(bound->poly, point) >= num_int(bound->den) * value_at(p, point));
  }
  return bounds.len > 0 && !poly_is_within(p, kept);
}

PROPERTY(a_join_has_the_points_of_both, 500) {
  const bool closed = random_one_in(random, 2);
  const Atoms a = closed ? random_polytope(random, 2) : atoms_tidy(random_convex(random, 4));
  const Atoms b = closed ? random_polytope(random, 2) : atoms_tidy(random_convex(random, 4));
  if (!count_points(a) || !count_points(b))
    return false;
  sometimes_limit_the_work(random);
  const Atoms joined = join(a, b), widened = join_by_dropping(a, b), split = as_inequalities(a);
  EACH_POINT (point) {
    if (atoms_at(a, point) || atoms_at(b, point))
      EXPECT(atoms_at(joined, point) && atoms_at(widened, point));
    EXPECT(atoms_at(split, point) == atoms_at(a, point));
  }
  return joined.len > 0;
}

static Atoms only(int x, int y) {
  return NONNEGATIVE(affine(1, 0, 0, -x), affine(-1, 0, 0, x), affine(0, 1, 0, -y),
                     affine(0, -1, 0, y));
}

static void the_join_of_two_points_is_their_segment(void **state) {
  (void)state;
  const Atoms segment = join(only(-1, -2), only(1, 2));
  assert_true(linear_entails(segment, atom_of(affine(2, -1, 0, 0), REL_EQ)));
  assert_int_equal(count_points(segment), 3 * SIDE);
}

static Atoms random_guard_of_any_kind(Random *random) {
  Atoms atoms = random_convex(random, 3);
  if (random_one_in(random, 3)) {
    const Poly p = random_polynomial(random);
    PUSH(atoms, atom_of(p, (Rel)random_between(random, REL_GE, REL_NE)));
  }
  return atoms_tidy(atoms);
}

PROPERTY(the_cases_outside_are_exact_and_disjoint, 500) {
  const Atoms within = random_guard_of_any_kind(random);
  const Atoms excluded = random_guard_of_any_kind(random);
  sometimes_limit_the_work(random);
  const Cases cases = cases_outside(within, excluded);
  EACH_POINT (point)
    EXPECT(cases_at(cases, point) == (atoms_at(within, point) && !atoms_at(excluded, point)));
  return cases.len > 1;
}

PROPERTY(subtraction_is_exact_or_gives_up, 300) {
  Cases cases = cases_all(), excluded = {0};
  for (int i = 0; i < 3; i++)
    PUSH(excluded, random_guard_of_any_kind(random));
  const int limit = random_between(random, 1, 8);
  if (!cases_subtract(&cases, excluded, limit))
    return false;
  EXPECT(cases.len <= limit);
  EACH_POINT (point)
    EXPECT(cases_at(cases, point) == !cases_at(excluded, point));
  return true;
}

/* Two halves of one set, which meet, overlap or leave a gap. */
PROPERTY(a_union_adds_no_point, 1000) {
  const Atoms whole = random_guard_of_any_kind(random);
  const Poly cut = random_affine(random);
  const Rel rel = random_one_in(random, 4) ? REL_EQ : REL_GE;
  const Atoms a = atoms_tidy(atoms_with(whole, atom_of(cut, rel)));
  Atoms b = atoms_with(whole, atom_ge(poly_int(random_between(random, -2, 0)), cut));
  b = atoms_tidy(random_one_in(random, 3) ? atoms_and(b, random_convex(random, 1)) : b);
  sometimes_limit_the_work(random);
  Atoms united = {0};
  const bool within = case_within(a, linear_part(b)), found = cases_unite(a, b, &united);
  EACH_POINT (point) {
    EXPECT(!found || atoms_at(united, point) == (atoms_at(a, point) || atoms_at(b, point)));
    EXPECT(!within || !atoms_at(a, point) || atoms_at(linear_part(b), point));
  }
  return found && !within;
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(a_projection_has_each_point),
      READING_TEST(a_small_projection_loses_no_bound),
      READING_TEST(an_image_has_each_successor),
      READING_TEST(upper_bounds_hold_at_each_point),
      READING_TEST(a_join_has_the_points_of_both),
      READING_TEST(the_join_of_two_points_is_their_segment),
      READING_TEST(the_cases_outside_are_exact_and_disjoint),
      READING_TEST(subtraction_is_exact_or_gives_up),
      READING_TEST(a_union_adds_no_point),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
