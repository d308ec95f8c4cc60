/* Each pass over transition systems keeps the set of costs of random programs. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "support/properties.h"
#include "support/random_program.h"
#include "support/reading.h"
#include "ts/chain.h"
#include "ts/invariants.h"
#include "ts/merge.h"
#include "ts/simplify.h"
#include "ts/slice.h"
#include "ts/stops.h"

#include <inttypes.h>

static void chain(Ts *ts) { ts_chain(ts, 16); }
static void merge(Ts *ts) { ts->rules = rules_merge(ts->rules); }
static void simplify(Ts *ts) { ts_simplify(ts, 16); }

static const struct {
  const char *name;
  void (*apply)(Ts *ts);
} PASSES[] = {
    {"unreachable", ts_drop_unreachable}, {"slice", ts_slice},   {"chain", chain}, {"merge", merge},
    {"strengthen", ts_strengthen},        {"simplify", simplify}};
enum { PASS_TOTAL = sizeof PASSES / sizeof *PASSES };

/* The seed decides which pass comes first, so each also meets the output of the others. */
static const char *check_passes(const Ts *input, uint64_t seed, Coverage *coverage) {
  Ts *ts = ts_prepare(input);
  const char *fault = check_same_costs(input, ts_add_stops(input), "stops", coverage);
  fault = fault ? fault : check_same_costs(input, ts, "prepare", coverage);
  for (uint64_t i = seed; !fault && i < seed + PASS_TOTAL; i++) {
    PASSES[i % PASS_TOTAL].apply(ts);
    fault = check_same_costs(input, ts, PASSES[i % PASS_TOTAL].name, coverage);
  }
  return fault;
}

static void passes_keep_costs(void **state) {
  (void)state;
  const Seeds seeds = seeds_of_test(80);
  Coverage coverage = {0};
  for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
    Region *region = region_open();
    const char *text = random_program(seed, WITH_EVERYTHING);
    const char *fault = check_passes(system_of_text(text), seed, &coverage);
    if (fault)
      fail_msg("seed %" PRIu64 ": %s\n%s", seed, fault, text);
    region_close(region);
  }
  assert_true((uint64_t)coverage.cost_sets >= 20 * (seeds.end - seeds.first));
}

static void a_changed_cost_is_noticed(void **state) {
  (void)state;
  const Ts *input = system_of_text(KOAT("f(x) -> f(x - 1) :|: x > 0"));
  const Ts *longer = system_of_text(KOAT("f(x) -> f(x - 1) :|: x >= 0"));
  assert_non_null(check_same_costs(input, longer, "longer", &(Coverage){0}));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(passes_keep_costs),
      READING_TEST(a_changed_cost_is_noticed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
