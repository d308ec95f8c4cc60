/* Polynomials and atoms mean what their operations say, and have one normal form. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "support/boxes.h"
#include "support/reading.h"

static Num coordinate(const void *point, Var var) { return num(((const Point *)point)->at[var]); }
static const char *letter(const void *context, Var var) {
  (void)context;
  return str_format("%c", 'x' + var);
}

static bool is_normal(Poly p) {
  for (int i = 0; i < p.len; i++)
    if (num_is(p.at[i].coef, 0) || (i && term_order(&p.at[i - 1], &p.at[i]) >= 0))
      return false;
  return true;
}

PROPERTY(arithmetic_commutes_with_evaluation, 200) {
  const Poly p = random_polynomial(random), q = random_polynomial(random);
  const Poly mixed = poly_combine(num(3), p, num(-2), q), product = poly_mul(p, q);
  const Poly cube = poly_pow(p, 3);
  EXPECT(is_normal(mixed) && is_normal(product) && is_normal(cube));
  EACH_POINT (point) {
    const int64_t a = value_at(p, point), b = value_at(q, point);
    EXPECT(value_at(mixed, point) == 3 * a - 2 * b);
    EXPECT(value_at(product, point) == a * b);
    EXPECT(value_at(cube, point) == a * a * a);
    EXPECT(num_equal(poly_eval(p, coordinate, &point), num(a)));
  }
  return true;
}

PROPERTY(equal_polynomials_have_one_form, 500) {
  const Poly p = random_polynomial(random), q = random_polynomial(random);
  EXPECT(poly_equal(poly_mul(poly_add(p, q), poly_sub(p, q)),
                    poly_sub(poly_pow(p, 2), poly_mul(q, q))));
  EXPECT(poly_equal(poly_add(p, poly_neg(p)), (Poly){0}));
  EXPECT(poly_equal(poly_scale(num(0), p), (Poly){0}));
  EXPECT((poly_order(p, q) < 0) == (poly_order(q, p) > 0));
  EXPECT(poly_parallel(p, q) == poly_is_constant(poly_sub(p, q)));
  return true;
}

PROPERTY(substitution_is_simultaneous, 200) {
  const Poly p = random_polynomial(random);
  const Poly first = random_polynomial(random), last = random_affine(random);
  const Poly result = poly_subst(p, subst_of((Subst){(Assign[]){{2, last}, {0, first}}, 2, 2}));
  EXPECT(is_normal(result));
  EACH_POINT (point) {
    const Point after = {{value_at(first, point), point.at[1], value_at(last, point)}};
    EXPECT(value_at(result, point) == value_at(p, after));
  }
  return true;
}

static void division_rounds_the_constant_down(void **state) {
  (void)state;
  assert_true(num_is(poly_content(affine(4, -6, 0, -1)), 2));
  assert_true(poly_equal(poly_divide(affine(4, -6, 0, -1), num(2)), affine(2, -3, 0, -1)));
  assert_true(poly_equal(poly_divide(affine(4, -6, 0, 1), num(2)), affine(2, -3, 0, 0)));
}

static void text_is_as_a_person_writes_it(void **state) {
  (void)state;
  const Poly p = poly_combine(num(1), affine(1, 0, 0, 1), num(-2), poly_pow(poly_var(1), 2));
  assert_string_equal(poly_string(p, letter, NULL), "x - 2*y^2 + 1");
  assert_string_equal(atom_string(atom_gt(poly_var(0), poly_var(1)), letter, NULL), "x > y");
}

static Rel random_rel(Random *random) { return (Rel)random_between(random, REL_GE, REL_NE); }

PROPERTY(normal_form_and_negation_keep_the_integers, 1000) {
  const Poly p = poly_scale(num(random_between(random, -3, 3)), random_polynomial(random));
  const Poly shifted = poly_plus(p, random_between(random, -2, 2));
  const Atom raw = {shifted, random_rel(random)};
  const Atom normal = atom_of(raw.poly, raw.rel), negated = atom_not(normal);
  EXPECT(atom_equal(atom_of(normal.poly, normal.rel), normal));
  EXPECT(atom_is_true(normal) || atom_is_false(normal) || num_is(poly_content(normal.poly), 1));
  EACH_POINT (point) {
    EXPECT(atom_at(normal, point) == atom_at(raw, point));
    EXPECT(atom_at(negated, point) != atom_at(raw, point));
    EXPECT(atom_holds(normal, coordinate, &point) == atom_at(raw, point));
  }
  return true;
}

/* The atoms share two directions, so that most of them are parallel or opposite to another. */
PROPERTY(tidying_keeps_the_solutions, 2000) {
  const Poly linear = random_affine(random), other = random_polynomial(random);
  Atoms atoms = {0};
  for (int count = random_between(random, 2, 5); count > 0; count--) {
    Poly p = random_one_in(random, 4) ? other : linear;
    p = poly_scale(num(random_one_in(random, 2) ? 1 : -1), p);
    p = poly_plus(p, random_between(random, -1, 2));
    PUSH(atoms, atom_of(p, random_rel(random)));
  }
  const Atoms tidy = atoms_tidy(CLONE(atoms));
  EXPECT(tidy.len <= atoms.len);
  EACH_POINT (point)
    EXPECT(atoms_at(tidy, point) == atoms_at(atoms, point));
  return !atoms_are_false(tidy) && tidy.len < atoms.len;
}

static Atoms tidy_pair(Atom a, Atom b) {
  return atoms_tidy(atoms_with(atoms_with((Atoms){0}, a), b));
}

static void parallel_atoms_are_decided(void **state) {
  (void)state;
  const Poly x = poly_var(0), three = poly_int(3);
  const Atoms stronger = tidy_pair(atom_ge(x, three), atom_gt(x, three));
  assert_true(stronger.len == 1 && atoms_contain(stronger, atom_gt(x, three)));
  assert_true(atoms_are_false(tidy_pair(atom_gt(x, three), atom_gt(poly_int(4), x))));
  assert_true(atoms_are_false(tidy_pair(atom_eq(x, three), atom_not(atom_eq(three, x)))));
  assert_true(atom_is_false(atom_of(affine(2, 4, 0, 1), REL_EQ)));
  assert_true(atom_is_true(atom_of(affine(2, 4, 0, 1), REL_NE)));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(arithmetic_commutes_with_evaluation),
      READING_TEST(equal_polynomials_have_one_form),
      READING_TEST(substitution_is_simultaneous),
      READING_TEST(division_rounds_the_constant_down),
      READING_TEST(text_is_as_a_person_writes_it),
      READING_TEST(normal_form_and_negation_keep_the_integers),
      READING_TEST(tidying_keeps_the_solutions),
      READING_TEST(parallel_atoms_are_decided),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
