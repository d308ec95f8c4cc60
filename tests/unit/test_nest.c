/* The paper's section 3: nestedLoopTrans on awkward graphs, and the check of Definition 2. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "prove/prove.h"
#include "support/nesting.h"
#include "support/reading.h"
#include "ts/simplify.h"

#include <string.h>

/* Nothing is chained first, so the graph stays as it is written. */
static Nested nested_with_same_costs(const char *text, int largest) {
  const Ts *input = system_of_text(text), *ts = ts_prepare(input);
  const Proofs proofs = prove(ts, MULTIPHASE_NEVER);
  EACH (proof, proofs)
    assert_true(proof_is_complete(*proof));
  const Nested nested = nested_loop_trans(ts, proofs);
  assert_nested(&nested);
  assert_same_costs(input, nested.ts, largest);
  return nested;
}

/* The graph of the paper's figures for split and moveSourceLocation, with tau 1 to 7 in order.
 * Without tau 1 it falls into {l0, l1} and {l2}, and tau 2 and tau 7 return to different places.
 * The costs differ, so that a sum tells which rules were taken. */
static void the_graph_that_is_split_and_moved(void **state) {
  (void)state;
  const Nested nested =
      nested_with_same_costs(KOAT("start(a, b, c) -> l0(a, b, c)\n"
                                  "l0(a, b, c) -{1}> l2(a - 1, a, c) :|: a > 0\n"
                                  "l2(a, b, c) -{10}> l0(a, b + 1, c) :|: b <= 1\n"
                                  "l2(a, b, c) -{100}> l2(a, b - 1, c) :|: b > 0\n"
                                  "l0(a, b, c) -{1000}> l1(a, b - 1, b) :|: b > 0\n"
                                  "l1(a, b, c) -{10000}> l0(a, b, c) :|: c <= 0\n"
                                  "l1(a, b, c) -{100000}> l1(a, b, c - 1) :|: c > 0\n"
                                  "l2(a, b, c) -{1000000}> l1(a, 2, 1) :|: b <= 0"),
                             2);
  assert_int_equal(nested.loops.len, 4);
  assert_int_equal(nesting_depth(&nested), 3);
  assert_true(nested.control >= 0);
}

static void an_irreducible_graph_gets_one_head(void **state) {
  (void)state;
  const Nested nested = nested_with_same_costs(KOAT("start(x) -> p(x)\n"
                                                    "start(x) -> q(x + 1)\n"
                                                    "p(x) -{10}> q(x - 1) :|: x > 0\n"
                                                    "q(x) -{100}> p(x - 1) :|: x > 0"),
                                               5);
  assert_int_equal(nested.loops.len, 1);
  assert_int_equal(nested.loops.at[0].entries.len, 2);
}

static void entries_at_every_depth(void **state) {
  (void)state;
  const Nested nested = nested_with_same_costs(KOAT("start(i, j) -> outer(i, j)\n"
                                                    "start(i, j) -> inner(i, j)\n"
                                                    "start(i, j) -> body(i, j)\n"
                                                    "outer(i, j) -{10}> inner(i - 1, i) :|: i > 0\n"
                                                    "inner(i, j) -{100}> body(i, j - 1) :|: j > 0\n"
                                                    "body(i, j) -{1000}> inner(i, j)\n"
                                                    "inner(i, j) -{10000}> outer(i, j) :|: j <= 0"),
                                               3);
  assert_int_equal(nesting_depth(&nested), 2);
  assert_int_equal(nested.loops.at[0].entries.len, 3);
}

/* The inner loop can leave both loops for a third, and gets stuck at j = 0 and i = 1. */
static void exits_from_an_inner_loop(void **state) {
  (void)state;
  const Nested nested =
      nested_with_same_costs(KOAT("start(i, j) -> outer(i, j)\n"
                                  "outer(i, j) -{10}> inner(i - 1, i) :|: i > 0\n"
                                  "inner(i, j) -{100}> inner(i, j - 1) :|: j > 0\n"
                                  "inner(i, j) -{1000}> outer(i, j) :|: j <= 0 && i != 1\n"
                                  "inner(i, j) -{10000}> after(i, j + i) :|: j = 2\n"
                                  "after(i, j) -{100000}> after(i, j - 1) :|: j > 0"),
                             5);
  assert_int_equal(nested.loops.len, 3);
  assert_int_equal(nesting_depth(&nested), 2);
}

/* A loop at `head` through `body`, which is declared to be one loop, whatever the further rules. */
#define DECLARED_LOOP(further)                                                                     \
  KOAT("start(x) -> head(x)\n"                                                                     \
       "head(x) -> body(x) :|: x > 0\n"                                                            \
       "body(x) -> head(x - 1)\n"                                                                  \
       "head(x) -> done(x) :|: x <= 0\n" further)
enum { BACK_EDGE = 2 };

static Nested declared(const char *text) {
  Nested nested = {.ts = system_of_text(text), .control = -1};
  for (Loc at = 0; at < nested.ts->locations.len; at++) {
    const char *name = nested.ts->locations.at[at].name;
    if (strcmp(name, "head") == 0)
      PUSH(nested.loops, (Loop){.head = at, .parent = NO_LOOP});
    PUSH(nested.loop_of, strcmp(name, "head") == 0 || strcmp(name, "body") == 0 ? 0 : NO_LOOP);
  }
  for (int i = 0; i < nested.ts->rules.len; i++)
    PUSH(nested.iteration, i == BACK_EDGE ? 0 : NO_LOOP);
  return nested;
}

static void assert_rejected(Nested nested, const char *expected) {
  const char *fault = nested_check(&nested);
  assert_string_equal(fault ? fault : "accepted", expected);
}

static void the_check_names_each_violation(void **state) {
  (void)state;
  const Nested plain = declared(DECLARED_LOOP(""));
  assert_nested(&plain);
  assert_rejected(declared(DECLARED_LOOP("body(x) -> done(x)")),
                  "the loop at head is left elsewhere than at its head");
  assert_rejected(declared(DECLARED_LOOP("start(x) -> body(x)")),
                  "the loop at head is entered elsewhere than at its head");
  assert_rejected(declared(DECLARED_LOOP("body(x) -> head(x)")),
                  "the loop at head has a cycle that its ranking function does not count");
  assert_rejected(declared(DECLARED_LOOP("body(x) -> body(x)")),
                  "the loop at head has a cycle that avoids its head");
  assert_rejected(declared(DECLARED_LOOP("done(x) -> done(x)")), "a cycle belongs to no loop");
}

static void the_check_rejects_a_malformed_system(void **state) {
  (void)state;
  const Nested nested = declared(DECLARED_LOOP(""));
  nested.ts->locations.at[nested.loops.at[0].head].params = (Vars){0};
  assert_non_null(ts_check(nested.ts));
  assert_rejected(nested, ts_check(nested.ts));
}

/* A route back to the head is excused only if the head then leaves the loop. */
static void the_check_tells_a_moved_exit_from_an_iteration(void **state) {
  (void)state;
  const Nested nested = nested_with_same_costs(KOAT("start(x) -> p(x)\n"
                                                    "start(x) -> q(x)\n"
                                                    "p(x) -> q(x - 1) :|: x > 0\n"
                                                    "q(x) -> p(x - 1) :|: x > 0"),
                                               1);
  EACH (iteration, nested.iteration)
    *iteration = NO_LOOP;
  assert_non_null(nested_check(&nested));
  assert_non_null(strstr(nested_check(&nested), "does not count"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(the_graph_that_is_split_and_moved),
      READING_TEST(an_irreducible_graph_gets_one_head),
      READING_TEST(entries_at_every_depth),
      READING_TEST(exits_from_an_inner_loop),
      READING_TEST(the_check_names_each_violation),
      READING_TEST(the_check_rejects_a_malformed_system),
      READING_TEST(the_check_tells_a_moved_exit_from_an_iteration),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
