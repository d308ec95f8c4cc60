/* The first proof is cheap, and often the best. Only where it leaves a loop without a bound, or at
 * a high degree, are other proofs tried, each within a budget of its own. */
#include "analysis/search.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/technique.h"
#include "transform/refine.h"
#include "ts/simplify.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FEW_PATHS = 8, MANY_PATHS = 40, MOST_PHASES = 4, SMALL_SYSTEM = 40 };
static const Work RETRY_WORK = 60000000;

typedef struct {
  const Ts *base;
  Attempt best;
  OnAttempt on_better;
  void *context;
} Search;

static bool is_costly(const Bound *bound) {
  return !bound->text || bound->growth.exponential || bound->growth.degree >= 2;
}

static bool has_costly_report(const Search *search, const Location *location) {
  EACH (loop, search->best.solution.loops)
    if (is_costly(&loop->cost) && strcmp(loop->location, location->name) == 0)
      return true;
  return false;
}

/* The locations of the components that are worth another look. */
static Ints costly_locations(const Search *search, const Ts *ts) {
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

static Ts *refined(const Search *search, Refinement kind) {
  if (!technique_enabled(TECHNIQUE_REFINEMENT))
    return NULL;
  const Pass outer = pass_switch(PASS_REFINE);
  Ts *ts = refine(search->base, costly_locations(search, search->base), kind);
  pass_switch(outer);
  if (ts)
    attempt_simplify(ts, FEW_PATHS);
  return ts;
}

static bool by_multiphase(const Search *search, Attempt *attempt) {
  if (search->best.unfolded == search->base && !attempt_open_loops(&search->best))
    return false;
  *attempt = attempt_prove(search->base, MULTIPHASE_ANY_CYCLES, 0);
  return !attempt_open_loops(attempt) || search->best.unfolded != search->base;
}

static bool by_guards(const Search *search, Attempt *attempt) {
  const Ts *ts = refined(search, REFINE_BY_GUARDS);
  if (ts)
    *attempt = attempt_prove(ts, MULTIPHASE_WHOLE_LOOPS, MOST_PHASES);
  return ts;
}

static bool by_effects(const Search *search, Attempt *attempt) {
  const Ts *ts = refined(search, REFINE_BY_EFFECTS);
  if (ts)
    *attempt = attempt_prove(ts, MULTIPHASE_WHOLE_LOOPS, MOST_PHASES);
  return ts;
}

static bool by_paths(const Search *search, Attempt *attempt) {
  Ts *ts = ts_copy(search->base);
  const int locations = ts->locations.len;
  ts_simplify(ts, MANY_PATHS);
  if (ts->locations.len == locations)
    return false;
  attempt_simplify(ts, 0);
  *attempt = attempt_prove(ts, MULTIPHASE_WHOLE_LOOPS, MOST_PHASES);
  return true;
}

static bool by_parity(const Search *search, Attempt *attempt) {
  if (!technique_enabled(TECHNIQUE_REFINEMENT) || search->base->rules.len > SMALL_SYSTEM)
    return false;
  Ts *ts = refine_by_parity(search->base, costly_locations(search, search->base));
  attempt_simplify(ts, MANY_PATHS);
  *attempt = attempt_prove(ts, MULTIPHASE_WHOLE_LOOPS, MOST_PHASES);
  return true;
}

static void keep(Search *search, Attempt attempt) {
  search->best = attempt;
  if (search->on_better)
    search->on_better(&search->best, search->context);
}

Attempt search_bound(Ts *ts, OnAttempt on_better, void *context) {
  static bool (*const retries[])(const Search *, Attempt *) = {by_multiphase, by_guards, by_effects,
                                                               by_paths, by_parity};
  Search search = {.base = ts, .on_better = on_better, .context = context};
  attempt_simplify(ts, FEW_PATHS);
  Attempt attempt = attempt_prove(ts, MULTIPHASE_WHOLE_LOOPS, MOST_PHASES);
  attempt_solve(&attempt);
  keep(&search, attempt);
  for (size_t i = 0; i < sizeof retries / sizeof *retries; i++) {
    if (!is_costly(&search.best.solution.bound) || !budget_left())
      break;
    const Work limit = budget_narrow(RETRY_WORK);
    const bool proved = retries[i](&search, &attempt) && budget_left();
    budget_restore(limit);
    if (proved && attempt_open_loops(&attempt) <= (i ? 0 : 99)) {
      attempt_solve(&attempt);
      if (getenv("MCDBG"))
        fprintf(stderr, "retry %zu: %s %s\n", i, attempt.solution.bound.text,
                attempt.solution.failure);
      if (attempt_beats(&attempt, &search.best)) {
        keep(&search, attempt);
        if (getenv("MCWIN"))
          fprintf(stderr, "WIN %zu\n", i);
      }
    }
  }
  return search.best;
}
