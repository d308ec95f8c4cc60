/* A precondition keeps every run away from the rules that stand in the way of a bound. From the
 * inputs outside inputs_reaching(), no run applies them, whatever it chooses. So the system without
 * them has the same runs there, and its bound is a bound under that precondition.
 *
 * Which rules to avoid is a guess, on which nothing rests. The more finely a loop is split, the
 * less of it needs avoiding: phases come first, then refinement, and at last its first laps alone.
 */
#include "analysis/precondition.h"

#include "analysis/culprits.h"
#include "base/budget.h"
#include "base/set.h"
#include "base/technique.h"
#include "math/complement.h"
#include "transform/peel.h"
#include "transform/refine.h"
#include "ts/assume.h"
#include "ts/backward.h"

enum { MOST_ROUNDS = 4, PATHS = 8, PHASES = 3, PEELED_LAPS = 3 };
static const Work ALL_WORK = 45000000, GUESS_WORK = 6000000, SPLIT_WORK = 5000000;

/* Under `condition`, no run of `ts` applies the rules of `avoided`. */
typedef struct {
  Cases condition; /* empty if there is no guess */
  const Ts *ts;
  Ints avoided;
} Guess;

typedef struct {
  Cases within;  /* the condition so far */
  Cases looping; /* contains the inputs from which a run goes round a loop */
  Guess best;
} Inference;

static bool is_weaker(Cases condition, Cases than) {
  return !than.len || (cases_within(than, condition) && !cases_within(condition, than));
}

static void try_avoiding(Inference *inference, const Ts *ts, Ints rules) {
  const Work limit = budget_narrow(GUESS_WORK);
  Cases doomed = {0};
  if (inputs_reaching(ts, rules, &doomed)) {
    const Cases condition = cases_complement(inference->within, doomed, inference->looping);
    const bool safe = !cases_meet(condition, doomed) && cases_within(condition, inference->within);
    if (safe && cases_meet(condition, inference->looping) &&
        is_weaker(condition, inference->best.condition) && budget_left())
      inference->best = (Guess){condition, ts, rules};
  }
  budget_restore(limit);
}

/* The locations of the components that have one of the rules. */
static Ints locations_around(const Ts *ts, Ints rules) {
  const Components loops = graph_loops(ts_edges(ts));
  Ints locations = {0};
  EACH (loop, loops)
    if (set_intersection(graph_labels(loop->edges), rules).len)
      APPEND(locations, loop->nodes);
  return set_of(locations);
}

static Ts *refined(const Attempt *view, Ints endless, Refinement kind) {
  if (!technique_enabled(TECHNIQUE_REFINEMENT))
    return NULL;
  Ts *ts = refine(view->unfolded, locations_around(view->unfolded, endless), kind);
  if (ts)
    attempt_simplify(ts, PATHS);
  return ts;
}

static Ts *peeled(const Attempt *view) {
  Proofs open = {0};
  EACH (proof, view->proofs)
    proof_collect_open(*proof, &open);
  Ts *ts = ts_copy(view->unfolded);
  EACH (loop, open)
    peel(ts, *loop, PEELED_LAPS);
  return open.len ? ts : NULL;
}

typedef enum { BY_GUARDS, BY_EFFECTS, BY_LAPS, SPLIT_COUNT } Split;

static void try_split(Inference *inference, const Attempt *failed, Ints endless, Split split) {
  const Work limit = budget_narrow(SPLIT_WORK);
  const Ts *ts = split == BY_LAPS     ? peeled(failed)
                 : split == BY_GUARDS ? refined(failed, endless, REFINE_BY_GUARDS)
                                      : refined(failed, endless, REFINE_BY_EFFECTS);
  Attempt view = {0};
  if (ts) {
    view = attempt_prove(ts, MULTIPHASE_WHOLE_LOOPS, split == BY_LAPS ? 0 : PHASES);
    endless = endless_rules(&view, &failed->solution);
  }
  const bool proved = ts && budget_left();
  budget_restore(limit);
  if (proved)
    try_avoiding(inference, view.unfolded, endless);
}

static void guess(Inference *inference, const Attempt *failed) {
  const Ts *ts = failed->unfolded;
  const Ints endless = endless_rules(failed, &failed->solution);
  if (endless.len) {
    try_avoiding(inference, ts, endless);
    for (Split split = BY_GUARDS; split < SPLIT_COUNT && budget_left(); split++)
      if (split == BY_GUARDS || !inference->best.condition.len)
        try_split(inference, failed, endless, split);
    return;
  }
  const Ints blamed = blamed_rules(failed), arbitrary = arbitrary_rules(ts, blamed);
  if (arbitrary.len)
    try_avoiding(inference, ts, arbitrary);
  if (blamed.len)
    try_avoiding(inference, ts, blamed);
}

static Attempt attempt_under(const Guess *chosen) {
  Ts *ts = ts_copy(chosen->ts);
  ts->rules = (Rules){0};
  for (int i = 0; i < chosen->ts->rules.len; i++)
    if (!set_has(chosen->avoided, i))
      PUSH(ts->rules, chosen->ts->rules.at[i]);
  ts = ts_restrict(ts, chosen->condition);
  attempt_simplify(ts, PATHS);
  Attempt attempt = attempt_prove(ts, MULTIPHASE_WHOLE_LOOPS, PHASES);
  attempt_solve(&attempt);
  return attempt;
}

/* The rules that lead back to the head of a loop, given that locations are in program order. */
static Ints returning_rules(const Ts *ts) {
  const Edges edges = ts_edges(ts);
  Ints rules = {0};
  EACH (edge, edges)
    if (edge->target <= edge->source)
      PUSH(rules, edge->label);
  return set_of(rules);
}

static bool strengthen(Attempt *attempt, Inference *inference) {
  const Ts *ts = attempt->unfolded;
  const Work limit = budget_narrow(GUESS_WORK);
  const bool found = inputs_reaching(ts, returning_rules(ts), &inference->looping);
  budget_restore(limit);
  for (int round = 0; found && round < MOST_ROUNDS && budget_left(); round++) {
    inference->best = (Guess){0};
    guess(inference, attempt);
    if (!inference->best.condition.len)
      return false;
    inference->within = inference->best.condition;
    *attempt = attempt_under(&inference->best);
    if (attempt->solution.bound.text)
      return true;
  }
  return false;
}

bool infer_precondition(Attempt *attempt, Cases *condition) {
  const Ts *ts = attempt->unfolded;
  if (!technique_enabled(TECHNIQUE_PRECONDITIONS) || !ts->locations.at[ts->start].params.len)
    return false;
  const Pass outer = pass_switch(PASS_PRECONDITION);
  const Work limit = budget_narrow(ALL_WORK);
  Inference inference = {.within = condition->len ? *condition : cases_all()};
  Attempt conditional = *attempt;
  const bool found = strengthen(&conditional, &inference);
  budget_restore(limit);
  pass_switch(outer);
  if (found) {
    *attempt = conditional;
    *condition = inference.within;
  }
  return found;
}
