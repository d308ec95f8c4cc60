/* The .ari reader. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "support/reading.h"
#include "ts/run.h"

#include <string.h>

#define ARI(rules)                                                                                 \
  "(format LCTRS) (theory Ints) (fun f (-> Int Int Int)) (fun g Int) (entrypoint f)\n" rules

static void is_twin(const char *ari, const char *koat) {
  const Ts *ts = system_of_text(str_format(ARI("(rule (f x y) %s)"), ari));
  assert_false(ts->abstracted);
  assert_string_equal(rules_string(ts),
                      rules_string(system_of_text(str_format(KOAT("f(x,y) %s"), koat))));
}

static void twins_of_koat_rules(void **state) {
  (void)state;
  is_twin("(f (- x y 1) (- y))", "-> f(x - y - 1, -y)");
  is_twin("(f (+ x) (* 2 x y -3))", "-> f(x, -6*x*y)");
  is_twin("(f |x| z) :var ((z Int)) :guard (< x z y) ; a comment )\n",
          "-> f(x, z) :|: x < z && z < y");
  is_twin("g :cost (* x x)", "-{x^2}> g");
  is_twin("(g) :guard (and true (distinct x y 0))", "-> g :|: x != y && x != 0 && y != 0");
  is_twin("g :guard (not (or (= x y) false (>= x 3)))", "-> g :|: x != y && x < 3");
  is_twin("g :guard (=> (> x 0) (> y 0) (= x 7))", "-> g :|: x <= 0 || y <= 0 || x = 7");
  is_twin("g :guard (ite (> x 0) (> y 0) (< y 0))", "-> g :|: x > 0 && y > 0 || x <= 0 && y < 0");
  is_twin("g :guard (= (> x 0) (> y 0))", "-> g :|: x > 0 && y > 0 || x <= 0 && y <= 0");
  is_twin("g :guard (exists ((k Int)) (= x (* 2 k)))", "-> g :|: x = 2*k");
}

static void binders_have_a_scope(void **state) {
  (void)state;
  is_twin("(f (let ((x y) (y x)) (- x y)) x)", "-> f(y - x, x)");
  is_twin("g :guard (let ((p (> x 0))) (and p (let ((p (> y 0))) p)))", "-> g :|: x > 0 && y > 0");
  is_twin("g :guard (and (exists ((x Int)) (> x y)) (< x 0))", "-> g :|: x_1 > y && x < 0");
  is_twin("(f z y) :guard (exists ((z Int)) (> z y))", "-> f(z, y) :|: z_2 > y");
}

static int64_t value_of(const char *term, int x, int y) {
  const Ts *ts = system_of_text(str_format(ARI("(rule (f x y) g :cost %s)"), term));
  const AllRuns runs = run_all(ts, (Num[]){num(x), num(y)}, 0, 1000);
  assert_false(runs.truncated || runs.clipped);
  assert_int_equal(runs.costs.len, 1);
  return num_int(runs.costs.at[0]);
}

static void division_is_euclidean(void **state) {
  (void)state;
  for (int x = -7; x <= 7; x++)
    for (int y = -3; y <= 3; y += y == -1 ? 2 : 1) {
      const int size = y < 0 ? -y : y;
      const int remainder = (x % size + size) % size, quotient = (x - remainder) / y;
      assert_int_equal(value_of("(div x y)", x, y), quotient);
      assert_int_equal(value_of("(mod x y)", x, y), remainder);
      assert_int_equal(value_of(str_format("(div x %d)", y), x, 0), quotient);
      assert_int_equal(value_of(str_format("(mod x %d)", y), x, 0), remainder);
      assert_int_equal(value_of(str_format("(div %d %d)", x, y), 0, 0), quotient);
    }
}

static void division_by_zero_is_arbitrary(void **state) {
  (void)state;
  const Ts *ts = system_of_text(ARI("(rule (f x y) g :cost (div x y))"));
  assert_int_equal(run_all(ts, (Num[]){num(5), num(0)}, 2, 1000).costs.len, 5);
}

static void choices_in_terms(void **state) {
  (void)state;
  assert_int_equal(value_of("(ite (> x y) x y)", 3, 8), 8);
  assert_int_equal(value_of("(ite (> x y) x y)", 9, 8), 9);
  assert_int_equal(value_of("(abs x)", -4, 0), 4);
}

static void a_universal_quantifier_only_adds_runs(void **state) {
  (void)state;
  const Ts *ts = system_of_text(
      ARI("(rule (f x y) g :guard (and (> y 0) (not (exists ((k Int)) (= x (* 2 k))))))"));
  assert_true(ts->abstracted);
  assert_string_equal(rules_string(ts), "f(x, y) -> g() :|: y >= 1");
  is_twin("g :guard (not (forall ((k Int)) (< k x)))", "-> g :|: k >= x");
}

static void quoted_names_stay_as_they_are(void **state) {
  (void)state;
  const Ts *ts = system_of_text("(meta-info (origin \"a ) b\")) (format LCTRS :smtlib 2.6)\n"
                                "(fun |a (b;| (-> Int Int)) (entrypoint |a (b;|)\n"
                                "(rule (|a (b;| |x y|) (|a (b;| (- |x y| 1)))");
  assert_string_equal(ts->locations.at[ts->start].name, "a (b;");
  assert_string_equal(ts->vars.at[ts->inputs.at[0]], "x y");
  assert_int_equal(ts->rules.at[0].lines.at[0], 3);
}

static void slips(void **state) {
  (void)state;
  assert_refused(ARI("(rule (f x y) (f x y)"), "2:1: this '(' is never closed");
  assert_refused(ARI("(rule (f x y) g))"), "2:17: this ')' closes nothing");
  assert_refused(ARI("(rule (f x |y) g)"), "2:12: this '|' is never closed");
  assert_refused(ARI("(rule (f x) g)"), "2:8: 'f' has 1 argument here, but 2 on line 1");
  assert_refused(ARI("(rule (f x x) g)"), "2:12: 'x' occurs twice");
  assert_refused(ARI("(rule (f x 0) g)"), "2:12: an argument on the left side must be a variable");
  assert_refused(ARI("(rule (f x y) (h x))"), "2:16: 'h' is not declared");
  assert_refused(ARI("(rule (f x y) (f (f x y) y))"), "2:19: expected a term, found a call");
  assert_refused(ARI("(rule (f x y) (f (/ x 2) y))"), "2:19: expected an operator, found '/'");
  assert_refused(ARI("(rule (f x y) (f 0.5 y))"), "2:18: expected an integer");
  assert_refused(ARI("(rule (f x y) (f \xE2\x88\x92x y))"), "2:18: expected an integer");
  assert_refused(ARI("(rule (f x y) (f -x y))"), "2:18: expected an integer");
  assert_refused(ARI("(rule (f x y) g :guard (not))"), "2:25: 'not' takes 1 operand, not 0");
  assert_refused(ARI("(rule (f x y) g :guard x)"), "2:24: expected a condition");
  assert_refused(ARI("(rule (f x y) g :guard)"), "2:17: expected a value");
  assert_refused(ARI("(rule (f x y) g :weight 2)"), "2:17: expected :guard");
  assert_refused(ARI("(rule (f x y) g :var ((b Bool)))"), "2:26: the only sort is Int");
  assert_refused(ARI("(prule (f x y) ((g :prob 1)))"), "2:1: probabilistic");
  assert_refused("(format TRS)", "1:1: expected (format LCTRS)");
  assert_refused("(format LCTRS) (theory Reals)", "1:16: expected (theory Ints)");
  assert_refused("(format LCTRS) (fun f Int)", "1:1: there is no (entrypoint");
}

static void shared_terms_do_not_explode(void **state) {
  (void)state;
  const char *lets = repeated("(let ((p (and p p))) ", 100), *ends = repeated(")", 100);
  is_twin(str_format("g :guard (let ((p (> x 0))) %s p %s)", lets, ends), "-> g :|: x > 0");
  const char *squares = repeated("(let ((x (* x x))) ", 100);
  const char *text = str_format(ARI("(rule (f x y) (f %s x %s y))"), squares, ends);
  assert_true(system_of_text(text)->abstracted);
}

static void deep_nesting_is_refused(void **state) {
  (void)state;
  const char *text = str_format(ARI("%s"), repeated("(", 100000));
  assert_non_null(strstr(refusal_of_text(text).message, "levels deep"));
  const char *let = str_format("(let ((p %s p %s)) ", repeated("(not ", 900), repeated(")", 900));
  text = str_format(ARI("(rule (f x y) g :guard (let ((p true)) %s p %s))"), repeated(let, 50),
                    repeated(")", 50));
  assert_non_null(strstr(refusal_of_text(text).message, "levels deep"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(twins_of_koat_rules),
      READING_TEST(binders_have_a_scope),
      READING_TEST(division_is_euclidean),
      READING_TEST(division_by_zero_is_arbitrary),
      READING_TEST(choices_in_terms),
      READING_TEST(a_universal_quantifier_only_adds_runs),
      READING_TEST(quoted_names_stay_as_they_are),
      READING_TEST(slips),
      READING_TEST(shared_terms_do_not_explode),
      READING_TEST(deep_nesting_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
