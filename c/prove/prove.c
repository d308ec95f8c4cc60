#include "prove/prove.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/technique.h"
#include "prove/ranking.h"

static const Work RANKING_WORK = 30000000, MULTIPHASE_WORK = 3000000;

static bool find_ranking(Flow *flow, Component part, Edges entries, Multiphase multiphase,
                         Proof *proof) {
  Work limit = budget_narrow(RANKING_WORK);
  bool found = find_linear_ranking(flow, part, entries, proof);
  budget_restore(limit);
  if (found || multiphase == MULTIPHASE_NEVER || !technique_enabled(TECHNIQUE_MULTIPHASE))
    return found;
  limit = budget_narrow(MULTIPHASE_WORK);
  found = find_multiphase_ranking(flow, part, entries, multiphase == MULTIPHASE_WHOLE_LOOPS, proof);
  budget_restore(limit);
  return found;
}

/* An open loop is still nested: its iterations are the returns to its first entry. */
static Ints steps_into_head(Component part, Edges entries) {
  int head = part.nodes.at[part.nodes.len - 1];
  EACH (entry, entries)
    if (entry->target < head)
      head = entry->target;
  Ints steps = {0};
  EACH (edge, part.edges)
    if (edge->target == head)
      PUSH(steps, edge->label);
  return set_of(steps);
}

Proof *prove_component(Flow *flow, Component part, Edges entries, Multiphase multiphase) {
  Proof *proof = NEW(Proof);
  proof->locations = part.nodes;
  proof->rules = graph_labels(part.edges);
  if (!find_ranking(flow, part, entries, multiphase, proof)) {
    proof->strict = steps_into_head(part, entries);
    multiphase = MULTIPHASE_NEVER;
  }
  Edges candidates = CLONE(entries);
  APPEND(candidates, part.edges);
  const Components inner = graph_loops(graph_without(part.edges, proof->strict));
  EACH (loop, inner)
    PUSH(proof->inner, prove_component(flow, *loop, flow_entries(candidates, *loop), multiphase));
  return proof;
}

static void name_rules(Proof *proof, const Flow *flow) {
  proof->strict = CLONE(proof->strict);
  EACH (label, proof->strict)
    *label = flow->steps.at[*label].rule;
  EACH (label, proof->rules)
    *label = flow->steps.at[*label].rule;
  EACH (inner, proof->inner)
    name_rules(*inner, flow);
}

static bool is_recursive(const Ts *ts, const Flow *flow, Component part) {
  EACH (edge, part.edges) {
    const Step *step = &flow->steps.at[edge->label];
    if (step->call + 1 < ts->rules.at[step->rule].calls.len)
      return true;
  }
  return false;
}

Proofs prove(const Ts *ts, Multiphase multiphase) {
  const Pass outer = pass_switch(PASS_PROVE);
  Flow flow = flow_of(ts);
  const Edges *into = edges_into(flow.edges, ts->locations.len);
  const Components loops = graph_loops(flow.edges);
  Proofs proofs = {0};
  EACH (loop, loops) {
    if (is_recursive(ts, &flow, *loop))
      continue;
    Edges candidates = {0};
    EACH (node, loop->nodes)
      APPEND(candidates, into[*node]);
    Proof *proof = prove_component(&flow, *loop, flow_entries(candidates, *loop), multiphase);
    name_rules(proof, &flow);
    PUSH(proofs, proof);
  }
  pass_switch(outer);
  return proofs;
}

void proof_collect_open(Proof *proof, Proofs *open) {
  if (!proof->ranking)
    PUSH(*open, proof);
  else
    EACH (inner, proof->inner)
      proof_collect_open(*inner, open);
}

bool proof_is_complete(Proof *proof) {
  Proofs open = {0};
  proof_collect_open(proof, &open);
  return !open.len;
}

Component proof_component(const Proof *proof, const Flow *flow) {
  Component part = {.nodes = proof->locations};
  budget_spend(flow->edges.len);
  EACH (edge, flow->edges)
    if (set_has(part.nodes, edge->target) &&
        set_has(proof->rules, flow->steps.at[edge->label].rule))
      PUSH(part.edges, *edge);
  return part;
}
