/* Definition 2, checked on the result alone. */
#include "transform/nest.h"

#include "base/set.h"
#include "ts/flow.h"

bool nested_contains(const Nested *nested, int loop, Loc location) {
  int inner = nested->loop_of.at[location];
  while (inner != loop && inner != NO_LOOP)
    inner = nested->loops.at[inner].parent;
  return inner == loop;
}

/* The location that stands for `location` in the body of `loop`: itself, or an inner head. */
static Loc representative(const Nested *nested, int loop, Loc location) {
  for (int inner = nested->loop_of.at[location]; inner != loop;
       inner = nested->loops.at[inner].parent)
    location = nested->loops.at[inner].head;
  return location;
}

/* Whether the rule ends in a route on which the head leaves its loop at once. */
static bool carries_exit(const Nested *nested, int loop, const Rule *rule) {
  const Poly *route = subst_find(rule->calls.at[rule->calls.len - 1].update, nested->control);
  if (!route)
    return false;
  EACH (next, nested->ts->rules)
    if (next->source == nested->loops.at[loop].head &&
        nested_contains(nested, loop, next->calls.at[0].target) &&
        !atoms_are_false(atoms_tidy(
            atoms_subst(next->guard, (Subst){&(Assign){nested->control, *route}, 1, 1}))))
      return false;
  return true;
}

static const char *check_loop(const Nested *nested, int loop) {
  const Ts *ts = nested->ts;
  const Loc head = nested->loops.at[loop].head;
  Edges body = {0};
  for (int i = 0; i < ts->rules.len; i++) {
    const Rule *rule = &ts->rules.at[i];
    const bool inside = nested_contains(nested, loop, rule->source);
    const Loc jump = rule->calls.len ? rule->calls.at[rule->calls.len - 1].target : -1;
    const bool stays = jump >= 0 && nested_contains(nested, loop, jump);
    if (inside && !stays && rule->source != head)
      return "is left elsewhere than at its head";
    EACH (call, rule->calls)
      if (!inside && call->target != head && nested_contains(nested, loop, call->target))
        return "is entered elsewhere than at its head";
    if (!inside || !stays)
      continue;
    if (jump == head && nested->iteration.at[i] != loop && !carries_exit(nested, loop, rule))
      return "has a cycle that its ranking function does not count";
    const Edge edge = {representative(nested, loop, rule->source),
                       representative(nested, loop, jump), i};
    if (jump != head && (edge.source != edge.target || nested->loop_of.at[jump] == loop))
      PUSH(body, edge);
  }
  return graph_loops(body).len ? "has a cycle that avoids its head" : NULL;
}

/* Cycles outside all loops are left only where a rule recurs. */
static bool has_unnested_cycle(const Nested *nested) {
  const Flow flow = flow_of(nested->ts);
  const Components cycles = graph_loops(flow.edges);
  EACH (cycle, cycles) {
    bool recurs = false, outside = false;
    EACH (edge, cycle->edges) {
      const Step *step = &flow.steps.at[edge->label];
      recurs |= step->call + 1 < nested->ts->rules.at[step->rule].calls.len;
      outside |= nested->loop_of.at[step->source] == NO_LOOP;
    }
    if (outside && !recurs)
      return true;
  }
  return false;
}

const char *nested_check(const Nested *nested) {
  const char *fault = ts_check(nested->ts);
  if (fault)
    return fault;
  for (int loop = 0; loop < nested->loops.len; loop++) {
    fault = check_loop(nested, loop);
    if (fault)
      return str_format("the loop at %s %s",
                        nested->ts->locations.at[nested->loops.at[loop].head].name, fault);
  }
  return has_unnested_cycle(nested) ? "a cycle belongs to no loop" : NULL;
}
