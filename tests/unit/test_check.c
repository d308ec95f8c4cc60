/* --check, with bounds that belong to other programs and so are too small. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "cli/extras.h"
#include "report/check.h"
#include "support/reading.h"

#include <string.h>

#define DOWN KOAT("s(x, y) -> f(x, y)\nf(x, y) -> f(x - 1, y) :|: x > 0")

static Analysis analysed(const char *text, const char *assumption) {
  assert_null(engine_start());
  budget_start(0, 0);
  const Ts *ts = system_of_text(text);
  AnalysisOptions options = {0};
  Diagnostic error = {0};
  assert_true(!assumption || read_condition(assumption, ts, &options.assumed, &error));
  return analyse(ts, &options);
}

/* The answer of --check for `program`, when it is given the bound of `original`. */
static Answer checked(const char *original, const char *program) {
  Analysis analysis = analysed(original, NULL);
  assert_int_equal(analysis.status, STATUS_BOUNDED);
  analysis.input = system_of_text(program);
  Answer answer = answer_of(&analysis);
  assert_null(extras_add(&(Options){.check = true}, NULL, &analysis, &answer));
  return answer;
}

static void assert_caught(const char *program) {
  const Answer answer = checked(DOWN, program);
  assert_int_equal(answer.exit_status, 3);
  assert_non_null(strstr(answer.details, "THE BOUND IS WRONG"));
  assert_non_null(strstr(answer.members.at[0], "\"exceeded\": {"));
}

static void an_exact_bound_passes(void **state) {
  (void)state;
  const Answer answer = checked(DOWN, DOWN);
  assert_int_equal(answer.exit_status, 0);
  assert_non_null(strstr(answer.members.at[0], "\"exceeded\": null"));
}

static void one_step_too_many_is_caught(void **state) {
  (void)state;
  assert_caught(KOAT("s(x, y) -> f(x, y)\nf(x, y) -> f(x - 1, y) :|: x >= 0"));
}

static void an_excess_at_large_negative_inputs_is_caught(void **state) {
  (void)state;
  assert_caught(KOAT("s(x, y) -> f(x, y)\nf(x, y) -> f(x, y + 1) :|: y < -40"));
}

static void an_endless_run_by_choice_is_caught(void **state) {
  (void)state;
  assert_caught(KOAT("s(x, y) -> f(x, y)\nf(x, y) -> f(z, y) :|: x > 5 && z <= x"));
}

static void a_wrong_bound_on_an_abstraction_is_caught(void **state) {
  (void)state;
  Analysis analysis = analysed(DOWN, NULL);
  Ts *model = system_of_text(KOAT("s(x, y) -> f(x, y)\nf(x, y) -> f(x, y)"));
  model->abstracted = true;
  analysis.input = model;
  const Check check = check_analysis(&analysis);
  assert_non_null(check.excess);
  assert_non_null(strstr(check_text(&check, &analysis), ABSTRACTED_RUNS));
}

static void samples_meet_a_narrow_precondition(void **state) {
  (void)state;
  const Analysis analysis = analysed(DOWN, "x = 2*y + 1001 && y >= 300");
  const Check check = check_analysis(&analysis);
  assert_null(check.excess);
  assert_true(check.samples.len >= 10);
  EACH (sample, check.samples) {
    const int64_t x = num_int(sample->inputs[0]), y = num_int(sample->inputs[1]);
    assert_true(x == 2 * y + 1001 && y >= 300);
    assert_int_equal(num_int(sample->cost), x + 1);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(an_exact_bound_passes),
      READING_TEST(one_step_too_many_is_caught),
      READING_TEST(an_excess_at_large_negative_inputs_is_caught),
      READING_TEST(an_endless_run_by_choice_is_caught),
      READING_TEST(a_wrong_bound_on_an_abstraction_is_caught),
      READING_TEST(samples_meet_a_narrow_precondition),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
