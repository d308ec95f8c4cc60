#include "ts/slice.h"

#include "base/budget.h"
#include "base/set.h"
#include "ts/flow.h"

void ts_drop_unreachable(Ts *ts) {
  const Ints order = graph_order(ts_edges(ts), (Ints){&ts->start, 1, 1});
  const Ts old = *ts;
  const Ints *from = ts_rules_from(&old);
  Loc *renamed = NEW_ARRAY(Loc, old.locations.len);
  ts->locations.at = NULL;
  ts->locations.len = ts->locations.cap = 0;
  ts->rules = (Rules){0};
  EACH (location, order) {
    renamed[*location] = ts->locations.len;
    PUSH(ts->locations, old.locations.at[*location]);
  }
  EACH (location, order)
    EACH (index, from[*location]) {
      Rule rule = old.rules.at[*index];
      rule.source = renamed[rule.source];
      rule.calls = CLONE(rule.calls);
      EACH (call, rule.calls)
        call->target = renamed[call->target];
      PUSH(ts->rules, rule);
    }
  ts->start = renamed[old.start];
}

typedef struct {
  Loc location;
  Var var;
} Need;

typedef struct {
  const Ts *ts;
  bool **needed; /* for each location and each of its parameters */
  VEC(Need) pending;
} Liveness;

static void need_var(Liveness *live, Loc location, Var var) {
  const int place = set_find(live->ts->locations.at[location].params, var);
  budget_spend(4);
  if (place >= 0 && !live->needed[location][place]) {
    live->needed[location][place] = true;
    PUSH(live->pending, (Need){location, var});
  }
}

static void need_poly(Liveness *live, Loc location, Poly p) {
  EACH (term, p)
    for (int i = 0; i < term->degree; i++)
      need_var(live, location, term_factor(term, i));
}

static void need_atoms(Liveness *live, Loc location, Atoms atoms) {
  EACH (atom, atoms)
    need_poly(live, location, atom->poly);
}

static void need_what_rule_reads(Liveness *live, const Rule *rule) {
  need_atoms(live, rule->source, rule->guard);
  need_poly(live, rule->source, rule->cost);
  EACH (excluded, rule->unless)
    need_atoms(live, rule->source, *excluded);
  EACH (result, rule->results)
    need_poly(live, rule->source, *result);
  EACH (call, rule->calls)
    need_atoms(live, rule->source, call->size);
}

static void need_argument(Liveness *live, const Rule *rule, Need need) {
  EACH (call, rule->calls) {
    const Poly *value = subst_find(call->update, need.var);
    if (call->target == need.location && value)
      need_poly(live, rule->source, *value);
    else if (call->target == need.location)
      need_var(live, rule->source, need.var);
  }
}

static void drop_dead_assignments(const Ts *ts, Rule *rule) {
  rule->calls = CLONE(rule->calls);
  EACH (call, rule->calls) {
    Subst kept = {0};
    EACH (assign, call->update)
      if (set_has(ts->locations.at[call->target].params, assign->var))
        PUSH(kept, *assign);
    call->update = kept;
  }
}

void ts_slice(Ts *ts) {
  Liveness live = {ts, NEW_ARRAY(bool *, ts->locations.len), {0}};
  for (Loc location = 0; location < ts->locations.len; location++)
    live.needed[location] = NEW_ARRAY(bool, ts->locations.at[location].params.len);
  EACH (rule, ts->rules)
    need_what_rule_reads(&live, rule);
  const Edges *into = edges_into(ts_edges(ts), ts->locations.len);
  while (live.pending.len) {
    const Need need = live.pending.at[--live.pending.len];
    EACH (edge, into[need.location])
      need_argument(&live, &ts->rules.at[edge->label], need);
  }
  for (Loc location = 0; location < ts->locations.len; location++) {
    Vars *params = &ts->locations.at[location].params, kept = {0};
    for (int i = 0; i < params->len; i++)
      if (live.needed[location][i])
        PUSH(kept, params->at[i]);
    *params = kept;
  }
  EACH (rule, ts->rules)
    drop_dead_assignments(ts, rule);
}
