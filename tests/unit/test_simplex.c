/* The simplex method, against the generators that PPL finds for the same polyhedron. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/budget.h"
#include "math/polyhedra.h"
#include "math/simplex.h"
#include "support/boxes.h"
#include "support/reading.h"

static Lp *program_of(Atoms rows, int unknowns, bool nonnegative) {
  Lp *lp = lp_new();
  for (int i = 0; i < unknowns; i++)
    assert_int_equal(lp_add_unknown(lp, nonnegative), i);
  EACH (row, rows)
    lp_require(lp, row->poly, row->rel);
  return lp;
}

static Rat solution_value(const Lp *lp, Poly p) {
  Rat sum = {p.constant, num(1)};
  EACH (term, p) {
    const Rat value = lp_value(lp, term->var);
    sum =
        rat(num_add(num_mul(sum.num, value.den), num_mul(num_mul(term->coef, value.num), sum.den)),
            num_mul(sum.den, value.den));
  }
  return sum;
}

static bool solution_satisfies(const Lp *lp, Atoms rows) {
  EACH (row, rows) {
    const int sign = num_sign(solution_value(lp, row->poly).num);
    if (sign < 0 || (sign > 0 && row->rel == REL_EQ))
      return false;
  }
  return true;
}

static LpResult minimum_by_ppl(Atoms rows, Poly objective, Rat *minimum) {
  Generators generators = {0};
  EXPECT(polyhedron_generators(rows, &generators));
  LpResult result = LP_INFEASIBLE;
  bool unbounded = !poly_is_within(objective, atoms_vars(rows));
  EACH (generator, generators) {
    Num product = num(0);
    EACH (term, generator->vector)
      product = num_add(product, num_mul(term->coef, poly_coef(objective, term->var)));
    if (generator->kind != GENERATOR_POINT) {
      unbounded |= generator->kind == GENERATOR_RAY ? num_sign(product) < 0 : !num_is(product, 0);
      continue;
    }
    const Rat value =
        rat(num_add(product, num_mul(objective.constant, generator->divisor)), generator->divisor);
    if (result == LP_INFEASIBLE || rat_cmp(value, *minimum) < 0)
      *minimum = value;
    result = LP_SOLVED;
  }
  return result == LP_SOLVED && unbounded ? LP_UNBOUNDED : result;
}

static bool agrees_with_ppl(Lp *lp, Atoms rows, Poly objective) {
  Rat expected = {0}, found = {0};
  const LpResult result = minimum_by_ppl(rows, objective, &expected);
  EXPECT(lp_minimise(lp, objective, &found) == result);
  if (result != LP_SOLVED)
    return false;
  EXPECT(rat_cmp(found, expected) == 0 && rat_cmp(solution_value(lp, objective), found) == 0);
  EXPECT(solution_satisfies(lp, rows));
  return true;
}

static bool solves_like_ppl(Atoms rows, Poly objective) {
  Lp *lp = program_of(rows, DIMENSIONS, false);
  const bool solved = agrees_with_ppl(lp, rows, objective);
  lp_free(lp);
  return solved;
}

PROPERTY(minima_agree_with_ppl, 1000) {
  const Atoms rows = random_convex(random, 8);
  return solves_like_ppl(rows, random_affine(random));
}

/* Many rows pass through one point. */
PROPERTY(degenerate_minima_agree_with_ppl, 500) {
  const Point apex = point_number(random_between(random, 0, POINTS - 1));
  Atoms rows = random_convex(random, 12);
  EACH (row, rows)
    *row = (Atom){poly_plus(row->poly, -value_at(row->poly, apex)), REL_GE};
  return solves_like_ppl(rows, random_affine(random));
}

PROPERTY(minima_with_big_numbers_agree_with_ppl, 300) {
  Atoms rows = random_polytope(random, 3);
  EACH (row, rows) {
    const Num factor = num_pow(num(2), (unsigned)random_between(random, 28, 66));
    row->poly = poly_combine(factor, row->poly, num(1), random_affine(random));
  }
  return solves_like_ppl(rows, random_affine(random));
}

PROPERTY(rows_can_be_added_to_a_solved_program_or_its_copy, 200) {
  Atoms rows = random_polytope(random, 1);
  Lp *lp = program_of(rows, DIMENSIONS, false);
  const Atoms more = random_convex(random, 4);
  bool solved = false;
  EACH (row, more) {
    Lp *copy = lp_copy(lp);
    lp_require(copy, row->poly, row->rel);
    agrees_with_ppl(lp, rows, random_affine(random));
    rows = atoms_with(rows, *row);
    solved = agrees_with_ppl(copy, rows, random_affine(random));
    lp_free(lp);
    lp = copy;
  }
  lp_free(lp);
  return solved;
}

PROPERTY(a_kept_minimum_is_an_equation, 500) {
  Atoms rows = random_polytope(random, 3);
  Lp *lp = program_of(rows, DIMENSIONS, false);
  Rat minimum;
  Poly objective = random_affine(random);
  const bool solved = lp_minimise(lp, objective, &minimum) == LP_SOLVED;
  for (int level = 0; solved && level < 2; level++) {
    lp_keep_minimum(lp);
    const Poly excess = poly_sub(poly_scale(minimum.den, objective), poly_num(minimum.num));
    rows = atoms_with(rows, (Atom){excess, REL_EQ});
    objective = random_affine(random);
    EXPECT(agrees_with_ppl(lp, rows, objective));
    minimum = solution_value(lp, objective);
  }
  lp_free(lp);
  return solved;
}

PROPERTY(only_implied_rows_are_dropped, 500) {
  const Atoms rows = random_polytope(random, 3);
  const Atom last = {random_affine(random), REL_GE};
  Lp *lp = program_of(rows, DIMENSIONS, false);
  const Var slack = lp_require(lp, last.poly, REL_GE);
  Rat minimum = {0};
  const bool feasible = lp_solve(lp) == LP_SOLVED;
  if (feasible) {
    EXPECT(minimum_by_ppl(rows, last.poly, &minimum) == LP_SOLVED);
    EXPECT(lp_drop_if_implied(lp, slack) == (num_sign(minimum.num) >= 0));
    agrees_with_ppl(lp, atoms_with(rows, last), random_affine(random));
  }
  lp_free(lp);
  return feasible;
}

static Poly row_of(int a, int b, int c, int d, int constant) {
  return poly_combine(num(1), affine(a, b, c, constant), num(d), poly_var(3));
}

/* Beale's program, scaled to integers, on which the textbook pivot rule goes round in circles. */
static void a_cycling_program_ends(void **state) {
  (void)state;
  Atom rows[] = {{row_of(-1, 32, 4, -36, 0), REL_GE},
                 {row_of(-1, 24, 1, -6, 0), REL_GE},
                 {row_of(0, 0, -1, 0, 1), REL_GE}};
  Lp *lp = program_of((Atoms){rows, 3, 3}, 4, true);
  Rat minimum;
  budget_start(1000000, 0);
  assert_int_equal(lp_minimise(lp, row_of(-3, 80, -2, 24, 0), &minimum), LP_SOLVED);
  assert_int_equal(rat_cmp(minimum, rat(num(-5), num(1))), 0);
  lp_free(lp);
}

/* Each limit in turn, so that the work ends at every point at which it is charged. */
PROPERTY(a_spent_budget_gives_unknown_or_the_truth, 60) {
  const Atoms rows = random_polytope(random, 4);
  const Poly objective = random_affine(random);
  Rat expected = {0}, found = {0};
  const LpResult truth = minimum_by_ppl(rows, objective, &expected);
  int unknown = 0;
  for (bool spent = true; spent; unknown += spent) {
    budget_start(1 + unknown, 0);
    Lp *lp = program_of(rows, DIMENSIONS, false);
    const LpResult result = lp_minimise(lp, objective, &found);
    lp_free(lp);
    spent = result == LP_UNKNOWN;
    EXPECT(spent ? !budget_left() : result == truth);
    EXPECT(result != LP_SOLVED || rat_cmp(found, expected) == 0);
  }
  return unknown > 0;
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(minima_agree_with_ppl),
      READING_TEST(degenerate_minima_agree_with_ppl),
      READING_TEST(minima_with_big_numbers_agree_with_ppl),
      READING_TEST(rows_can_be_added_to_a_solved_program_or_its_copy),
      READING_TEST(a_kept_minimum_is_an_equation),
      READING_TEST(only_implied_rows_are_dropped),
      READING_TEST(a_cycling_program_ends),
      READING_TEST(a_spent_budget_gives_unknown_or_the_truth),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
