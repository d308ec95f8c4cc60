/* Size relations hold after any number of rules, and say what a person would. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/set.h"
#include "crs/size.h"
#include "math/linear.h"
#include "support/boxes.h"
#include "support/reading.h"

/* The later value of variable v is the variable LATER + v. */
enum { LATER = 10 };

static Atoms relation_of_all_rules(const Ts *ts, int variables) {
  Subst after = {0};
  for (Var var = 0; var < variables; var++)
    PUSH(after, (Assign){var, poly_var(LATER + var)});
  return size_relation(ts, set_range(ts->rules.len), set_range(variables), after);
}

/* The loop is f(x, y), whose variables are 0 and 1. */
static Atoms relation_of(const char *text) {
  const Ts *ts = system_of_text(text);
  assert_true(ts->inputs.at[0] == 0 && ts->inputs.at[1] == 1);
  return relation_of_all_rules(ts, 2);
}

static bool never_rises(Atoms relation, int x, int y) {
  const Poly later = poly_combine(num(x), poly_var(LATER), num(y), poly_var(LATER + 1));
  return linear_entails(relation, atom_ge(affine(x, y, 0, 0), later));
}

static void counters_keep_their_direction(void **state) {
  (void)state;
  const Atoms relation = relation_of(KOAT("f(x, y) -> f(x - 1, y + x) :|: x > 0"));
  assert_true(never_rises(relation, 1, 0) && never_rises(relation, 0, -1));
  assert_false(never_rises(relation, -1, 0) || never_rises(relation, 0, 1));
}

static void a_guard_relates_variables_without_a_direction(void **state) {
  (void)state;
  const Atoms relation = relation_of(KOAT("f(x, y) -> f(x + d, y + d + 1) :|: x > y"));
  assert_true(never_rises(relation, 1, -1));
  assert_false(never_rises(relation, 1, 0) || never_rises(relation, 0, -1));
}

static void the_update_of_the_exit_counts(void **state) {
  (void)state;
  const Atoms relation = relation_of(KOAT("f(x, y) -> f(x - 1, y - 1) :|: x > 0\n"
                                          "f(x, y) -> g(x, y + 5) :|: x <= 0\n"
                                          "g(x, y) -> g(x, y)"));
  assert_true(never_rises(relation, 1, 0));
  assert_false(never_rises(relation, 0, 1));
}

static void a_product_has_no_direction(void **state) {
  (void)state;
  const Atoms relation = relation_of(KOAT("f(x, y) -> f(x - 1, y + x * y) :|: x > 0"));
  assert_false(never_rises(relation, 0, 1) || never_rises(relation, 0, -1));
}

static bool relates(Atoms relation, Point before, Point after) {
  Subst values = {0};
  for (Var var = 0; var < DIMENSIONS; var++) {
    PUSH(values, (Assign){var, poly_int(before.at[var])});
    PUSH(values, (Assign){LATER + var, poly_int(after.at[var])});
  }
  return atoms_at(atoms_subst(relation, subst_of(values)), before);
}

static Rule random_round(Random *random) {
  Subst update = {0};
  for (Var var = 0; var < DIMENSIONS; var++) {
    const Poly change =
        random_one_in(random, 4) ? random_affine(random) : poly_int(random_between(random, -1, 1));
    PUSH(update, (Assign){var, poly_add(poly_var(var), change)});
  }
  return rule_jump(0, atoms_tidy(random_convex(random, 2)), 0, subst_of(update));
}

/* The first check of each run is that of zero iterations. */
PROPERTY(the_relation_holds_along_each_run, 300) {
  Ts ts = {0};
  for (int count = random_between(random, 1, 3); count > 0; count--)
    PUSH(ts.rules, random_round(random));
  const Atoms relation = relation_of_all_rules(&ts, DIMENSIONS);
  int steps = 0;
  for (int run = 0; run < 20; run++) {
    const Point first = point_number(random_between(random, 0, POINTS - 1));
    Point now = first;
    for (int round = 0; round < 8; round++) {
      EXPECT(relates(relation, first, now));
      const Rule *rule = &ts.rules.at[random_between(random, 0, ts.rules.len - 1)];
      const Point before = now;
      if (!atoms_at(rule->guard, before))
        continue;
      EACH (assign, rule->calls.at[0].update)
        now.at[assign->var] = value_at(assign->value, before);
      steps++;
    }
  }
  return steps > 0 && relation.len > 0;
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(counters_keep_their_direction),
      READING_TEST(a_guard_relates_variables_without_a_direction),
      READING_TEST(the_update_of_the_exit_counts),
      READING_TEST(a_product_has_no_direction),
      READING_TEST(the_relation_holds_along_each_run),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
