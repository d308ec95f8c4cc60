/* Budgets inside budgets. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/budget.h"

static void a_narrowed_budget_ends_with_the_one_around_it(void **state) {
  (void)state;
  budget_start(0, 0);
  const Work outer = budget_narrow(10), inner = budget_narrow(1000);
  assert_false(budget_spend(11));
  budget_restore(inner);
  assert_false(budget_left());
  budget_restore(outer);
  assert_true(budget_left());
}

static void a_grant_outlasts_a_narrowing_but_not_the_first_limit(void **state) {
  (void)state;
  budget_start(500, 0);
  budget_narrow(10);
  const Work limit = budget_grant(1000);
  assert_true(budget_spend(400));
  budget_restore(limit);
  assert_false(budget_left());
  budget_grant(1000);
  assert_false(budget_spend(200));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_narrowed_budget_ends_with_the_one_around_it),
      cmocka_unit_test(a_grant_outlasts_a_narrowing_but_not_the_first_limit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
