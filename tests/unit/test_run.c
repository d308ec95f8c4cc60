/* The interpreter. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "support/random_program.h"
#include "support/reading.h"
#include "ts/run.h"

static const char *costs_of(const Ts *ts, int x) {
  const AllRuns runs = run_all(ts, (Num[]){num(x)}, 2, 5000);
  Text text = {0};
  EACH (cost, runs.costs)
    text_printf(&text, "%s ", num_string(*cost));
  return str_format("%speak %s%s%s", text_string(&text), num_string(runs.peak),
                    runs.truncated ? " truncated" : "", runs.clipped ? " clipped" : "");
}
#define COSTS(rules, x) costs_of(system_of_text(KOAT(rules)), x)

static void all_runs_of_loops(void **state) {
  (void)state;
  assert_string_equal(COSTS("f(x) -> f(x - 1) :|: x > 0", 7), "7 peak 7");
  assert_string_equal(COSTS("f(x) -> f(x - 1) :|: x > 0", -7), "0 peak 0");
  assert_string_equal(COSTS("f(x) -> f(x - 1) :|: x > 0  f(x) -> f(x - 2) :|: x > 0", 5),
                      "3 4 5 peak 5");
  assert_string_equal(COSTS("f(x) -> g(x, 1)  g(x, y) -> g(y, x) :|: x > y", 4), "2 peak 2");
  assert_string_equal(COSTS("f(x) -{x}> f(x - 1) :|: x > -4", 2), "-3 peak 3");
  assert_string_equal(COSTS("f(x) -> f(x)", 0), "peak 5000 truncated");
  assert_string_equal(COSTS("f(x) -> f(x*x)", 2), "peak 12 truncated");
}

static void locals_take_all_values_that_the_guard_allows(void **state) {
  (void)state;
  assert_string_equal(COSTS("f(x) -{u}> g :|: x <= u && u <= x + 3 && u != 101", 100),
                      "100 102 103 peak 103");
  assert_string_equal(COSTS("f(x) -{10*u + v}> g :|: 0 <= u && u < v && v <= x", 2),
                      "1 2 12 peak 12");
  assert_string_equal(COSTS("f(x) -{u}> g :|: 3*u = x", -12), "-4 peak 0");
  assert_string_equal(COSTS("f(x) -{u}> g :|: 3*u = x", 13), "0 peak 0");
  assert_string_equal(COSTS("f(x) -{u}> g :|: u > x", 50), "51 52 53 peak 53 clipped");
  assert_string_equal(COSTS("f(x) -{u}> g :|: u*u = x", 4), "-2 2 peak 2 clipped");
}

static void all_targets_are_run(void **state) {
  (void)state;
  assert_string_equal(COSTS("f(x) -> Com_2(f(x - 1), f(x - 1)) :|: x > 0", 6), "63 peak 63");
  assert_string_equal(
      COSTS("f(x) -{0}> Com_2(g(u), g(x + u)) :|: 1 <= u && u <= 2  g(y) -{y}> h", 10),
      "12 14 peak 14");
}

/* f(x) calls twice(x), and counts its result down. */
static void results_reach_later_calls(void **state) {
  (void)state;
  Ts *ts = system_of_text(KOAT("f(x) -{0}> Com_2(twice(x), down(r + x))\n"
                               "twice(x) -{0}> Com_0()\n"
                               "down(x) -> down(x - 1) :|: x > 0"));
  ts->locations.at[ts->rules.at[1].source].results = 1;
  PUSH(ts->rules.at[1].results, poly_scale(num(2), poly_var(0)));
  PUSH(ts->rules.at[0].calls.at[0].results, FIRST_LOCAL);
  assert_null(ts_check(ts));
  assert_string_equal(costs_of(ts, 5), "15 peak 15");
  assert_int_equal(num_int(run_random(ts, (Num[]){num(5)}, &(Random){0}, 100).peak), 15);
}

static void explicit_stops_end_runs(void **state) {
  (void)state;
  Ts *ts = system_of_text(KOAT("f(x) -> f(u) :|: x = 2*u && u > 0"));
  ts->stops_explicit = true;
  assert_string_equal(costs_of(ts, 24), "peak 3");
  Rule stop = {.source = ts->start, .locals = ts->rules.at[0].locals};
  PUSH(stop.unless, ts->rules.at[0].guard);
  PUSH(ts->rules, stop);
  assert_string_equal(costs_of(ts, 24), "3 peak 3");
}

static int64_t longest(const char *text, int x) {
  const Ts *ts = system_of_text(text);
  Random random = {1};
  Num peak = num(0);
  for (int i = 0; i < 20; i++)
    peak = num_max(peak, run_random(ts, (Num[]){num(x)}, &random, 10000).peak);
  return num_int(peak);
}

static void random_runs_are_long(void **state) {
  (void)state;
  assert_int_equal(longest(KOAT("f(x) -> f(x - 1) :|: x > 0  f(x) -> g"), 900), 901);
  assert_int_equal(longest(KOAT("f(x) -> f(u) :|: 0 <= u && u < x"), 900), 900);
  assert_int_equal(longest(KOAT("f(x) -> f(v) :|: u = x + 500 && v = u - 501 && v >= 0"), 900),
                   900);
  assert_int_equal(longest(KOAT("f(x) -> f(x)"), 0), 10000);
  assert_int_equal(longest(KOAT("f(x) -> g(x, x)\n"
                                "g(x, y) -> g(x, y - 1) :|: y > 0\n"
                                "g(x, y) -> g(x - 1, x - 1) :|: x > 0"),
                           20),
                   231);
}

static void deep_recursion_and_wide_numbers(void **state) {
  (void)state;
  const Ts *ts = system_of_text(KOAT("f(x) -> Com_2(f(x - 1), g) :|: x > 0"));
  RandomRun run = run_random(ts, (Num[]){num(200000)}, &(Random){0}, 200000);
  assert_true(run.ended);
  assert_int_equal(run.steps, 200000);
  ts = system_of_text(KOAT("f(x) -{x}> f(u) :|: u = 2*x"));
  run = run_random(ts, (Num[]){num(1)}, &(Random){0}, 100);
  assert_false(run.ended);
  assert_string_equal(num_string(run.peak), "1267650600228229401496703205375");
}

static void random_runs_are_among_all_runs(void **state) {
  (void)state;
  int compared = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    const Ts *ts = system_of_text(random_program(seed, WITH_PRODUCTS | WITH_CALLS));
    const Num inputs[] = {num(3), num(2), num(4), num(1), num(2)};
    const AllRuns runs = run_all(ts, inputs, 0, 2000);
    const RandomRun run = run_random(ts, inputs, &(Random){seed}, 2000);
    assert_false(runs.clipped);
    if (runs.truncated)
      continue;
    bool found = false;
    EACH (cost, runs.costs)
      found = found || num_equal(*cost, run.peak);
    assert_true(found);
    compared++;
  }
  assert_true(compared > 200);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(all_runs_of_loops),
      READING_TEST(locals_take_all_values_that_the_guard_allows),
      READING_TEST(all_targets_are_run),
      READING_TEST(results_reach_later_calls),
      READING_TEST(explicit_stops_end_runs),
      READING_TEST(random_runs_are_long),
      READING_TEST(deep_recursion_and_wide_numbers),
      READING_TEST(random_runs_are_among_all_runs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
