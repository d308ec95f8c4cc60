/* The whole analysis on random programs, held against their runs. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/budget.h"
#include "support/properties.h"
#include "support/random_program.h"
#include "support/reading.h"

#include <inttypes.h>

enum { INTERRUPTIONS = 8 };

typedef struct {
  const Ts *input;
  VEC(Analysis) answers; /* those given on the way */
} Trial;

static void keep_answer(const Analysis *answer, void *context) {
  Trial *trial = context;
  PUSH(trial->answers, *answer);
}

/* Analyses within the budget, checks every answer, and tells how much work it took. */
static Work try_seed(uint64_t seed, Work limit, Coverage *coverage) {
  Region *region = region_open();
  const char *text = (seed % 3 ? random_program : wild_program)(seed, WITH_EVERYTHING);
  Trial trial = {.input = system_of_text(text)};
  budget_start(limit, 0);
  const Analysis analysis =
      analyse(trial.input, &(AnalysisOptions){.on_answer = keep_answer, .context = &trial});
  const Work spent = budget_spent();
  budget_start(0, 0);
  const char *fault = check_stages(&analysis, coverage);
  fault = fault ? fault : check_bound(trial.input, &analysis, coverage);
  for (int i = 0; !fault && i < trial.answers.len - 1; i++)
    fault = check_bound(trial.input, &trial.answers.at[i], &(Coverage){0});
  if (fault)
    fail_msg("seed %" PRIu64 ", work limit %" PRId64 ": %s\n%s", seed, limit, fault, text);
  region_close(region);
  return spent;
}

static void stages_keep_costs_and_no_run_exceeds_the_bound(void **state) {
  (void)state;
  assert_null(engine_start());
  const Seeds seeds = seeds_of_test(120);
  Coverage coverage = {0};
  for (uint64_t seed = seeds.first; seed < seeds.end; seed++)
    try_seed(seed, 0, &coverage);
  print_message("%d programs, %d bounded, %d conditional\n", coverage.programs, coverage.bounded,
                coverage.conditional);
  assert_true(2 * coverage.bounded >= coverage.programs);
  assert_true(20 * coverage.conditional >= coverage.programs);
  assert_true(coverage.cost_sets >= 4 * coverage.programs);
  assert_true(coverage.runs >= 8 * coverage.bounded);
}

static void a_budget_that_runs_out_gives_no_wrong_bound(void **state) {
  (void)state;
  assert_null(engine_start());
  const Seeds seeds = seeds_of_test(25);
  Coverage whole = {0}, interrupted = {0};
  for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
    const Work share = try_seed(seed, 0, &whole) / INTERRUPTIONS + 1;
    Random random = {seed};
    for (int i = 0; i < INTERRUPTIONS; i++)
      try_seed(seed, 1 + i * share + (Work)(random_bits(&random) % (uint64_t)share), &interrupted);
  }
  assert_true(interrupted.bounded < INTERRUPTIONS * whole.bounded);
}

static void a_wrong_bound_is_noticed(void **state) {
  (void)state;
  assert_null(engine_start());
  const Ts *input = system_of_text(KOAT("f(x) -> f(x - 1) :|: x > 0"));
  const Ts *longer = system_of_text(KOAT("f(x) -> f(x - 1) :|: x >= -3"));
  const Analysis analysis = analyse(input, &(AnalysisOptions){0});
  assert_null(check_bound(input, &analysis, &(Coverage){0}));
  assert_non_null(check_bound(longer, &analysis, &(Coverage){0}));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(stages_keep_costs_and_no_run_exceeds_the_bound),
      READING_TEST(a_budget_that_runs_out_gives_no_wrong_bound),
      READING_TEST(a_wrong_bound_is_noticed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
