#include "ts/simplify.h"

#include "base/budget.h"
#include "base/technique.h"
#include "ts/chain.h"
#include "ts/flow.h"
#include "ts/merge.h"
#include "ts/rule.h"
#include "ts/slice.h"
#include "ts/stops.h"

enum { MOST_SPLITS = 16, MOST_ROUNDS = 4 };

void ts_separate_start(Ts *ts) {
  if (!edges_into(ts_edges(ts), ts->locations.len)[ts->start].len)
    return;
  const Loc old = ts->start;
  ts->start = ts->locations.len;
  PUSH(ts->locations, ts->locations.at[old]);
  PUSH(ts->rules, rule_jump(ts->start, (Atoms){0}, old, (Subst){0}));
}

/* Adds the rule as cases in which each linear p != 0 is p < 0 or p > 0, while `splits` lasts. */
static void add_split(Rules *rules, Rule rule, int *splits) {
  if (!rule_normalise(&rule))
    return;
  for (int i = 0; *splits > 0 && i < rule.guard.len; i++) {
    const Atom atom = rule.guard.at[i];
    if (atom.rel != REL_NE || !poly_is_linear(atom.poly))
      continue;
    --*splits;
    for (int side = 0; side < 2; side++) {
      Rule half = rule;
      half.guard = CLONE(rule.guard);
      half.guard.at[i] = atom_gt(side ? atom.poly : poly_neg(atom.poly), poly_int(0));
      add_split(rules, half, splits);
    }
    return;
  }
  PUSH(*rules, rule);
}

static void normalise_rules(Ts *ts, int splits_each) {
  Rules rules = {0};
  EACH (rule, ts->rules) {
    int splits = splits_each;
    add_split(&rules, *rule, &splits);
  }
  ts->rules = rules_merge(rules);
  ts_drop_unreachable(ts);
}

Ts *ts_prepare(const Ts *input) {
  Ts *ts = ts_copy(input);
  ts_drop_unreachable(ts);
  ts_separate_start(ts);
  ts_slice(ts);
  normalise_rules(ts, 0);
  ts = ts_add_stops(ts);
  normalise_rules(ts, MOST_SPLITS);
  return ts;
}

void ts_simplify(Ts *ts, int paths) {
  ts_drop_unreachable(ts);
  ts_slice(ts);
  for (int round = 0; round < MOST_ROUNDS && technique_enabled(TECHNIQUE_CHAINING); round++) {
    const bool changed = ts_chain(ts, round ? paths : 0);
    if (changed) {
      ts_slice(ts);
      normalise_rules(ts, 0);
      ts_slice(ts);
    } else if (round) {
      break;
    }
  }
}

bool ts_has_loops(const Ts *ts) { return graph_loops(ts_edges(ts)).len > 0; }
