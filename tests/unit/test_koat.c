/* The .koat reader: its forms, its errors and its limits. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "support/reading.h"

#include <string.h>

static void reads_as(const char *text, const char *rules) {
  const Programs programs = programs_of_text(text);
  assert_string_equal(rules_string(programs.systems.at[0]), rules);
  assert_int_equal(programs.warnings.len, 0);
  assert_false(programs.systems.at[0]->abstracted);
}

static void term_is(const char *term, const char *expected) {
  reads_as(str_format(KOAT("f(a,b,c) -> f(%s,b,c)"), term),
           str_format("f(a, b, c) -> f(%s, b, c)", expected));
}

static void guard_is(const char *guard, const char *expected) {
  reads_as(str_format(KOAT("f(x,y) -> g %s"), guard),
           str_format("f(x, y) -> g() :|: %s", expected));
}

static void headers(void **state) {
  (void)state;
  static const char *const forms[] = {
      "(GOAL COMPLEXITY) (STARTTERM (FUNCTIONSYMBOLS f)) (VAR x)",
      "(GOAL TERMINATION) (STARTTERM CONSTRUCTOR-BASED) (VAR)",
      "(STARTTERM (FUNCTIONSYMBOLS f)) (SINKTERM (FUNCTIONSYMBOLS g)) (VAR unused)",
      "(var x) (startterm (functionsymbols f)) (goal complexity)",
      "# (GOAL\n///*** (RULES\n * ***/// (STARTTERM constructor-based)"};
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
    reads_as(str_format("%s (rules f(x) -> g(x))", forms[i]), "f(x) -> g()");
}

static void the_start_symbol_names_the_inputs(void **state) {
  (void)state;
  const Ts *ts = system_of_text("(STARTTERM (FUNCTIONSYMBOLS f)) (RULES\n"
                                "g(x, y) -> f(x, y, 0)\n"
                                "f(y, v_'op.0, x) -> g(y,\n x)\n"
                                "f(a, b, $c) -> f(b, a, $c))");
  assert_int_equal(ts->inputs.len, 3);
  assert_string_equal(ts->vars.at[ts->inputs.at[1]], "v_'op.0");
  assert_string_equal(rules_string(ts), "g(x, y) -> f(x, y, 0)\n"
                                        "f(y, v_'op.0, x) -> g(y, x)\n"
                                        "f(y, v_'op.0, x) -> f(v_'op.0, y, x)");
  assert_int_equal(ts->rules.at[2].calls.at[0].update.len, 2);
  assert_int_equal(ts->rules.at[2].lines.at[0], 5);
  assert_int_equal(ts->locations.at[ts->start].line, 3);
}

static void a_name_off_the_left_side_is_arbitrary(void **state) {
  (void)state;
  reads_as(KOAT("f(x) -> f(x)  f(y) -> f(x + y)"), "f(x) -> f(x)\nf(x) -> f(x + x_1)");
  reads_as(KOAT("f(x) -> g(y)  g(y) -> f(x)"), "f(x) -> g(y_2)\ng(y) -> f(x_2)");
}

static void targets(void **state) {
  (void)state;
  reads_as(KOAT("f -> g() g() -> Com_1(f)"), "f() -> g()\ng() -> f()");
  reads_as(KOAT("f(x) -> Com_2(f(x - 1), f(x - 2))"), "f(x) -> Com_2(f(x - 1), f(x - 2))");
  reads_as(KOAT("f(x) -> Com_0()"), "f(x) -> end()");
}

static void costs(void **state) {
  (void)state;
  reads_as(KOAT("f(x) -{x^2 - 1}> g"), "f(x) -{x^2 - 1}> g()");
  reads_as(KOAT("f(x) -{2,5}> g  f(x) -{x+5,x}> g"), "f(x) -{5}> g()\nf(x) -{x + 5}> g()");
  reads_as(KOAT("f(x) -{3,x}> g"), "f(x) -{x}> g() :|: x >= 4\nf(x) -{3}> g() :|: x <= 3");
}

static void terms(void **state) {
  (void)state;
  term_is("a-b+c", "a + c - b");
  term_is("-b^2", "-b^2");
  term_is("(-b)**2", "b^2");
  term_is("2^3^2", "512");
  term_is("a + -2*c - -1", "a - 2*c + 1");
  term_is("(a + 1)*(a - 1) + b^0", "a^2");
  term_is("2*b^5", "2*b^5");
  term_is("010", "10");
  term_is("123456789012345678901234567890*b", "123456789012345678901234567890*b");
  const char *huge = repeated("9", 30000);
  term_is(str_format("%s*b", huge), str_format("%s*b", huge));
}

static void guards(void **state) {
  (void)state;
  guard_is(":|: x!=y", "x != y");
  guard_is("[x == 1 /\\ y<0]", "x = 1 && y <= -1");
  guard_is(":|: TRUE && (x + 1) * 2 >= 1 && ((y = 2))", "x >= 0 && y = 2");
  guard_is(":|: 0 <= x < y", "x >= 0 && y > x");
  guard_is(":|: !(x > 0 || y = 0)", "x <= 0 && y != 0");
  guard_is(":|: FALSE \\/ x>-1", "x >= 0");
  reads_as(KOAT("f(x) -> g []"), "f(x) -> g()");
}

static void disjunctions_become_rules_that_exclude_each_other(void **state) {
  (void)state;
  reads_as(KOAT("f(x,y) -> g :|: x > 0 || y > 0 && x > -5"),
           "f(x, y) -> g() :|: x >= 1\nf(x, y) -> g() :|: x >= -4 && x <= 0 && y >= 1");
}

static void slips(void **state) {
  (void)state;
  assert_refused(" \n", "1:1: the file is empty");
  assert_refused(KOAT("f(x) -> g(x\ng(x) -> f(x)"),
                 "2:12: expected ',' or ')' to close the '(' at 2:10");
  assert_refused("(RULES f(x) -> g(x)\n", "1:20: expected ')' to close the '(' at 1:1");
  assert_refused(KOAT("f(x) -> g(x))\ng(x) -> f(x)"), "3:1: expected nothing after the ')'");
  assert_refused(KOAT("f(x) -> g [x > 0"), "2:17: expected ']'");
  assert_refused(KOAT("f(x) -> f(x, 1)"), "2:9: 'f' has 2 arguments here, but 1 on line 2");
  assert_refused(KOAT("f(x, x) -> g"), "2:6: 'x' occurs twice on the left side");
  assert_refused(KOAT("f(x + 1) -> g"), "2:3: an argument on the left side must be a variable");
  assert_refused(KOAT("f(0) -> g"), "2:3: an argument on the left side must be a variable");
  assert_refused(KOAT("f(x) -> Com_2(g)"), "2:9: 'Com_2' has 1 target");
  assert_refused(KOAT("f(x) -> f(f(x))"), "2:11: expected a term, found a call of 'f'");
  assert_refused(KOAT("f(x) -> f(x / 2)"), "2:13: there is no division");
  assert_refused(KOAT("f(x) -> f(x^-1)"), "2:12: the exponent is negative");
  assert_refused(KOAT("f(x) -> f(1.5)"),
                 "2:11: expected an integer, a variable or '(', found '1.5'");
  assert_refused(KOAT("f(x) -> f(2x)"), "2:11: expected an integer");
  assert_refused(KOAT("f(x) -> f(x\xE2\x88\x92"
                      "1)"),
                 "2:12: expected ',' or ')'");
  assert_refused(KOAT("f(x) -> g :|: x"), "2:15: expected a condition");
  assert_refused(KOAT("f(x) -> g :|: x > 0 & x < 9"), "2:21: expected an operator, found '&'");
  assert_refused(KOAT("f(x) -> g :|: x > 0 x < 9"), "2:23: expected '->' after the left side 'x'");
  assert_refused(KOAT("f(x) -> f((x > 0))"), "2:11: expected a number");
  assert_refused(KOAT("f(x) -> g ///*** open"), "2:11: this comment is never closed");
  assert_refused("(VAR x)", "1:8: expected a RULES section");
  assert_refused("(RULES)", "1:8: there is no rule and no start symbol");
  assert_refused("(RULES f -> g) (RULES g -> f)", "1:16: this is a second RULES section");
  assert_refused("(STRATEGY INNERMOST)", "1:2: expected GOAL");
}

static void probabilistic_rules(void **state) {
  (void)state;
  assert_refused(KOAT("f(x) -> 0.5:f(x) :+: 0.5:g"), "2:9: probabilistic");
  assert_refused(KOAT("f(x) -> [1/2]:f(x) :+: [1/2]:g"), "2:9: probabilistic");
  assert_refused(KOAT("f(x) -> f(x) :+: g"), "2:14: probabilistic");
  assert_refused(KOAT("f(x) -> f(x - UNIFORM(0, 1))"), "2:15: probabilistic");
  assert_refused("(GOAL EXPECTEDCOMPLEXITY)", "1:7: probabilistic");
}

static void a_doubtful_start_gets_a_warning(void **state) {
  (void)state;
  Programs programs = programs_of_text("(STARTTERM (FUNCTIONSYMBOLS main)) (RULES f -> f)");
  assert_int_equal(programs.warnings.len, 1);
  assert_string_equal(diagnostic_string(programs.warnings.at),
                      "-:1:29: the start symbol 'main' has no rules");
  programs = programs_of_text("(RULES f -> f)");
  assert_int_equal(programs.warnings.len, 1);
  assert_non_null(strstr(programs.warnings.at->message, "runs start at 'f'"));
}

static const Ts *abstracted(const char *text, const char *cause) {
  const Programs programs = programs_of_text(text);
  assert_true(programs.systems.at[0]->abstracted);
  assert_int_equal(programs.warnings.len, 1);
  assert_non_null(strstr(programs.warnings.at->message, cause));
  return programs.systems.at[0];
}

static void huge_products_are_arbitrary(void **state) {
  (void)state;
  static const char *const terms[][2] = {{"x^99999999999999999999999", "degree"},
                                         {"7^7^7", "bits"},
                                         {"2^x", "not a constant"},
                                         {"(x + a + b + c + d + e + 1)^40", "terms"}};
  for (size_t i = 0; i < sizeof terms / sizeof *terms; i++) {
    const Ts *ts = abstracted(str_format(KOAT("f(x) -> f(%s)"), terms[i][0]), terms[i][1]);
    assert_string_equal(rules_string(ts), "f(x) -> f(any)");
  }
  term_is("b^128 + (-1)^99999999999999999999", "b^128 - 1");
}

static void huge_disjunctions_are_weakened(void **state) {
  (void)state;
  const char *guard = repeated("(a@ > 0 || b@ > 0) && ", 60);
  const Ts *ts = abstracted(str_format(KOAT("f(x) -> f(x - 1) :|: %s x > 0"), guard), "256 cases");
  assert_int_equal(ts->rules.len, 256);
  EACH (rule, ts->rules)
    assert_true(atom_equal(rule->guard.at[0], atom_gt(poly_var(0), poly_int(0))));
  ts = abstracted(str_format(KOAT("f(x) -> g :|: %s x < 0"), repeated("x = @ || ", 300)), "cases");
  assert_string_equal(rules_string(ts), "f(x) -> g()");
}

static void deep_nesting_is_refused(void **state) {
  (void)state;
  term_is(str_format("%sb%s", repeated("(", 1900), repeated(")", 1900)), "b");
  static const char *const openers[] = {"(", "- ", "x^", "!"};
  for (size_t i = 0; i < sizeof openers / sizeof *openers; i++) {
    const char *text = str_format(KOAT("f(x) -> f(%s"), repeated(openers[i], 100000));
    assert_non_null(strstr(refusal_of_text(text).message, "2000 levels deep"));
  }
}

static void long_programs_are_read(void **state) {
  (void)state;
  const char *sum = repeated("u@ + ", 20000), *guard = repeated("u@ > 0 && ", 20000);
  const Ts *ts = system_of_text(str_format(KOAT("f(x) -> f(%s x) :|: %s TRUE"), sum, guard));
  assert_int_equal(ts->rules.at[0].guard.len, 20000);
  assert_int_equal(ts->rules.at[0].calls.at[0].update.at[0].value.len, 20001);
}

static void unbounded_expansion_is_refused(void **state) {
  (void)state;
  const char *rule = str_format("f(x) -> f((%s 1)^2)\n", repeated("u@ + ", 130));
  const Diagnostic error = refusal_of_text(str_format(KOAT("%s"), repeated(rule, 1000)));
  assert_string_equal(error.message, "the program expands to more than 384 MiB");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(headers),
      READING_TEST(the_start_symbol_names_the_inputs),
      READING_TEST(a_name_off_the_left_side_is_arbitrary),
      READING_TEST(targets),
      READING_TEST(costs),
      READING_TEST(terms),
      READING_TEST(guards),
      READING_TEST(disjunctions_become_rules_that_exclude_each_other),
      READING_TEST(slips),
      READING_TEST(probabilistic_rules),
      READING_TEST(a_doubtful_start_gets_a_warning),
      READING_TEST(huge_products_are_arbitrary),
      READING_TEST(huge_disjunctions_are_weakened),
      READING_TEST(deep_nesting_is_refused),
      READING_TEST(long_programs_are_read),
      READING_TEST(unbounded_expansion_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
