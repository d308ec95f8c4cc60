/* Every state of an old location either violates the invariant Q, and keeps its rules, or satisfies
 * it, and crosses a bridge of cost 0 to the copy, which has the same rules. Since the loop keeps Q,
 * the copy's loop rules lose nothing by requiring it. So runs and their costs stay the same. */
#include "transform/unfold.h"

#include "base/budget.h"
#include "base/set.h"
#include "math/cases.h"
#include "prove/phase.h"
#include "prove/prove.h"
#include "ts/rule.h"

static const Work SEARCH_WORK = 4000000;

static void add_if_possible(Rules *rules, Rule rule, Atoms condition) {
  rule.guard = linear_minimise(atoms_and(rule.guard, condition));
  if (!guard_is_empty(rule.guard))
    PUSH(*rules, rule);
}

static void add_outside(Rules *rules, Rule rule, Atoms invariant) {
  const Cases cases = cases_outside((Atoms){0}, invariant);
  EACH (condition, cases)
    add_if_possible(rules, rule, *condition);
}

typedef struct {
  Ints locations;
  Loc first_copy;
  Atoms invariant;
} Split;

static Loc copy_of(const Split *split, Loc location) {
  return split->first_copy + set_find(split->locations, location);
}

/* The rule from the old location and from the copy, if it starts in the loop. */
static Rules split_source(const Split *split, Rule rule, bool repeats) {
  Rules rules = {0};
  if (!set_has(split->locations, rule.source)) {
    PUSH(rules, rule);
    return rules;
  }
  add_outside(&rules, rule, split->invariant);
  rule.source = copy_of(split, rule.source);
  if (repeats)
    rule = rule_retarget(rule, rule.calls.len - 1, copy_of(split, rule_jump_of(&rule)->target));
  add_if_possible(&rules, rule, split->invariant);
  return rules;
}

static bool enters(const Split *split, const Rule *rule) {
  return rule->calls.len == 1 && set_has(split->locations, rule->calls.at[0].target);
}

static void add_entry(Rules *rules, const Split *split, Rule rule) {
  const Call *call = &rule.calls.at[0];
  const Atoms after = atoms_subst(split->invariant, call->update);
  add_outside(rules, rule, after);
  add_if_possible(rules, rule_retarget(rule, 0, copy_of(split, call->target)), after);
}

static void add_copies(Ts *ts, const Split *split) {
  EACH (location, split->locations) {
    Location copy = ts->locations.at[*location];
    copy.phase = atoms_tidy(atoms_and(copy.phase, split->invariant));
    PUSH(ts->locations, copy);
    Atoms *phase = &ts->locations.at[*location].phase;
    if (split->invariant.len == 1)
      *phase = atoms_tidy(atoms_with(*phase, atom_not(split->invariant.at[0])));
    PUSH(ts->rules, rule_jump(*location, split->invariant, copy_of(split, *location), (Subst){0}));
  }
}

void unfold(Ts *ts, const Proof *loop, Atoms invariant) {
  const Split split = {loop->locations, ts->locations.len, atoms_tidy(invariant)};
  const int count = ts->rules.len;
  budget_spend(count);
  for (int i = 0; i < count; i++) {
    const Rule rule = ts->rules.at[i];
    const bool repeats = set_has(loop->rules, i);
    if (!set_has(split.locations, rule.source) && !enters(&split, &rule))
      continue;
    const Rules parts = split_source(&split, rule, repeats);
    EACH (part, parts)
      if (!repeats && enters(&split, part))
        add_entry(&ts->rules, &split, *part);
      else
        PUSH(ts->rules, *part);
    ts->rules.at[i].guard = atoms_with((Atoms){0}, atom_of(poly_int(-1), REL_GE));
  }
  add_copies(ts, &split);
}

static Vars common_params(const Ts *ts, Ints locations) {
  Vars vars = ts->locations.at[locations.at[0]].params;
  EACH (location, locations)
    vars = set_intersection(vars, ts->locations.at[*location].params);
  return vars;
}

bool unfold_open_loops(Ts *ts, Proofs proofs) {
  Proofs open = {0};
  EACH (proof, proofs)
    proof_collect_open(*proof, &open);
  if (!open.len)
    return false;
  const Pass outer = pass_switch(PASS_PROVE);
  const Flow flow = flow_of(ts);
  bool changed = false;
  EACH (loop, open) {
    const Work limit = budget_narrow(SEARCH_WORK);
    const Atoms invariant = find_conditional_invariant(&flow, proof_component(*loop, &flow),
                                                       common_params(ts, (*loop)->locations));
    budget_restore(limit);
    if (invariant.len)
      unfold(ts, *loop, invariant);
    changed |= invariant.len > 0;
  }
  Rules kept = {0};
  EACH (rule, ts->rules)
    if (!atoms_are_false(rule->guard))
      PUSH(kept, *rule);
  ts->rules = kept;
  pass_switch(outer);
  return changed;
}
