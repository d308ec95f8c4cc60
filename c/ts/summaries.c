/* The summary of a location is a union of polyhedra over its parameters and its results, which
 * contains every call of it that returns. Each rule has a few slots in it, so that base cases stay
 * apart from recursive ones: "n, or 0 if n is negative" has no convex upper bound.
 *
 * Components are solved callees first, from empty summaries upwards, with widening. A sweep that
 * changes nothing has shown that each rule keeps to its summary if its callees do, which is an
 * induction on the height of a call. Without budget, a summary says nothing. */
#include "ts/summaries.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/technique.h"
#include "math/cases.h"
#include "math/join.h"
#include "math/linearise.h"
#include "math/project.h"
#include "ts/flow.h"
#include "ts/rule.h"

enum { SLOTS = 4, EXACT_JOINS = 4, MOST_WAYS = 16, MOST_SPLITS = 5 };
static const Work COMPONENT_WORK = 10000000, RULE_WORK = 1000000;

typedef struct {
  Atoms atoms;
  int changes; /* 0 while it is empty */
} Slot;

typedef struct {
  const Ts *ts;
  const Ints *from;
  Slot *slots;    /* SLOTS for each rule */
  Cases *summary; /* for each location */
} Summariser;

/* One choice of a case for each call so far. */
typedef struct {
  Atoms atoms;
  int slot;
} Way;
typedef VEC(Way) Ways;

static Var result_var(const Ts *ts, int index) { return ts->vars.len + index; }

static Atoms convex(Atoms atoms) { return atoms_tidy(linear_view(atoms).guard); }

/* A case of the callee's summary, in the caller's terms. A jump returns the caller's results. */
static Atoms at_call(const Ts *ts, Atoms atoms, const Call *call) {
  Subst values = CLONE(call->update);
  for (int i = 0; i < call->results.len; i++)
    PUSH(values, (Assign){result_var(ts, i), poly_var(call->results.at[i])});
  return atoms_subst(atoms, subst_of(values));
}

static Ways through_call(const Summariser *summariser, Ways ways, const Call *call, Ints part) {
  Cases cases = summariser->summary[call->target];
  if (cases.len > 1 && ways.len * cases.len > MOST_WAYS) {
    const Atoms hull = join_all(cases);
    cases = (Cases){0};
    PUSH(cases, hull);
  }
  Ways longer = {0};
  EACH (way, ways)
    for (int i = 0; i < cases.len; i++) {
      const Atoms atoms = atoms_and(way->atoms, at_call(summariser->ts, cases.at[i], call));
      const int slot = set_has(part, call->target) ? way->slot : way->slot * cases.len + i;
      if (!guard_is_empty(atoms_tidy(atoms)))
        PUSH(longer, (Way){atoms, slot % SLOTS});
    }
  return longer;
}

static Ways ways_through(const Summariser *summariser, const Rule *rule, Ints part) {
  Way first = {rule->guard, 0};
  for (int i = 0; i < rule->results.len; i++)
    first.atoms = atoms_with(first.atoms,
                             atom_eq(poly_var(result_var(summariser->ts, i)), rule->results.at[i]));
  Ways ways = {0};
  PUSH(ways, first);
  EACH (call, rule->calls)
    if (summariser->ts->locations.at[call->target].results)
      ways = through_call(summariser, ways, call, part);
  return ways;
}

/* `lasting` holds in all that the slot will ever receive. */
static bool absorb(Slot *slot, Atoms added, Atoms lasting) {
  if (slot->changes && case_within(added, slot->atoms))
    return false;
  if (!slot->changes)
    slot->atoms = added;
  else if (slot->changes <= EXACT_JOINS)
    slot->atoms = join(slot->atoms, added);
  else
    slot->atoms = linear_minimise(atoms_and(join_by_dropping(slot->atoms, added), lasting));
  slot->changes++;
  return true;
}

static bool update_rule(const Summariser *summariser, int index, Ints part) {
  const Rule *rule = &summariser->ts->rules.at[index];
  const Location *source = &summariser->ts->locations.at[rule->source];
  Vars kept = CLONE(source->params);
  for (int i = 0; i < source->results; i++)
    PUSH(kept, result_var(summariser->ts, i));
  const Atoms enabled = project_onto(convex(rule->guard), source->params);
  const Ways ways = ways_through(summariser, rule, part);
  bool changed = false;
  EACH (way, ways) {
    const Atoms added = linear_minimise(project_onto(convex(way->atoms), kept));
    if (!linear_empty(added) && budget_left())
      changed |= absorb(&summariser->slots[SLOTS * index + way->slot], added, enabled);
  }
  return changed;
}

static bool update_location(const Summariser *summariser, Loc location, Ints part) {
  Cases cases = {0};
  bool changed = false;
  EACH (index, summariser->from[location]) {
    changed |= update_rule(summariser, *index, part);
    for (int i = SLOTS * *index; i < SLOTS * (*index + 1); i++)
      if (summariser->slots[i].changes)
        PUSH(cases, summariser->slots[i].atoms);
  }
  summariser->summary[location] = cases;
  return changed;
}

static void summarise(const Summariser *summariser, Component part) {
  const Work limit = budget_narrow(COMPONENT_WORK);
  for (bool changed = true; changed && budget_left();) {
    changed = false;
    for (int i = part.nodes.len; i-- > 0;)
      if (summariser->ts->locations.at[part.nodes.at[i]].results)
        changed |= update_location(summariser, part.nodes.at[i], part.nodes) && part.edges.len;
  }
  for (int i = 0; !budget_left() && i < part.nodes.len; i++)
    summariser->summary[part.nodes.at[i]] = cases_all();
  budget_restore(limit);
}

/* The cases of the callee's summary that fit what is known before the call, with that knowledge. */
static Cases outcomes_of(const Summariser *summariser, const Rule *rule, int index) {
  const Call *call = &rule->calls.at[index];
  Atoms known = rule->guard;
  for (int i = 0; i <= index; i++)
    known = atoms_and(known, rule->calls.at[i].size);
  Vars kept = CLONE(call->results);
  EACH (param, summariser->ts->locations.at[call->target].params)
    poly_collect_vars(subst_value(call->update, *param), &kept);
  kept = set_of(kept);
  Cases outcomes = {0};
  EACH (atoms, summariser->summary[call->target]) {
    const Atoms both = convex(atoms_and(known, at_call(summariser->ts, *atoms, call)));
    if (!linear_empty(both))
      PUSH(outcomes, linear_minimise(project_onto(both, kept)));
  }
  return outcomes;
}

static bool bounds_all(Atoms atoms, Vars results) {
  const Vars others = set_difference(atoms_vars(atoms), results);
  EACH (result, results)
    if (!project_upper_bounds(atoms, poly_var(*result), others).len ||
        !project_upper_bounds(atoms, poly_neg(poly_var(*result)), others).len)
      return false;
  return true;
}

/* A condition that the rule's guard can test, which one outcome has and another contradicts. */
static bool find_separator(const Rule *rule, Cases outcomes, Atom *separator) {
  Vars results = {0};
  EACH (call, rule->calls)
    APPEND(results, call->results);
  results = set_of(results);
  EACH (outcome, outcomes) {
    const Atoms before =
        as_inequalities(project_onto(*outcome, set_difference(atoms_vars(*outcome), results)));
    EACH (atom, before)
      EACH (other, outcomes)
        if (linear_empty(atoms_with(*other, *atom))) {
          *separator = *atom;
          return true;
        }
  }
  return false;
}

static Atoms those_about(Atoms atoms, Vars vars) {
  Atoms kept = {0};
  EACH (atom, atoms)
    if (set_intersection(atoms_vars((Atoms){atom, 1, 1}), vars).len)
      PUSH(kept, *atom);
  return kept;
}

/* Adds the rule with sizes for its calls from `first` on, in several cases while `splits` lasts. */
static void add_sized(const Summariser *summariser, Rules *rules, Rule rule, int first,
                      int *splits) {
  rule.calls = CLONE(rule.calls);
  for (int i = first; i + 1 < rule.calls.len; i++) {
    const Vars results = set_of(CLONE(rule.calls.at[i].results));
    const Cases outcomes = results.len ? outcomes_of(summariser, &rule, i) : (Cases){0};
    if (!outcomes.len || !budget_left())
      continue;
    const Atoms size = those_about(join_all(outcomes), results);
    Atom separator;
    if (*splits > 0 && !bounds_all(size, results) && find_separator(&rule, outcomes, &separator)) {
      --*splits;
      for (int side = 0; side < 2; side++) {
        Rule half = rule;
        half.guard = atoms_tidy(atoms_with(rule.guard, side ? atom_not(separator) : separator));
        if (!guard_is_empty(half.guard))
          add_sized(summariser, rules, half, i, splits);
      }
      return;
    }
    rule.calls.at[i].size = size;
  }
  PUSH(*rules, rule);
}

static bool receives_results(const Ts *ts) {
  EACH (rule, ts->rules)
    EACH (call, rule->calls)
      if (call->results.len)
        return true;
  return false;
}

void ts_add_sizes(Ts *ts) {
  if (!technique_enabled(TECHNIQUE_INVARIANTS) || !receives_results(ts))
    return;
  const Pass outer = pass_switch(PASS_INVARIANTS);
  const Summariser summariser = {ts, ts_rules_from(ts), NEW_ARRAY(Slot, SLOTS * ts->rules.len),
                                 NEW_ARRAY(Cases, ts->locations.len)};
  const Components parts = graph_components(ts_edges(ts));
  for (int i = parts.len; i-- > 0;)
    summarise(&summariser, parts.at[i]);
  Rules rules = {0};
  EACH (rule, ts->rules) {
    const Work limit = budget_narrow(RULE_WORK);
    add_sized(&summariser, &rules, *rule, 0, &(int){MOST_SPLITS});
    budget_restore(limit);
  }
  ts->rules = rules;
  pass_switch(outer);
}
