/* The paper's nestedLoopTrans, without its cloning.
 *
 * split: a proof already divides its component into the strict rules, the inner components, and the
 * rules between those, which form no cycle. That is the body of one loop.
 *
 * moveSourceLocation: the paper sends a run through the graph to another location with a flag set.
 * Here it goes there directly. A loop whose entries, strict rules and exits do not all meet at one
 * location gets a fresh head. A rule then leads to the first head on its way, and sets the control
 * variable to a route; the head passes the run on along that route, at no cost. For an exit, that
 * is the paper's exitToentry.
 *
 * Each rule thus becomes one path of the same cost and effect, and the size grows by the depth. */
#include "transform/nest.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/table.h"

#include <string.h>

enum { NO_HEAD = -1, MANY_HEADS = -2 };

/* One stop on the way of a call. */
typedef struct {
  int loop;
  enum { LEAVE, REPEAT, ENTER } kind;
} Visit;
typedef VEC(Visit) Way;

/* Where a way continues. */
typedef struct {
  Loc location;
  int route;     /* the value of the control variable there, or 0 */
  int iteration; /* the loop whose iteration ends with the step to there, or NO_LOOP */
} Hop;

typedef struct {
  Hop hop;
  Loc head;
} RouteKey;

typedef struct {
  const Ts *old;
  Nested nested;
  int *owner;  /* for each old rule, the innermost loop that it belongs to */
  int *routes; /* for each loop, how many its head has */
  Table route_of, sink_of;
} Nester;

static void split(Nester *nester, const Proof *proof, int parent) {
  const int loop = nester->nested.loops.len;
  PUSH(nester->nested.loops, (Loop){.head = NO_HEAD, .parent = parent, .proof = proof});
  EACH (location, proof->locations)
    nester->nested.loop_of.at[*location] = loop;
  EACH (rule, proof->rules)
    nester->owner[*rule] = loop;
  EACH (inner, proof->inner)
    split(nester, *inner, loop);
}

static void add_entering(const Nested *nested, int loop, int owner, Way *way) {
  if (loop == owner)
    return;
  add_entering(nested, nested->loops.at[loop].parent, owner, way);
  PUSH(*way, (Visit){loop, ENTER});
}

/* The way of one call. A rule without calls has one way, out of all its loops. */
static Way way_of(const Nester *nester, int index, int call) {
  const Nested *nested = &nester->nested;
  const Rule *rule = &nester->old->rules.at[index];
  const bool jump = call + 1 >= rule->calls.len;
  const int owner = jump ? nester->owner[index] : NO_LOOP;
  Way way = {0};
  for (int loop = nested->loop_of.at[rule->source]; jump && loop != owner;
       loop = nested->loops.at[loop].parent)
    PUSH(way, (Visit){loop, LEAVE});
  if (owner != NO_LOOP && set_has(nested->loops.at[owner].proof->strict, index))
    PUSH(way, (Visit){owner, REPEAT});
  if (rule->calls.len)
    add_entering(nested, nested->loop_of.at[rule->calls.at[call].target], owner, &way);
  return way;
}

static Loc add_location(Nested *nested, Location location, int loop) {
  PUSH(nested->ts->locations, location);
  PUSH(nested->loop_of, loop);
  return nested->ts->locations.len - 1;
}

static Var fresh_var(Ts *ts, const char *stem) {
  const char *name = stem;
  for (int i = 0, number = 1; i < ts->vars.len; i++)
    if (strcmp(ts->vars.at[i], name) == 0) {
      name = str_format("%s%d", stem, number++);
      i = -1;
    }
  return ts_add_var(ts, name);
}

static void add_fresh_head(Nested *nested, int loop) {
  if (nested->control < 0)
    nested->control = fresh_var(nested->ts, "route");
  Location head = nested->ts->locations.at[nested->loops.at[loop].proof->locations.at[0]];
  head.params = set_union((Vars){0}, (Vars){&nested->control, 1, 1});
  nested->loops.at[loop].head = add_location(nested, head, loop);
}

static void choose_heads(Nester *nester) {
  Nested *nested = &nester->nested;
  for (int i = 0; i < nester->old->rules.len; i++) {
    const Rule *rule = &nester->old->rules.at[i];
    for (int call = 0; !call || call < rule->calls.len; call++) {
      const Way way = way_of(nester, i, call);
      EACH (visit, way) {
        const Loc at = visit->kind == LEAVE ? rule->source : rule->calls.at[call].target;
        Loc *head = &nested->loops.at[visit->loop].head;
        const bool fits =
            nested->loop_of.at[at] == visit->loop && (*head == NO_HEAD || *head == at);
        *head = fits ? at : MANY_HEADS;
      }
    }
  }
  for (int loop = 0; loop < nested->loops.len; loop++)
    if (nested->loops.at[loop].head < 0)
      add_fresh_head(nested, loop);
}

static Subst with_route(const Nested *nested, Subst update, int route) {
  if (!route)
    return update;
  update = CLONE(update);
  PUSH(update, (Assign){nested->control, poly_int(route)});
  return subst_of(update);
}

static void add_rule(Nested *nested, Rule rule, int iteration) {
  PUSH(nested->ts->rules, rule);
  PUSH(nested->iteration, iteration);
}

/* The route on which the loop's head passes a run on to `next`, with the values of `carried`. */
static int route_via(Nester *nester, int loop, Hop next, Vars carried) {
  Nested *nested = &nester->nested;
  const Loc head = nested->loops.at[loop].head;
  int *route = table_at(&nester->route_of, &(RouteKey){next, head}, sizeof(RouteKey));
  if (*route != ABSENT)
    return *route;
  *route = ++nester->routes[loop];
  Vars *params = &nested->ts->locations.at[head].params;
  *params = set_union(*params, carried);
  const Atoms guard = atoms_with((Atoms){0}, atom_eq(poly_var(nested->control), poly_int(*route)));
  add_rule(nested,
           rule_jump(head, guard, next.location, with_route(nested, (Subst){0}, next.route)),
           next.iteration);
  return *route;
}

static void note_entry(Loop *loop, int route, Loc target) {
  EACH (entry, loop->entries)
    if (entry->route == route)
      return;
  const Proof *proof = loop->proof;
  PUSH(loop->entries,
       (LoopEntry){route, proof->ranking ? proof->ranking[set_find(proof->locations, target)]
                                         : (Polys){0}});
}

/* Lays the routes of a way that ends at `target`, and returns its first hop. */
static Hop move_source_location(Nester *nester, Way way, Loc target) {
  Nested *nested = &nester->nested;
  const Vars carried = nested->ts->locations.at[target].params;
  Hop hop = {target, 0, NO_LOOP};
  for (int i = way.len; i-- > 0;) {
    const Visit visit = way.at[i];
    Loop *loop = &nested->loops.at[visit.loop];
    if (!set_has(loop->proof->locations, loop->head))
      hop = (Hop){loop->head, route_via(nester, visit.loop, hop, carried), NO_LOOP};
    if (visit.kind == REPEAT)
      hop.iteration = visit.loop;
    if (visit.kind == ENTER)
      note_entry(loop, hop.route, target);
  }
  return hop;
}

/* The location at which runs end that return this many results from inside a loop. */
static Loc sink_for(Nester *nester, int results) {
  int *sink = table_at(&nester->sink_of, &results, sizeof results);
  if (*sink != ABSENT)
    return *sink;
  Location end = {.name = "end", .results = results};
  Rule rule = {.source = nester->nested.ts->locations.len};
  for (int i = 0; i < results; i++) {
    PUSH(end.params, fresh_var(nester->nested.ts, "returned"));
    PUSH(rule.results, poly_var(end.params.at[i]));
  }
  add_rule(&nester->nested, rule, NO_LOOP);
  return *sink = add_location(&nester->nested, end, NO_LOOP);
}

static Rule jump_to_sink(Nester *nester, Rule rule) {
  Call call = {.target = sink_for(nester, rule.results.len)};
  const Vars params = nester->nested.ts->locations.at[call.target].params;
  for (int i = 0; i < params.len; i++)
    PUSH(call.update, (Assign){params.at[i], rule.results.at[i]});
  rule.results = (Polys){0};
  rule.calls = CLONE(rule.calls);
  PUSH(rule.calls, call);
  return rule;
}

static void move_rule(Nester *nester, int index) {
  Nested *nested = &nester->nested;
  Rule rule = nester->old->rules.at[index];
  const int loop = nested->loop_of.at[rule.source];
  if (!rule.calls.len && loop != NO_LOOP &&
      (nested->loops.at[loop].parent != NO_LOOP || nested->loops.at[loop].head != rule.source))
    rule = jump_to_sink(nester, rule);
  rule.calls = CLONE(rule.calls);
  Hop hop = {.iteration = NO_LOOP};
  for (int i = 0; i < rule.calls.len; i++) {
    Call *call = &rule.calls.at[i];
    hop = move_source_location(nester, way_of(nester, index, i), call->target);
    call->target = hop.location;
    call->update = with_route(nested, call->update, hop.route);
  }
  add_rule(nested, rule, hop.iteration);
}

/* A fresh head has the parameters of all its routes. Those that a route does not need are 0. */
static void fill_unused_params(const Ts *ts, Rule *rule) {
  EACH (call, rule->calls) {
    const Vars missing = set_difference(ts->locations.at[call->target].params,
                                        ts->locations.at[rule->source].params);
    Subst update = CLONE(call->update);
    EACH (var, missing)
      if (!subst_find(call->update, *var))
        PUSH(update, (Assign){*var, poly_int(0)});
    call->update = subst_of(update);
  }
}

Nested nested_loop_trans(const Ts *ts, Proofs proofs) {
  const Pass outer = pass_switch(PASS_NEST);
  Nester nester = {ts, {.ts = ts_copy(ts), .control = -1}, .owner = NEW_ARRAY(int, ts->rules.len)};
  nester.nested.ts->rules = (Rules){0};
  for (int i = 0; i < ts->locations.len; i++)
    PUSH(nester.nested.loop_of, NO_LOOP);
  for (int i = 0; i < ts->rules.len; i++)
    nester.owner[i] = NO_LOOP;
  EACH (proof, proofs)
    split(&nester, *proof, NO_LOOP);
  nester.routes = NEW_ARRAY(int, nester.nested.loops.len);
  choose_heads(&nester);
  for (int i = 0; i < ts->rules.len; i++)
    move_rule(&nester, i);
  EACH (rule, nester.nested.ts->rules)
    fill_unused_params(nester.nested.ts, rule);
  pass_switch(outer);
  return nester.nested;
}

LoopForest nested_forest(const Nested *nested) {
  LoopForest forest = {.loop_of = nested->loop_of};
  EACH (loop, nested->loops) {
    PUSH(forest.parent, loop->parent);
    PUSH(forest.head, loop->head);
  }
  return forest;
}
