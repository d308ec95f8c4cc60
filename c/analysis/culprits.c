#include "analysis/culprits.h"

#include "base/budget.h"
#include "base/set.h"
#include "math/project.h"

#include <string.h>

typedef struct {
  Ints locations, strict;
  int depth;
  const Polys *ranking; /* as in Proof */
} Lap;
typedef VEC(Lap) Laps;

/* With a flow, the proof speaks of its steps. */
static void add_laps(Laps *laps, const Proof *proof, const Flow *flow, int depth) {
  const Ints strict = CLONE(proof->strict);
  for (int i = 0; flow && i < strict.len; i++)
    strict.at[i] = flow->steps.at[strict.at[i]].rule;
  PUSH(*laps, (Lap){proof->locations, strict, depth, proof->ranking});
  EACH (inner, proof->inner)
    add_laps(laps, *inner, flow, depth + 1);
}

/* An attempt has no proofs for recursive components, so they are proved here. */
static Laps laps_of(const Attempt *attempt) {
  Laps laps = {0};
  Ints proved = {0};
  EACH (proof, attempt->proofs) {
    add_laps(&laps, *proof, NULL, 0);
    APPEND(proved, (*proof)->locations);
  }
  proved = set_of(proved);
  Flow flow = flow_of(attempt->unfolded);
  const Components parts = graph_loops(flow.edges);
  EACH (part, parts)
    if (!set_has(proved, part->nodes.at[0])) {
      const Edges entries = flow_entries(flow.edges, *part);
      add_laps(&laps, prove_component(&flow, *part, entries, MULTIPHASE_WHOLE_LOOPS), &flow, 0);
    }
  return laps;
}

static bool is_counted(const Ts *ts, const Lap *lap, const Solution *known) {
  bool reported = false;
  EACH (location, lap->locations)
    EACH (loop, known->loops)
      if (strcmp(loop->location, ts->locations.at[*location].name) == 0) {
        if (!loop->per_entry.text)
          return false;
        reported = true;
      }
  return reported;
}

Ints endless_rules(const Attempt *attempt, const Solution *known) {
  const Laps laps = laps_of(attempt);
  Ints rules = {0};
  EACH (lap, laps)
    if (!lap->ranking && !is_counted(attempt->unfolded, lap, known))
      APPEND(rules, lap->strict);
  return set_of(rules);
}

static bool is_reported_by(const Ts *ts, const Lap *lap, const LoopReport *loop) {
  EACH (index, lap->locations) {
    const Location *location = &ts->locations.at[*index];
    const char *phase = location->phase.len ? atoms_string(location->phase, ts_var_name, ts) : "";
    if (lap->depth == loop->depth && strcmp(loop->location, location->name) == 0 &&
        strcmp(loop->phase ? loop->phase : "", phase) == 0)
      return true;
  }
  return false;
}

/* The variables whose values flow into these, anywhere in the system. */
static Vars with_sources(const Flow *flow, Vars vars) {
  for (int known = 0; known < vars.len && budget_spend(flow->steps.len);) {
    known = vars.len;
    Vars more = CLONE(vars);
    EACH (step, flow->steps)
      EACH (assign, step->update)
        if (set_has(vars, assign->var))
          poly_collect_vars(assign->value, &more);
    vars = set_of(more);
  }
  return vars;
}

static bool resets_any(const Ts *ts, const Step *step, Vars vars) {
  const Vars params = ts->locations.at[step->source].params;
  EACH (assign, ts->rules.at[step->rule].calls.at[step->call].update) {
    const Poly value = subst_value(step->update, assign->var);
    if (set_has(vars, assign->var) && poly_has_locals(assign->value) &&
        !(project_upper_bounds(step->guard, value, params).len &&
          project_upper_bounds(step->guard, poly_neg(value), params).len))
      return true;
  }
  return false;
}

static Ints resets_of(const Ts *ts, Vars ranked) {
  const Flow flow = flow_of(ts);
  const Vars feeding = with_sources(&flow, ranked);
  Ints rules = {0};
  EACH (step, flow.steps)
    if (resets_any(ts, step, feeding))
      PUSH(rules, step->rule);
  return set_of(rules);
}

static void collect_ranked_vars(const Lap *lap, Vars *vars) {
  for (int i = 0; lap->ranking && i < lap->locations.len; i++)
    EACH (function, lap->ranking[i])
      poly_collect_vars(*function, vars);
}

/* The rules of the set that no component with another of them leads to. */
static Ints earliest(const Ts *ts, Ints rules) {
  const Edges edges = ts_edges(ts);
  const Components loops = graph_loops(edges);
  Ints first = {0}, later = {0};
  EACH (loop, loops) {
    const Ints own = set_intersection(graph_labels(loop->edges), rules);
    if (own.len && !set_has(later, loop->nodes.at[0])) {
      APPEND(first, own);
      later = set_union(later, set_of(graph_order(edges, loop->nodes)));
    }
  }
  return set_of(first);
}

Blame blame_of(const Attempt *attempt) {
  const Laps laps = laps_of(attempt);
  Ints rules = {0};
  Vars ranked = {0};
  EACH (loop, attempt->solution.loops)
    EACH (lap, laps)
      if (loop->obstacle && is_reported_by(attempt->unfolded, lap, loop)) {
        APPEND(rules, lap->strict);
        collect_ranked_vars(lap, &ranked);
      }
  rules = set_of(rules);
  const Ts *ts = attempt->unfolded;
  return (Blame){rules, earliest(ts, rules), resets_of(ts, set_of(ranked))};
}
