#include "ts/ts.h"

#include "base/set.h"

Var ts_add_var(Ts *ts, const char *name) {
  PUSH(ts->vars, name);
  return ts->vars.len - 1;
}

Loc ts_add_location(Ts *ts, const char *name, int line, Vars params) {
  PUSH(ts->locations, (Location){.name = name, .line = line, .params = set_of(CLONE(params))});
  return ts->locations.len - 1;
}

Var rule_add_local(Rule *rule, const char *name) {
  PUSH(rule->locals, name);
  return FIRST_LOCAL + rule->locals.len - 1;
}

Rule rule_jump(Loc source, Atoms guard, Loc target, Subst update) {
  Rule rule = {.source = source, .guard = guard};
  rule.calls.at = mem_copy(&(Call){.target = target, .update = update}, sizeof(Call));
  rule.calls.len = rule.calls.cap = 1;
  return rule;
}

Ts *ts_copy(const Ts *ts) {
  Ts *copy = mem_copy(ts, sizeof(Ts));
  copy->vars = CLONE(copy->vars);
  copy->locations = CLONE(copy->locations);
  copy->rules = CLONE(copy->rules);
  return copy;
}

const char *ts_var_name(const void *ts, Var var) { return ((const Ts *)ts)->vars.at[var]; }

const char *rule_var_name(const void *scope, Var var) {
  const RuleScope *in = scope;
  return var_is_local(var) ? in->rule->locals.at[var - FIRST_LOCAL] : in->ts->vars.at[var];
}

static bool in_scope(const Ts *ts, const Rule *rule, Poly p) {
  EACH (term, p)
    for (int i = 0; i < term->degree; i++) {
      const Var var = term_factor(term, i);
      if (var_is_local(var) ? var - FIRST_LOCAL >= rule->locals.len
                            : !set_has(ts->locations.at[rule->source].params, var))
        return false;
    }
  return true;
}

static bool atoms_in_scope(const Ts *ts, const Rule *rule, Atoms atoms) {
  EACH (atom, atoms)
    if (!in_scope(ts, rule, atom->poly))
      return false;
  return true;
}

static const char *check_call(const Ts *ts, const Rule *rule, const Call *call) {
  if (call->target < 0 || call->target >= ts->locations.len)
    return "calls no location";
  const Location *source = &ts->locations.at[rule->source];
  const Location *target = &ts->locations.at[call->target];
  const bool last = call == &rule->calls.at[rule->calls.len - 1];
  if (last ? call->results.len || target->results != source->results
           : call->results.len != target->results)
    return "takes the wrong number of results";
  EACH (assign, call->update)
    if (!set_has(target->params, assign->var) || !in_scope(ts, rule, assign->value) ||
        (assign > call->update.at && assign[-1].var >= assign->var))
      return "has a malformed update";
  EACH (param, target->params)
    if (!subst_find(call->update, *param) && !set_has(source->params, *param))
      return "leaves a parameter of its target without a value";
  return NULL;
}

static const char *check_rule(const Ts *ts, const Rule *rule) {
  if (rule->source < 0 || rule->source >= ts->locations.len)
    return "has no source";
  bool scoped = atoms_in_scope(ts, rule, rule->guard) && in_scope(ts, rule, rule->cost);
  EACH (excluded, rule->unless)
    scoped = scoped && atoms_in_scope(ts, rule, *excluded);
  EACH (result, rule->results)
    scoped = scoped && in_scope(ts, rule, *result);
  if (!scoped)
    return "reads a variable that has no value";
  if (rule->results.len != (rule->calls.len ? 0 : ts->locations.at[rule->source].results))
    return "returns the wrong number of results";
  EACH (call, rule->calls) {
    const char *fault = check_call(ts, rule, call);
    if (fault)
      return fault;
  }
  return NULL;
}

const char *ts_check(const Ts *ts) {
  if (ts->start < 0 || ts->start >= ts->locations.len)
    return "there is no start location";
  if (set_difference(ts->locations.at[ts->start].params, set_of(CLONE(ts->inputs))).len)
    return "a parameter of the start location is not an input";
  for (int i = 0; i < ts->rules.len; i++) {
    const char *fault = check_rule(ts, &ts->rules.at[i]);
    if (fault)
      return str_format("rule %d %s", i + 1, fault);
  }
  return NULL;
}
