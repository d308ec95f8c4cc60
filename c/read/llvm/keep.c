#include "read/llvm/keep.h"

#include <string.h>

Num keep_number(Num number) {
  NumView view;
  return num_is_small(number) ? number : num_from_mpz(num_view(number, &view));
}

static const char *keep_string(const char *string) { return str_copy(string, strlen(string)); }

Strings keep_strings(Strings strings) {
  strings = CLONE(strings);
  EACH (string, strings)
    *string = keep_string(*string);
  return strings;
}

static Poly keep_poly(Poly poly) {
  Term *terms = mem_copy(poly.at, sizeof(Term) * (size_t)poly.len);
  for (Term *term = terms; term && term < terms + poly.len; term++) {
    term->coef = keep_number(term->coef);
    if (term->degree > 1)
      term->factors = mem_copy(term->factors, sizeof(Var) * (size_t)term->degree);
  }
  return (Poly){keep_number(poly.constant), terms, poly.len};
}

static Rule keep_rule(Rule rule) {
  rule.guard = CLONE(rule.guard);
  EACH (atom, rule.guard)
    atom->poly = keep_poly(atom->poly);
  rule.cost = keep_poly(rule.cost);
  rule.calls = CLONE(rule.calls);
  EACH (call, rule.calls) {
    call->results = CLONE(call->results);
    call->update = CLONE(call->update);
    EACH (assign, call->update)
      assign->value = keep_poly(assign->value);
  }
  rule.results = CLONE(rule.results);
  EACH (result, rule.results)
    *result = keep_poly(*result);
  rule.locals = keep_strings(rule.locals);
  rule.lines = CLONE(rule.lines);
  return rule;
}

Rules keep_rules(Rules rules) {
  rules = CLONE(rules);
  EACH (rule, rules)
    *rule = keep_rule(*rule);
  return rules;
}

Ts *keep_system(const Ts *ts) {
  Ts *copy = mem_copy(ts, sizeof(Ts));
  copy->function = keep_string(ts->function);
  copy->vars = keep_strings(ts->vars);
  copy->locations = CLONE(ts->locations);
  EACH (location, copy->locations) {
    location->name = keep_string(location->name);
    location->params = CLONE(location->params);
  }
  copy->rules = keep_rules(ts->rules);
  copy->inputs = CLONE(ts->inputs);
  copy->assumptions = keep_strings(ts->assumptions);
  copy->hopeful = ts->hopeful ? keep_system(ts->hopeful) : NULL;
  return copy;
}
