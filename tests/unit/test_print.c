/* The .koat and DOT printers. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "support/random_program.h"
#include "support/reading.h"
#include "ts/print_dot.h"
#include "ts/print_koat.h"
#include "ts/run.h"
#include "ts/simplify.h"

#include <string.h>

static void assert_contains(const char *text, const char *part) {
  if (!strstr(text, part))
    fail_msg("no %s in\n%s", part, text);
}

static void printed_programs_keep_their_runs(void **state) {
  (void)state;
  int compared = 0;
  for (uint64_t seed = 0; seed < 200; seed++) {
    const Ts *ts = system_of_text(random_program(seed, WITH_COSTS | WITH_PRODUCTS | WITH_CALLS));
    const Ts *again = system_of_text(print_koat(ts));
    const Ts *prepared = system_of_text(print_koat(ts_prepare(ts)));
    assert_int_equal(again->inputs.len, ts->inputs.len);
    assert_int_equal(prepared->inputs.len, ts->inputs.len);
    const Num inputs[] = {num(3), num(2), num(4), num(-1), num(2)};
    const AllRuns runs = run_all(ts, inputs, 0, 1000);
    if (runs.truncated)
      continue;
    const Nums costs = run_all(again, inputs, 0, 1000).costs;
    assert_int_equal(costs.len, runs.costs.len);
    for (int i = 0; i < costs.len; i++)
      assert_true(num_equal(costs.at[i], runs.costs.at[i]));
    assert_true(num_equal(run_all(prepared, inputs, 0, 10000).peak, runs.peak));
    compared++;
  }
  assert_true(compared > 130);
}

static void names_become_legal_and_distinct(void **state) {
  (void)state;
  Ts *ts = system_of_text(KOAT("f(a, b, c, d) -> g(u)  g(a) -> h(a)  h(a) -> f(a, a, a, a)"));
  static const char *const names[] = {"s->len", "s_len", "TRUE", "3\n)"};
  memcpy(ts->vars.at, names, sizeof names);
  ts->rules.at[0].locals.at[0] = "s_len";
  ts->locations.at[1].name = "f";
  ts->locations.at[2].name = "Com_1";
  PUSH(ts->assumptions, "s->len is not written\n(in the loop)");
  assert_string_equal(rules_string(system_of_text(print_koat(ts))),
                      "f(s_len_2, s_len, _TRUE, _3_) -> f_2(s_len_3)\n"
                      "f_2(s_len_2) -> _Com_1(s_len_2)\n"
                      "_Com_1(s_len_2) -> f(s_len_2, s_len_2, s_len_2, s_len_2)");
  assert_contains(print_koat(ts), "# s_len_2 is s->len\n");
  assert_contains(print_koat(ts), "# assumption: s->len is not written (in the loop)\n");
}

static void inputs_survive_without_rules_or_parameters(void **state) {
  (void)state;
  Ts *ts = system_of_text(KOAT("f(x, y) -> g :|: FALSE"));
  ts->locations.at[ts->start].params.len = 1;
  assert_string_equal(rules_string(ts), "f(x, y) -{0}> end()");
}

static void results_are_arbitrary_and_said_to_be(void **state) {
  (void)state;
  Ts *ts = system_of_text(KOAT("f(x) -> Com_2(g(x), f(r))  g(x) -> Com_0()"));
  ts->locations.at[1].results = 1;
  PUSH(ts->rules.at[1].results, poly_var(0));
  PUSH(ts->rules.at[0].calls.at[0].results, FIRST_LOCAL);
  assert_contains(print_koat(ts), "# r stands for a result of g, and is arbitrary here");
  assert_contains(print_dot(ts, NULL), "return x");
  assert_contains(print_dot(ts, NULL), "r0 -> n1 [label=\"call 1\\lgives r\\l\"]");
}

static void dot_keeps_names_as_text(void **state) {
  (void)state;
  Ts *ts = system_of_text(KOAT("f(x) -{2}> f(x - 1) :|: x > 0"));
  ts->locations.at[0].name = "a\"]; \\N &lt;";
  const char *dot = print_dot(ts, NULL);
  assert_contains(dot, "n0 [label=\"a\\\"]; \\\\N &amp;lt;\\n\"");
  assert_contains(dot, "n0 -> n0 [label=\"cost 2\\lx >= 1\\lx := x - 1\\l\"]");
  ts = system_of_text(str_format(KOAT("f(x) -> g :|: %s TRUE"), repeated("u@ > x && ", 5000)));
  assert_in_range(strlen(print_dot(ts, NULL)), 100, 1000);
}

static void dot_shows_phases_and_loop_levels(void **state) {
  (void)state;
  Ts *ts = system_of_text(KOAT("s(x) -> f(x)  f(x) -> g(x)  g(x) -> g(x)  g(x) -> f(x)"));
  PUSH(ts->locations.at[2].phase, atom_ge(poly_var(0), poly_int(0)));
  const LoopForest loops = {
      {(int[]){-1, 0, 1}, 3, 3}, {(int[]){-1, 0}, 2, 2}, {(int[]){1, 2}, 2, 2}};
  const char *dot = print_dot(ts, &loops);
  static const char *const in_order[] = {"n0 [",    "cluster_0",
                                         "n1 [",    "cluster_1",
                                         "level 2", "n2 [label=\"g\\n[x >= 0]\\n\", fillcolor=\"#",
                                         "}\n  }\n"};
  for (size_t i = 0; i < sizeof in_order / sizeof *in_order; i++) {
    assert_contains(dot, in_order[i]);
    dot = strstr(dot, in_order[i]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(printed_programs_keep_their_runs),
      READING_TEST(names_become_legal_and_distinct),
      READING_TEST(inputs_survive_without_rules_or_parameters),
      READING_TEST(results_are_arbitrary_and_said_to_be),
      READING_TEST(dot_keeps_names_as_text),
      READING_TEST(dot_shows_phases_and_loop_levels),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
