/* The paper's running example: Example 1, the unfolded system of Figure 2, and its nested form. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "analysis/attempt.h"
#include "base/set.h"
#include "prove/phase.h"
#include "support/nesting.h"
#include "support/reading.h"
#include "ts/rule.h"
#include "ts/simplify.h"

enum { X, Y, Z };
/* The transitions stand on these lines. */
enum { TAU_1 = 3, TAU_2, TAU_3, TAU_4 };

#define AARON3(limits)                                                                             \
  KOAT("l0(x, y, z) -> l1(x, y, z)\n"                                                              \
       "l1(x, y, z) -> l1(b, y, z - 1) :|: x >= y && a > 0 && b < x + z" limits "\n"               \
       "l1(x, y, z) -> l1(x, y + 1, z) :|: x >= y && a <= 0" limits "\n"                           \
       "l1(x, y, z) -> l2(b, y, z - 1) :|: x >= y && a > 0 && b >= x + z" limits "\n"              \
       "l1(x, y, z) -> l2(x, y, z) :|: x < y")

static Ts *prepared(const char *text) {
  Ts *ts = ts_prepare(system_of_text(text));
  assert_string_equal(ts->vars.at[Z], "z");
  return ts;
}

static Attempt in_phases(const char *text) {
  return attempt_prove(prepared(text), MULTIPHASE_NEVER, 4);
}

static Atom z_is_positive(void) { return atom_gt(poly_var(Z), poly_int(0)); }

static bool is_just(Atoms atoms, Atom atom) { return atoms.len == 1 && atoms_contain(atoms, atom); }

static const Proof *phase_where(const Attempt *attempt, Atom condition) {
  EACH (proof, attempt->proofs)
    if (is_just(attempt->unfolded->locations.at[(*proof)->locations.at[0]].phase, condition))
      return *proof;
  fail_msg("no phase has %s", atom_string(condition, ts_var_name, attempt->unfolded));
  return attempt->proofs.at[0];
}

/* The transitions that the rules are copies of, as a sum of 1 << line. */
static int origins(const Ts *ts, Ints rules) {
  int found = 0;
  EACH (index, rules)
    EACH (line, ts->rules.at[*index].lines)
      found |= 1 << *line;
  return found;
}

/* The paper's R is at least 0 where a rule applies; the number of rounds is R + 1. */
static void assert_ranking(const Proof *proof, Poly paper) {
  assert_true(proof->ranking && proof->ranking[0].len == 1 &&
              poly_equal(proof->ranking[0].at[0], poly_plus(paper, 1)));
  assert_true(num_is(proof->step, 1));
}

static Poly x_minus_y(void) { return poly_sub(poly_var(X), poly_var(Y)); }

static void the_conditional_invariant_is_found(void **state) {
  (void)state;
  const Ts *ts = prepared(AARON3(""));
  const Proofs proofs = prove(ts, MULTIPHASE_NEVER);
  assert_int_equal(proofs.len, 1);
  assert_false(proof_is_complete(proofs.at[0]));
  const Flow flow = flow_of(ts);
  const Atoms invariant =
      find_conditional_invariant(&flow, proof_component(proofs.at[0], &flow), set_range(3));
  assert_true(is_just(invariant, atom_not(z_is_positive())));
}

static void one_function_ranks_the_phase_inside_the_invariant(void **state) {
  (void)state;
  const Attempt attempt = in_phases(AARON3(""));
  const Proof *proof = phase_where(&attempt, atom_not(z_is_positive()));
  assert_ranking(proof, x_minus_y());
  assert_int_equal(origins(attempt.unfolded, proof->strict), 1 << TAU_1 | 1 << TAU_2);
  assert_int_equal(proof->inner.len, 0);
}

static void the_other_phase_has_a_lexicographic_proof(void **state) {
  (void)state;
  const Attempt attempt = in_phases(AARON3(""));
  const Proof *outer = phase_where(&attempt, z_is_positive());
  assert_ranking(outer, poly_plus(poly_var(Z), -1));
  assert_int_equal(origins(attempt.unfolded, outer->strict), 1 << TAU_1);
  assert_int_equal(outer->inner.len, 1);
  const Proof *inner = outer->inner.at[0];
  assert_ranking(inner, x_minus_y());
  assert_int_equal(origins(attempt.unfolded, inner->strict), 1 << TAU_2);
  assert_int_equal(inner->inner.len, 0);
}

static int rules_between(const Ts *ts, Loc source, Loc target) {
  int count = 0;
  EACH (rule, ts->rules)
    count += rule->source == source && rule->calls.len && rule_jump_of(rule)->target == target &&
             !guard_is_empty(rule->guard);
  return count;
}

/* Both phases are entered and left, and the first leads to the second, but not back. */
static void the_unfolded_system_has_two_phases_in_order(void **state) {
  (void)state;
  const Attempt attempt = in_phases(AARON3(""));
  const Ts *ts = attempt.unfolded;
  assert_int_equal(attempt.proofs.len, 2);
  const Atom conditions[] = {z_is_positive(), atom_not(z_is_positive())};
  Loc at[2];
  for (int i = 0; i < 2; i++) {
    const Proof *proof = phase_where(&attempt, conditions[i]);
    assert_int_equal(proof->locations.len, 1);
    at[i] = proof->locations.at[0];
    assert_int_equal(rules_between(ts, ts->start, at[i]), 1);
    assert_int_equal(rules_between(ts, at[i], at[i]), 2);
    EACH (index, proof->rules)
      assert_true(linear_entails(ts->rules.at[*index].guard, conditions[i]));
    assert_int_equal(origins(ts, ts_rules_from(ts)[at[i]]),
                     1 << TAU_1 | 1 << TAU_2 | 1 << TAU_3 | 1 << TAU_4);
  }
  assert_true(rules_between(ts, at[0], at[1]) > 0);
  assert_int_equal(rules_between(ts, at[1], at[0]), 0);
}

static void the_nested_system_has_a_double_loop_and_a_single_one(void **state) {
  (void)state;
  const Attempt attempt = in_phases(AARON3(""));
  const Nested nested = nested_loop_trans(attempt.unfolded, attempt.proofs);
  assert_nested(&nested);
  assert_int_equal(nested.loops.len, 3);
  const Proof *first = phase_where(&attempt, z_is_positive());
  EACH (loop, nested.loops)
    if (loop->proof == first->inner.at[0])
      assert_ptr_equal(nested.loops.at[loop->parent].proof, first);
    else
      assert_int_equal(loop->parent, NO_LOOP);
}

/* The choices are confined, so that all runs can be listed. */
static void both_systems_keep_the_costs(void **state) {
  (void)state;
  const char *text = AARON3(" && 0 <= a && a <= 1 && x + z - 2 <= b && b <= x + z");
  const Attempt attempt = in_phases(text);
  assert_true(attempt.proofs.len >= 2);
  const Nested nested = nested_loop_trans(attempt.unfolded, attempt.proofs);
  assert_nested(&nested);
  assert_same_costs(system_of_text(text), attempt.unfolded, 3);
  assert_same_costs(system_of_text(text), nested.ts, 3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(the_conditional_invariant_is_found),
      READING_TEST(one_function_ranks_the_phase_inside_the_invariant),
      READING_TEST(the_other_phase_has_a_lexicographic_proof),
      READING_TEST(the_unfolded_system_has_two_phases_in_order),
      READING_TEST(the_nested_system_has_a_double_loop_and_a_single_one),
      READING_TEST(both_systems_keep_the_costs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
