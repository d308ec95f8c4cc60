/* Farkas' lemma admits exactly the forms that a direct minimisation finds non-negative. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "math/farkas.h"
#include "support/boxes.h"
#include "support/reading.h"

/* More than a domain converts to generators. */
enum { MANY_DIMENSIONS = 9 };

static LpResult direct_minimum(Atoms atoms, Poly p, Rat *minimum) {
  Lp *lp = lp_new();
  for (int i = 0; i < MANY_DIMENSIONS; i++)
    lp_add_unknown(lp, false);
  EACH (atom, atoms)
    lp_require(lp, atom->poly, atom->rel);
  const LpResult result = lp_minimise(lp, p, minimum);
  lp_free(lp);
  return result;
}

/* The least c with p + c >= 0 on the domain is the negated minimum of p. */
static bool finds_the_least_constant(Atoms atoms, Poly p) {
  Rat minimum = {0}, least = {0};
  const LpResult direct = direct_minimum(atoms, p, &minimum);
  if (direct == LP_INFEASIBLE)
    return false;
  Lp *lp = lp_new();
  const Var constant = lp_add_unknown(lp, false);
  Form form = {0};
  form_add(&form, num(1), p, ONE);
  form_add(&form, num(1), poly_int(1), constant);
  farkas_require(lp, domain_of(atoms), form);
  const LpResult result = lp_minimise(lp, poly_var(constant), &least);
  lp_free(lp);
  EXPECT(result == (direct == LP_SOLVED ? LP_SOLVED : LP_INFEASIBLE));
  EXPECT(result != LP_SOLVED || rat_cmp(least, (Rat){num_neg(minimum.num), minimum.den}) == 0);
  return result == LP_SOLVED;
}

/* A few atoms in three dimensions have few generators: points, rays and lines. */
PROPERTY(exact_by_generators, 1500) {
  const Atoms atoms = atoms_tidy(random_convex(random, 6));
  return finds_the_least_constant(atoms, random_affine(random));
}

/* A chain of further variables ties all into one block, and leaves the first three as they are. */
PROPERTY(exact_by_multipliers, 1000) {
  Atoms atoms = random_convex(random, 6);
  PUSH(atoms, atom_ge(poly_var(DIMENSIONS), affine(1, 1, 1, 0)));
  for (Var var = DIMENSIONS + 1; var < MANY_DIMENSIONS; var++)
    PUSH(atoms, atom_ge(poly_var(var), poly_var(var - 1)));
  return finds_the_least_constant(atoms_tidy(atoms), random_affine(random));
}

PROPERTY(exact_on_independent_blocks, 300) {
  Atoms atoms = random_polytope(random, 1);
  PUSH(atoms, atom_ge(poly_scale(num(2), poly_var(3)), poly_var(4)));
  PUSH(atoms, atom_ge(poly_var(4), poly_int(random_between(random, -3, 3))));
  const Num weight = num(random_between(random, -1, 3));
  return finds_the_least_constant(atoms_tidy(atoms),
                                  poly_combine(num(1), random_affine(random), weight, poly_var(3)));
}

/* The template a*x + b*y + c of a ranking function for: while (x >= y) { x += 1; y += 3; } */
static void a_template_becomes_a_ranking_function(void **state) {
  (void)state;
  Lp *lp = lp_new();
  const Poly before[] = {poly_var(0), poly_var(1), poly_int(1)};
  const int change[] = {1, 3, 0};
  Form rank = {0}, decrease = {0};
  for (int i = 0; i < 3; i++) {
    const Var unknown = lp_add_unknown(lp, false);
    form_add(&rank, num(1), before[i], unknown);
    form_add(&decrease, num(-1), poly_int(change[i]), unknown);
  }
  form_add(&decrease, num(-1), poly_int(1), ONE);
  Domain *domain = domain_of(atoms_with((Atoms){0}, atom_ge(poly_var(0), poly_var(1))));
  farkas_require(lp, domain, rank);
  farkas_require(lp, domain, decrease);
  Rat least;
  assert_int_equal(lp_minimise(lp, affine(1, 0, 1, 0), &least), LP_SOLVED);
  const Quotient found = form_value(rank, lp);
  assert_true(poly_equal(found.poly, affine(1, -1, 0, 0)) && num_is(found.den, 2));
  lp_free(lp);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(exact_by_generators),
      READING_TEST(exact_by_multipliers),
      READING_TEST(exact_on_independent_blocks),
      READING_TEST(a_template_becomes_a_ranking_function),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
