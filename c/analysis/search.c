/* The first proof is cheap, and often the best. Only where it leaves a loop without a bound, or at
 * a high degree, are other proofs tried, each within a budget of its own. */
#include "analysis/search.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/technique.h"
#include "transform/refine.h"
#include "ts/congruences.h"
#include "ts/products.h"
#include "ts/simplify.h"

#include <string.h>

enum { FEW_PATHS = 8, MANY_PATHS = 40, MOST_PHASES = 4, SMALL_SYSTEM = 40, TINY_SYSTEM = 12 };
/* For one retry, for all of them, and for a look at whether a linear loop is constant. */
static const Work RETRY_WORK = 20000000, RETRIES_WORK = 90000000, GLANCE_WORK = 300000;

typedef struct {
  const Ts *base;
  Attempt first, best;
  OnAttempt on_better;
  void *context;
} Search;

/* Finds another proof, or returns false. */
typedef bool (*Retry)(const Search *search, Attempt *attempt);

static bool is_costly(const Bound *bound) {
  return !bound->text || bound->growth.exponential || bound->degree >= 2;
}

static bool has_costly_report(const Search *search, const Location *location) {
  EACH (loop, search->best.solution.loops)
    if (is_costly(&loop->cost) && strcmp(loop->location, location->name) == 0)
      return true;
  return false;
}

/* The locations of the components that are worth another look. */
static Ints costly_locations(const Search *search) {
  const Ts *ts = search->base;
  Ints locations = {0};
  const Components loops = graph_loops(ts_edges(ts));
  EACH (loop, loops) {
    bool costly = ts->rules.len <= SMALL_SYSTEM;
    EACH (node, loop->nodes)
      costly = costly || has_costly_report(search, &ts->locations.at[*node]);
    if (costly)
      APPEND(locations, loop->nodes);
  }
  return set_of(locations);
}

/* Only closed forms can bound an open loop, and a split cannot help them unless it closes others.
 */
static bool prove_changed(const Search *search, Ts *ts, int paths, Attempt *attempt) {
  if (!ts)
    return false;
  attempt_simplify(ts, paths);
  *attempt = attempt_prove(ts, MULTIPHASE_WHOLE_LOOPS, MOST_PHASES);
  const int open = attempt_open_loops(attempt);
  return !open || (open < attempt_open_loops(&search->first) && attempt_may_have_bound(attempt));
}

static bool by_refinement(const Search *search, Refinement kind, Attempt *attempt) {
  if (!technique_enabled(TECHNIQUE_REFINEMENT))
    return false;
  const Pass outer = pass_switch(PASS_REFINE);
  Ts *ts = refine(search->base, costly_locations(search), kind);
  pass_switch(outer);
  return prove_changed(search, ts, FEW_PATHS, attempt);
}

static bool by_guards(const Search *search, Attempt *attempt) {
  return by_refinement(search, REFINE_BY_GUARDS, attempt);
}

static bool by_effects(const Search *search, Attempt *attempt) {
  return by_refinement(search, REFINE_BY_EFFECTS, attempt);
}

/* Multiphase functions, or closed forms, in place of phases. */
static bool without_phases(const Search *search, Attempt *attempt) {
  const bool unfolded = search->first.unfolded != search->base;
  if (!unfolded && !attempt_open_loops(&search->first))
    return false;
  *attempt = attempt_prove(search->base, MULTIPHASE_ANY_CYCLES, 0);
  return !attempt_open_loops(attempt);
}

static bool by_products(const Search *search, Attempt *attempt) {
  return technique_enabled(TECHNIQUE_PRODUCTS) &&
         prove_changed(search, ts_name_products(search->base), FEW_PATHS, attempt);
}

static bool by_strides(const Search *search, Attempt *attempt) {
  return technique_enabled(TECHNIQUE_CONGRUENCES) &&
         prove_changed(search, ts_divide_by_strides(search->base), FEW_PATHS, attempt);
}

static bool by_paths(const Search *search, Attempt *attempt) {
  Ts *ts = ts_copy(search->base);
  const Pass outer = pass_switch(PASS_SIMPLIFY);
  ts_simplify(ts, MANY_PATHS);
  pass_switch(outer);
  return ts->locations.len < search->base->locations.len && prove_changed(search, ts, 0, attempt);
}

static bool by_parity(const Search *search, Attempt *attempt) {
  return technique_enabled(TECHNIQUE_UNROLLING) && search->base->rules.len <= SMALL_SYSTEM &&
         prove_changed(search, refine_by_parity(search->base, costly_locations(search)), MANY_PATHS,
                       attempt);
}

static int count_loops(const Ts *ts) { return graph_loops(ts_edges(ts)).len; }

/* A loop that cannot go round twice, or four times, falls apart when its laps are chained. */
static bool by_short_runs(const Search *search, Attempt *attempt) {
  const int loops = count_loops(search->base);
  const Ts *longer = search->base;
  const Pass outer = pass_switch(PASS_REFINE);
  const Work limit = budget_narrow(GLANCE_WORK);
  Ts *ts = NULL;
  for (int doubling = 0; doubling < 2 && longer->rules.len <= TINY_SYSTEM &&
                         technique_enabled(TECHNIQUE_UNROLLING) && count_loops(longer) >= loops;
       doubling++) {
    Ints cyclic = {0};
    const Components parts = graph_loops(ts_edges(longer));
    EACH (part, parts)
      APPEND(cyclic, part->nodes);
    longer = ts = refine_by_parity(longer, set_of(cyclic));
    ts_simplify(ts, FEW_PATHS);
  }
  budget_restore(limit);
  pass_switch(outer);
  return count_loops(longer) < loops && prove_changed(search, ts, 0, attempt);
}

static void keep(Search *search, Attempt attempt) {
  search->best = attempt;
  if (search->on_better)
    search->on_better(&search->best, search->context);
}

static void try_again(Search *search, Retry retry) {
  Attempt attempt;
  const Work limit = budget_narrow(RETRY_WORK);
  const Mark mark = mem_mark();
  const bool proved = retry(search, &attempt) && budget_left();
  budget_restore(limit);
  if (proved)
    attempt_solve(&attempt);
  if (proved && attempt_beats(&attempt, &search->best))
    keep(search, attempt);
  else
    mem_discard(mark);
}

/* Phases that leave a loop open only get in the way of its closed form. */
static void try_first(Search *search) {
  Attempt whole = attempt_prove(search->base, MULTIPHASE_WHOLE_LOOPS, 0);
  search->first = attempt_unfold(whole, MULTIPHASE_WHOLE_LOOPS, MOST_PHASES);
  if (search->first.unfolded != search->base && attempt_open_loops(&search->first) &&
      attempt_may_have_bound(&whole)) {
    attempt_solve(&whole);
    if (whole.solution.bound.text) {
      keep(search, search->first = whole);
      return;
    }
  }
  attempt_solve(&search->first);
  keep(search, search->first);
}

Attempt search_bound(Ts *ts, OnAttempt on_better, void *context) {
  static const Retry retries[] = {without_phases, by_products, by_strides, by_guards,
                                  by_effects,     by_paths,    by_parity};
  Search search = {.base = ts, .on_better = on_better, .context = context};
  attempt_simplify(ts, FEW_PATHS);
  try_first(&search);
  const Bound *bound = &search.best.solution.bound;
  const Work limit = budget_narrow(RETRIES_WORK);
  for (size_t i = 0; i < sizeof retries / sizeof *retries && is_costly(bound) && budget_left(); i++)
    try_again(&search, retries[i]);
  if (bound->text && bound->degree != 0 && budget_left())
    try_again(&search, by_short_runs);
  budget_restore(limit);
  return search.best;
}
