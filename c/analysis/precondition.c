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
#include "ts/simplify.h"

enum { MOST_ROUNDS = 4, PATHS = 8, PHASES = 3, PEELED_LAPS = 3, MOST_SIGNED_INPUTS = 4 };
static const Work ALL_WORK = 30000000, GUESS_WORK = 9000000, SPLIT_WORK = 5000000,
                  SIGN_WORK = 3000000;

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
  enum { AFTER_RESETS, CAUSES_ONLY, ALL_BLAMED } severity; /* of the next guess from a Blame */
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

static void avoid_endless(Inference *inference, const Attempt *failed, Ints endless) {
  try_avoiding(inference, failed->unfolded, endless);
  const bool by_phases = inference->best.condition.len > 0;
  for (Split split = BY_GUARDS; split < SPLIT_COUNT && budget_left(); split++)
    if (split == BY_GUARDS || !by_phases)
      try_split(inference, failed, endless, split);
}

/* A loop whose rank has no bound need only be avoided after the rank has lost it. Each round that
 * still finds no bound avoids more. */
static void avoid_blamed(Inference *inference, const Attempt *failed) {
  const Ts *ts = failed->unfolded;
  const Blame blame = blame_of(failed);
  if (inference->severity == AFTER_RESETS && !blame.resets.len)
    inference->severity = CAUSES_ONLY;
  if (inference->severity == AFTER_RESETS) {
    const Ints later = CLONE(blame.laps);
    EACH (index, later)
      *index += ts->rules.len;
    try_avoiding(inference, peel_until(ts, blame.resets), later);
  } else if (blame.laps.len) {
    try_avoiding(inference, ts, inference->severity == CAUSES_ONLY ? blame.causes : blame.laps);
  }
  inference->severity = inference->severity == AFTER_RESETS ? CAUSES_ONLY : ALL_BLAMED;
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

static bool by_avoiding(Attempt *attempt, Inference *inference) {
  for (int round = 0; round < MOST_ROUNDS && budget_left(); round++) {
    inference->best = (Guess){0};
    const Ints endless = endless_rules(attempt, &attempt->solution);
    if (endless.len)
      avoid_endless(inference, attempt, endless);
    else
      avoid_blamed(inference, attempt);
    if (!inference->best.condition.len)
      return false;
    inference->within = inference->best.condition;
    *attempt = attempt_under(&inference->best);
    if (attempt->solution.bound.text)
      return true;
  }
  return false;
}

static bool has_products(const Ts *ts) {
  EACH (rule, ts->rules) {
    EACH (atom, rule->guard)
      if (!poly_is_linear(atom->poly))
        return true;
    EACH (call, rule->calls)
      EACH (assign, call->update)
        if (!poly_is_linear(assign->value))
          return true;
  }
  return false;
}

/* Each input positive, negative or a growing factor, and then all of them positive. */
static Cases sign_conditions(Vars inputs) {
  Cases conditions = {0};
  Atoms positive = {0};
  EACH (input, inputs) {
    const Poly value = poly_var(*input);
    const Atom tries[] = {atom_gt(value, poly_int(0)), atom_gt(poly_int(0), value),
                          atom_gt(value, poly_int(1))};
    for (size_t i = 0; i < sizeof tries / sizeof *tries; i++)
      PUSH(conditions, atoms_with((Atoms){0}, tries[i]));
    PUSH(positive, tries[0]);
  }
  PUSH(conditions, positive);
  return conditions;
}

/* Polyhedra see little of a loop with products, so the signs of its inputs are simply tried. */
static bool by_signs(Attempt *attempt, Inference *inference) {
  const Ts *ts = attempt->unfolded;
  const Vars inputs = ts->locations.at[ts->start].params;
  if (inputs.len > MOST_SIGNED_INPUTS || !has_products(ts))
    return false;
  const Cases conditions = sign_conditions(inputs);
  EACH (signs, conditions) {
    Cases condition = {0};
    EACH (atoms, inference->within)
      if (!linear_empty(atoms_tidy(atoms_and(*atoms, *signs))))
        PUSH(condition, linear_minimise(atoms_and(*atoms, *signs)));
    if (!cases_meet(condition, inference->looping) || !budget_left())
      continue;
    const Work limit = budget_narrow(SIGN_WORK);
    *attempt = attempt_under(&(Guess){.condition = condition, .ts = ts});
    budget_restore(limit);
    if (attempt->solution.bound.text && ts_has_loops(attempt->unfolded)) {
      inference->within = condition;
      return true;
    }
  }
  return false;
}

static bool infer(Attempt *attempt, Cases *condition) {
  Inference start = {.within = condition->len ? *condition : cases_all()};
  const Work limit = budget_narrow(GUESS_WORK);
  const bool known =
      inputs_reaching(attempt->unfolded, returning_rules(attempt->unfolded), &start.looping);
  budget_restore(limit);
  if (!known)
    return false;
  Inference avoiding = start, signs = start;
  Attempt first = *attempt, second = *attempt;
  const bool avoided = by_avoiding(&first, &avoiding);
  if (!(avoided && ts_has_loops(first.unfolded)) && by_signs(&second, &signs)) {
    *attempt = second;
    *condition = signs.within;
    return true;
  }
  if (avoided) {
    *attempt = first;
    *condition = avoiding.within;
  }
  return avoided;
}

bool infer_precondition(Attempt *attempt, Cases *condition) {
  const Ts *ts = attempt->unfolded;
  if (!technique_enabled(TECHNIQUE_PRECONDITIONS) || !ts->locations.at[ts->start].params.len)
    return false;
  const Pass outer = pass_switch(PASS_PRECONDITION);
  const Work limit = budget_narrow(ALL_WORK);
  const bool found = infer(attempt, condition);
  budget_restore(limit);
  pass_switch(outer);
  return found;
}
