#include "ts/flow.h"

#include "base/set.h"
#include "math/linearise.h"

void flow_add_rule(Flow *flow, const Rule *rule, int index) {
  Atoms known = rule->guard;
  for (int i = 0; i < rule->calls.len; i++) {
    const Call *call = &rule->calls.at[i];
    LinearView view = linear_view(known);
    for (int earlier = 0; earlier < i; earlier++)
      linearise_update(&view, rule->calls.at[earlier].update);
    const Subst update = linearise_update(&view, call->update);
    PUSH(flow->edges, (Edge){rule->source, call->target, flow->steps.len});
    PUSH(flow->steps,
         (Step){rule->source, call->target, atoms_tidy(view.guard), update, NULL, index, i});
    if (call->size.len)
      known = atoms_and(known, linear_part(call->size));
  }
}

Flow flow_of(const Ts *ts) {
  Flow flow = {0};
  for (int i = 0; i < ts->rules.len; i++)
    flow_add_rule(&flow, &ts->rules.at[i], i);
  return flow;
}

Domain *step_domain(Step *step) {
  if (!step->domain) {
    step->domain = domain_of(step->guard);
    mem_pin();
  }
  return step->domain;
}

Edges flow_entries(Edges candidates, Component part) {
  const Ints own = graph_labels(part.edges);
  Edges entries = {0};
  EACH (edge, candidates)
    if (set_has(part.nodes, edge->target) && !set_has(own, edge->label))
      PUSH(entries, *edge);
  return entries;
}

Edges ts_edges(const Ts *ts) {
  Edges edges = {0};
  for (int i = 0; i < ts->rules.len; i++)
    EACH (call, ts->rules.at[i].calls)
      PUSH(edges, (Edge){ts->rules.at[i].source, call->target, i});
  return edges;
}

Ints *ts_rules_from(const Ts *ts) {
  Ints *from = NEW_ARRAY(Ints, ts->locations.len);
  for (int i = 0; i < ts->rules.len; i++)
    PUSH(from[ts->rules.at[i].source], i);
  return from;
}

Edges *edges_into(Edges edges, int count) {
  Edges *into = NEW_ARRAY(Edges, count);
  EACH (edge, edges)
    PUSH(into[edge->target], *edge);
  return into;
}

bool *ts_loop_heads(const Ts *ts) {
  const Edges edges = ts_edges(ts);
  Loc start = ts->start;
  const Ints order = graph_order(edges, (Ints){&start, 1, 1});
  int *place = NEW_ARRAY(int, ts->locations.len);
  for (int i = 0; i < order.len; i++)
    place[order.at[i]] = i + 1;
  bool *heads = NEW_ARRAY(bool, ts->locations.len);
  EACH (edge, edges)
    heads[edge->target] |= place[edge->source] && place[edge->target] <= place[edge->source];
  return heads;
}
