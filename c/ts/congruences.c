/* Polyhedra cannot say that x is even. But once x is written as 2*k, rounding does the rest:
 * x < 2*n becomes k <= n - 1. The congruences are the least fixpoint in Granger's lattice, so every
 * reachable value has the form, and every update divides exactly. */
#include "ts/congruences.h"

#include "base/budget.h"
#include "base/set.h"
#include "ts/flow.h"
#include "ts/rule.h"

/* The integers stride * k + rest. A stride of 0 is one value, and of 1 any. */
typedef struct {
  Num stride, rest;
} Class;

typedef struct {
  Ts *ts;
  Class **classes; /* for each parameter of each location; null until it is reached */
} Strides;

static Class class_of_var(const Strides *strides, Loc at, Var var) {
  const int place = set_find(strides->ts->locations.at[at].params, var);
  return place < 0 ? (Class){num(1), num(0)} : strides->classes[at][place];
}

static Class class_of(const Strides *strides, Loc at, Poly p) {
  Class sum = {num(0), p.constant};
  budget_spend(4 + 4 * (Work)p.len);
  EACH (term, p) {
    const Class own =
        term->degree == 1 ? class_of_var(strides, at, term->var) : (Class){num(1), num(0)};
    sum.stride = num_gcd(sum.stride, num_mul(term->coef, own.stride));
    sum.rest = num_add(sum.rest, num_mul(term->coef, own.rest));
  }
  return sum;
}

/* Widens the classes at the call's target, and returns whether any changed. */
static bool pass_on(const Strides *strides, Loc source, const Call *call) {
  const Vars params = strides->ts->locations.at[call->target].params;
  Class *known = strides->classes[call->target], *next = NEW_ARRAY(Class, params.len);
  bool changed = !known;
  for (int i = 0; i < params.len; i++) {
    next[i] = class_of(strides, source, subst_value(call->update, params.at[i]));
    if (known) {
      const Num gap = num_sub(next[i].rest, known[i].rest);
      next[i].stride = num_gcd(num_gcd(next[i].stride, known[i].stride), gap);
      changed |= !num_equal(next[i].stride, known[i].stride);
    }
    if (!num_is(next[i].stride, 0))
      next[i].rest = num_mod(next[i].rest, next[i].stride);
  }
  strides->classes[call->target] = next;
  return changed;
}

static bool find_classes(const Strides *strides) {
  const Ts *ts = strides->ts;
  const int inputs = ts->locations.at[ts->start].params.len;
  strides->classes[ts->start] = NEW_ARRAY(Class, inputs);
  for (int i = 0; i < inputs; i++)
    strides->classes[ts->start][i].stride = num(1);
  bool changed = true;
  while (changed && budget_left()) {
    changed = false;
    EACH (rule, ts->rules)
      for (int i = 0; strides->classes[rule->source] && i < rule->calls.len; i++)
        changed |= pass_on(strides, rule->source, &rule->calls.at[i]);
  }
  return !changed;
}

static bool has_stride(Class own) { return num_cmp(own.stride, num(1)) > 0; }

static bool has_stride_in_loop(const Strides *strides) {
  const Components loops = graph_loops(ts_edges(strides->ts));
  EACH (loop, loops)
    EACH (at, loop->nodes)
      for (int i = 0; strides->classes[*at] && i < strides->ts->locations.at[*at].params.len; i++)
        if (has_stride(strides->classes[*at][i]))
          return true;
  return false;
}

/* The variable that counts the strides of `var`, made when it is first needed. */
static Var counter_of(Ts *ts, Var *counters, Var var) {
  if (!counters[var])
    counters[var] = ts_add_var(ts, str_format("stride(%s)", ts->vars.at[var]));
  return counters[var];
}

/* The old parameters of a location in terms of the new ones. */
static Subst old_values(const Strides *strides, Var *counters, Loc at) {
  const Vars params = strides->ts->locations.at[at].params;
  Subst values = {0};
  for (int i = 0; i < params.len; i++) {
    const Class own = strides->classes[at][i];
    if (num_is(own.stride, 1))
      continue;
    const Poly counter =
        has_stride(own) ? poly_var(counter_of(strides->ts, counters, params.at[i])) : poly_int(0);
    PUSH(values,
         (Assign){params.at[i], poly_combine(own.stride, counter, num(1), poly_num(own.rest))});
  }
  return values;
}

static Rule divided_rule(const Strides *strides, Var *counters, const Rule *old) {
  const Subst before = old_values(strides, counters, old->source);
  Rule rule = rule_subst(*old, before);
  rule.guard = atoms_tidy(rule.guard);
  for (int c = 0; c < rule.calls.len; c++) {
    const Call *call = &old->calls.at[c];
    const Vars params = strides->ts->locations.at[call->target].params;
    Subst update = {0};
    for (int i = 0; i < params.len; i++) {
      const Class own = strides->classes[call->target][i];
      const Poly value = poly_subst(subst_value(call->update, params.at[i]), before);
      if (has_stride(own))
        PUSH(update, (Assign){counter_of(strides->ts, counters, params.at[i]),
                              poly_divide(poly_sub(value, poly_num(own.rest)), own.stride)});
      else
        PUSH(update, (Assign){params.at[i], value});
    }
    rule.calls.at[c].update = subst_of(update);
  }
  return rule;
}

Ts *ts_divide_by_strides(const Ts *original) {
  Ts *ts = ts_copy(original);
  const Strides strides = {ts, NEW_ARRAY(Class *, ts->locations.len)};
  if (!find_classes(&strides) || !has_stride_in_loop(&strides))
    return NULL;
  Var *counters = NEW_ARRAY(Var, ts->vars.len);
  Rules rules = {0};
  EACH (rule, ts->rules)
    if (strides.classes[rule->source])
      PUSH(rules, divided_rule(&strides, counters, rule));
  ts->rules = rules;
  for (Loc at = 0; at < ts->locations.len; at++) {
    const Vars params = CLONE(ts->locations.at[at].params);
    for (int i = 0; strides.classes[at] && i < params.len; i++)
      if (has_stride(strides.classes[at][i]))
        params.at[i] = counter_of(ts, counters, params.at[i]);
    ts->locations.at[at].params = set_of(params);
  }
  return ts;
}
