/* Components are solved in program order, each by sweeps over its locations. States are joined
 * exactly for the first laps round a loop, and while equations are still being lost. After that a
 * location keeps only those of its candidate facts that every new state satisfies, which must end.
 * The candidates are the facets of its earlier states and what the loop's guards suggest.
 *
 * A sweep that changes nothing has shown each state to contain the images of its predecessors, so
 * the result is inductive. Without budget no fact can be confirmed, and all are dropped. */
#include "ts/invariants.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/technique.h"
#include "math/join.h"
#include "math/project.h"
#include "ts/rule.h"
#include "ts/slice.h"

enum { EXACT_LAPS = 2, EXACT_SWEEPS = 12, MOST_SUGGESTIONS = 40 };
static const Work COMPONENT_WORK = 12000000;

typedef struct {
  Atoms candidates; /* inequalities */
  int version, laps, place;
} Progress;

typedef struct {
  int version; /* of the source's state that `image` comes from; 0 for none */
  Invariant image;
} Cached;

typedef struct {
  const Flow *flow;
  const Vars *vars;
  Edges *into;
  Invariant *state;
  Progress *progress;
  Cached *cache;
} Analyser;

static Invariant image_of(const Analyser *analyser, const Step *step, Atoms before) {
  const Atoms guard = atoms_tidy(atoms_and(before, step->guard));
  if (step->guard.len && linear_empty(linear_relevant(guard, atoms_vars(step->guard))))
    return (Invariant){0};
  const Atoms after =
      linear_minimise(project_image(guard, step->update, analyser->vars[step->target]));
  return atoms_are_false(after) ? (Invariant){0} : (Invariant){true, after};
}

static Invariant image_along(const Analyser *analyser, const Edge *edge) {
  Cached *cached = &analyser->cache[edge->label];
  const Invariant *source = &analyser->state[edge->source];
  if (source->reached && cached->version != analyser->progress[edge->source].version)
    *cached = (Cached){analyser->progress[edge->source].version,
                       image_of(analyser, &analyser->flow->steps.at[edge->label], source->facts)};
  return cached->image;
}

static Atoms those_entailed(Atoms facts, Atoms candidates) {
  Atoms kept = {0};
  Oracle oracle = oracle_open(facts);
  for (int i = 0, next = 0; i < candidates.len; i++) {
    int twin = next;
    while (twin < facts.len && !atom_equal(facts.at[twin], candidates.at[i]))
      twin++;
    next = twin < facts.len ? twin : next;
    if (twin < facts.len || oracle_entails(&oracle, candidates.at[i]))
      PUSH(kept, candidates.at[i]);
  }
  oracle_close(&oracle);
  return kept;
}

static bool includes(Invariant outer, Invariant inner) {
  if (!inner.reached || !outer.reached)
    return !inner.reached;
  const Mark mark = mem_mark();
  const bool all = those_entailed(inner.facts, outer.facts).len == outer.facts.len;
  mem_release(mark);
  return all;
}

static Invariant joined(Invariant a, Invariant b) {
  if (!a.reached || !b.reached)
    return a.reached ? a : b;
  return (Invariant){true, join(a.facts, b.facts)};
}

static int count_equations(Atoms atoms) {
  int count = 0;
  EACH (atom, atoms)
    count += atom->rel == REL_EQ;
  return count;
}

static void set_state(const Analyser *analyser, int node, Invariant state) {
  analyser->state[node] = state;
  analyser->progress[node].version++;
}

/* The facets of a state, and the range of each variable that its equations tie to others. */
static Atoms facts_to_try(Atoms facts) {
  Atoms tries = as_inequalities(facts);
  const Cases blocks = linear_blocks(facts);
  EACH (block, blocks) {
    if (block->len < 2)
      continue;
    Oracle oracle = oracle_open(*block);
    for (int i = 0; i < 2 * oracle.vars.len; i++) {
      const Poly direction = poly_scale(num(i % 2 ? 1 : -1), poly_var(oracle.vars.at[i / 2]));
      const Maximum most = oracle_maximum(&oracle, direction);
      if (most.kind == LP_SOLVED)
        PUSH(tries, atom_ge(poly_num(most.value), direction));
    }
    oracle_close(&oracle);
  }
  return tries;
}

static void add_candidates(Progress *progress, Atoms more) {
  EACH (atom, more)
    if (!atoms_contain(progress->candidates, *atom))
      PUSH(progress->candidates, *atom);
}

static void accept(const Analyser *analyser, int node, Invariant state) {
  add_candidates(&analyser->progress[node], facts_to_try(state.facts));
  set_state(analyser, node, state);
}

static void widen(const Analyser *analyser, int node, Invariant added) {
  Progress *progress = &analyser->progress[node];
  const Atoms valid = those_entailed(analyser->state[node].facts, progress->candidates);
  progress->candidates = those_entailed(added.facts, valid);
  set_state(analyser, node, (Invariant){true, linear_minimise(progress->candidates)});
}

/* The join of the images that the node's state does not contain, along forward or back edges. */
static Invariant news_for(const Analyser *analyser, int node, bool back) {
  Invariant news = {0};
  EACH (edge, analyser->into[node])
    if ((analyser->progress[edge->source].place >= analyser->progress[node].place) == back) {
      const Invariant image = image_along(analyser, edge);
      if (!includes(analyser->state[node], image) && !includes(news, image))
        news = joined(news, image);
    }
  return news;
}

static bool update_node(const Analyser *analyser, int node, bool back, int sweep) {
  const Invariant news = news_for(analyser, node, back), old = analyser->state[node];
  if (!news.reached)
    return false;
  const bool early = sweep < EXACT_SWEEPS;
  const bool exact =
      !old.reached || (early && (!back || analyser->progress[node].laps++ < EXACT_LAPS));
  if (exact || (early && count_equations(old.facts))) {
    const Invariant both = joined(old, news);
    const int equations = count_equations(both.facts);
    if (exact || (equations && equations < count_equations(old.facts))) {
      accept(analyser, node, both);
      return true;
    }
  }
  widen(analyser, node, news);
  return true;
}

static void suggest_candidates(const Analyser *analyser, Component part) {
  Atoms suggestions = {0};
  EACH (edge, part.edges) {
    const Step *step = &analyser->flow->steps.at[edge->label];
    const Vars vars = analyser->vars[step->target];
    const Atoms own = as_inequalities(project_image(step->guard, step->update, vars));
    add_candidates(&analyser->progress[step->target], own);
    for (int i = 0; i < own.len && suggestions.len < MOST_SUGGESTIONS; i++)
      PUSH(suggestions, own.at[i]);
  }
  for (int i = 0; part.nodes.len > 1 && i < part.nodes.len; i++) {
    Atoms fitting = {0};
    EACH (atom, suggestions)
      if (poly_is_within(atom->poly, analyser->vars[part.nodes.at[i]]))
        PUSH(fitting, *atom);
    add_candidates(&analyser->progress[part.nodes.at[i]], fitting);
  }
}

/* One more step from an inductive state gives a smaller one. */
static void narrow(const Analyser *analyser, int node) {
  Invariant all = {0};
  EACH (edge, analyser->into[node]) {
    const Invariant image = image_along(analyser, edge);
    if (!includes(all, image))
      all = joined(all, image);
  }
  if (all.reached && includes(all, analyser->state[node]))
    return;
  all.facts = linear_find_equations(atoms_and(all.facts, analyser->state[node].facts));
  all.facts = linear_minimise(all.facts);
  all.reached = all.reached && !atoms_are_false(all.facts);
  set_state(analyser, node, all);
}

static void solve_loop(const Analyser *analyser, Component part, Ints order) {
  suggest_candidates(analyser, part);
  bool changed = true;
  for (int sweep = 0; changed && budget_left(); sweep++) {
    changed = false;
    EACH (node, order) {
      changed |= update_node(analyser, *node, false, sweep);
      changed |= update_node(analyser, *node, true, sweep);
    }
  }
  EACH (node, order)
    if (changed)
      set_state(analyser, *node, (Invariant){.reached = true});
    else if (analyser->state[*node].reached && budget_left())
      narrow(analyser, *node);
}

Invariant *flow_invariants(const Flow *flow, const Vars *vars, int count, int root) {
  const Analyser analyser = {flow,
                             vars,
                             edges_into(flow->edges, count),
                             NEW_ARRAY(Invariant, count),
                             NEW_ARRAY(Progress, count),
                             NEW_ARRAY(Cached, flow->steps.len)};
  const Ints order = graph_order(flow->edges, (Ints){&root, 1, 1});
  for (int i = 0; i < order.len; i++)
    analyser.progress[order.at[i]].place = i + 1;
  set_state(&analyser, root, (Invariant){.reached = true});
  const Components parts = graph_components(flow->edges);
  EACH (part, parts) {
    Ints places = {0};
    EACH (node, part->nodes)
      if (analyser.progress[*node].place)
        PUSH(places, analyser.progress[*node].place - 1);
    places = set_of(places);
    EACH (place, places)
      *place = order.at[*place];
    const Work limit = budget_narrow(COMPONENT_WORK);
    if (part->edges.len)
      solve_loop(&analyser, *part, places);
    else if (places.len && places.at[0] != root)
      set_state(&analyser, places.at[0], news_for(&analyser, places.at[0], false));
    budget_restore(limit);
  }
  return analyser.state;
}

/* Facts are worth finding only where a loop or a variable cost lies ahead. */
static Vars *tracked_vars(const Ts *ts, const Flow *flow) {
  Edges reversed = {0};
  EACH (edge, flow->edges)
    PUSH(reversed, (Edge){edge->target, edge->source, edge->label});
  Ints goals = {0};
  const Components loops = graph_loops(flow->edges);
  EACH (loop, loops)
    PUSH(goals, loop->nodes.at[0]);
  EACH (rule, ts->rules)
    if (!poly_is_constant(rule->cost))
      PUSH(goals, rule->source);
  const Ints useful = graph_order(reversed, goals);
  Vars *vars = NEW_ARRAY(Vars, ts->locations.len);
  EACH (location, useful)
    vars[*location] = ts->locations.at[*location].params;
  return vars;
}

void ts_strengthen(Ts *ts) {
  if (!technique_enabled(TECHNIQUE_INVARIANTS))
    return;
  const Pass outer = pass_switch(PASS_INVARIANTS);
  const Flow flow = flow_of(ts);
  const Invariant *invariants =
      flow_invariants(&flow, tracked_vars(ts, &flow), ts->locations.len, ts->start);
  Rules kept = {0};
  EACH (rule, ts->rules) {
    const Invariant *invariant = &invariants[rule->source];
    if (invariant->facts.len)
      rule->guard = linear_minimise(atoms_and(rule->guard, invariant->facts));
    if (invariant->reached && !(invariant->facts.len && guard_is_empty(rule->guard)))
      PUSH(kept, *rule);
  }
  ts->rules = kept;
  ts_drop_unreachable(ts);
  pass_switch(outer);
}
