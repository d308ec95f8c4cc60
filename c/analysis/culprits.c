#include "analysis/culprits.h"

#include "base/set.h"
#include "math/project.h"

#include <string.h>

typedef struct {
  Ints locations, strict;
  int depth;
  bool open;
} Lap;
typedef VEC(Lap) Laps;

/* With a flow, the proof speaks of its steps. */
static void add_laps(Laps *laps, const Proof *proof, const Flow *flow, int depth) {
  const Ints strict = CLONE(proof->strict);
  for (int i = 0; flow && i < strict.len; i++)
    strict.at[i] = flow->steps.at[strict.at[i]].rule;
  PUSH(*laps, (Lap){proof->locations, strict, depth, !proof->ranking});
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
    if (lap->open && !is_counted(attempt->unfolded, lap, known))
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

Ints blamed_rules(const Attempt *attempt) {
  const Laps laps = laps_of(attempt);
  Ints rules = {0};
  EACH (loop, attempt->solution.loops)
    EACH (lap, laps)
      if (loop->obstacle && is_reported_by(attempt->unfolded, lap, loop))
        APPEND(rules, lap->strict);
  return set_of(rules);
}

static bool is_arbitrary(const Ts *ts, const Rule *rule, const Step *step) {
  const Vars params = ts->locations.at[step->source].params;
  EACH (assign, rule->calls.at[step->call].update) {
    const Poly value = subst_value(step->update, assign->var);
    if (poly_has_locals(assign->value) &&
        !(project_upper_bounds(step->guard, value, params).len &&
          project_upper_bounds(step->guard, poly_neg(value), params).len))
      return true;
  }
  return false;
}

Ints arbitrary_rules(const Ts *ts, Ints later) {
  const Flow flow = flow_of(ts);
  Edges reversed = {0};
  EACH (edge, flow.edges)
    PUSH(reversed, (Edge){edge->target, edge->source, edge->label});
  Ints goals = {0}, rules = {0};
  EACH (index, later)
    PUSH(goals, ts->rules.at[*index].source);
  const Ints before = set_of(graph_order(reversed, set_of(goals)));
  EACH (step, flow.steps)
    if (set_has(before, step->target) && is_arbitrary(ts, &ts->rules.at[step->rule], step))
      PUSH(rules, step->rule);
  return set_of(rules);
}
