/* An answer without a bound names a loop, wherever the budget of work runs out. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "analysis/analysis.h"
#include "base/budget.h"
#include "support/reading.h"

#include <string.h>

/* These have bounds, so no variable may be blamed. */
static void assert_honest_when_starved(const char *text) {
  assert_null(engine_start());
  const Ts *ts = system_of_text(text);
  int starved_solver = 0;
  for (Work limit = 1;; limit += 1 + limit / 4) {
    budget_start(limit, 0);
    const Analysis analysis = analyse(ts, &(AnalysisOptions){0});
    if (analysis.solution.bound.text)
      break;
    assert_int_equal(analysis.status, STATUS_UNKNOWN);
    if (!strstr(analysis.message, "the loop at ") || !strstr(analysis.message, "(line ") ||
        strstr(analysis.message, "depends on"))
      fail_msg("with %lld units of work: %s", (long long)limit, analysis.message);
    starved_solver += strstr(analysis.message, "budget of work ran out") != NULL;
  }
  assert_true(starved_solver > 0);
}

static void a_starved_nest_is_named(void **state) {
  (void)state;
  assert_honest_when_starved(KOAT("s(n, j) -> f(n, j)\n"
                                  "f(n, j) -> g(n - 1, n) :|: n > 0\n"
                                  "g(n, j) -> g(n, j - 1) :|: j > 0\n"
                                  "g(n, j) -> f(n, j) :|: j <= 0"));
}

static void a_starved_recursion_is_named(void **state) {
  (void)state;
  assert_honest_when_starved(KOAT("s(n) -> f(n)\n"
                                  "f(n) -> Com_3(f(n - 1), g(n), f(n - 2)) :|: n > 0\n"
                                  "g(n) -> g(n - 1) :|: n > 0"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(a_starved_nest_is_named),
      READING_TEST(a_starved_recursion_is_named),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
