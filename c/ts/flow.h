/* The linear view of a system: a graph with one step for each call of each rule. */
#ifndef MAXCORE_TS_FLOW_H
#define MAXCORE_TS_FLOW_H

#include "base/graph.h"
#include "math/farkas.h"
#include "ts/ts.h"

typedef struct {
  int source, target;
  Atoms guard;    /* convex */
  Subst update;   /* linear */
  Domain *domain; /* of the guard; see step_domain */
  int rule, call;
} Step;
typedef VEC(Step) Steps;

/* An edge's label is the index of its step. */
typedef struct {
  Steps steps;
  Edges edges;
} Flow;

/* Adds the rule's steps. A step also knows the size relations of the calls before it. */
void flow_add_rule(Flow *flow, const Rule *rule, int index);
Flow flow_of(const Ts *ts);
Domain *step_domain(Step *step);
/* The edges into `part` that are not among its own, out of the candidates. */
Edges flow_entries(Edges candidates, Component part);

/* The control-flow graph. An edge's label is the index of its rule. */
Edges ts_edges(const Ts *ts);
/* For each location, the indices of the rules that start there. */
Ints *ts_rules_from(const Ts *ts);
/* For each of `count` nodes, the edges that lead to it. */
Edges *edges_into(Edges edges, int count);
/* For each location, whether an edge leads back to it. Every cycle has such a location. */
bool *ts_loop_heads(const Ts *ts);

#endif
