#include "analysis/attempt.h"

#include "base/budget.h"
#include "base/technique.h"
#include "transform/unfold.h"
#include "ts/invariants.h"
#include "ts/simplify.h"
#include "ts/slice.h"
#include "ts/summaries.h"

/* What the solver may spend on one system, and on each rule of it. */
static const Work SOLVER_WORK = 60000000, SOLVER_WORK_PER_RULE = 200000;
/* Likewise for simplification, and for all phases together. */
static const Work SIMPLIFY_WORK = 8000000, PHASES_WORK = 20000000, WORK_PER_RULE = 20000;

static void simplify_within_budget(Ts *ts, int paths) {
  const Work limit = budget_narrow(SIMPLIFY_WORK + WORK_PER_RULE * ts->rules.len);
  ts_simplify(ts, paths);
  budget_restore(limit);
}

void attempt_simplify(Ts *ts, int paths) {
  const Pass outer = pass_switch(PASS_SIMPLIFY);
  simplify_within_budget(ts, paths);
  ts_add_sizes(ts);
  const int rules = ts->rules.len;
  ts_strengthen(ts);
  if (ts->rules.len < rules)
    simplify_within_budget(ts, 0);
  pass_switch(outer);
}

Attempt attempt_prove(const Ts *ts, Multiphase multiphase, int phases) {
  return attempt_unfold((Attempt){.unfolded = ts, .proofs = prove(ts, multiphase)}, multiphase,
                        phases);
}

Attempt attempt_unfold(Attempt attempt, Multiphase multiphase, int phases) {
  const Work limit = budget_narrow(PHASES_WORK + WORK_PER_RULE * attempt.unfolded->rules.len);
  while (phases-- > 0 && technique_enabled(TECHNIQUE_PHASES) && budget_left()) {
    Ts *unfolded = ts_copy(attempt.unfolded);
    if (!unfold_open_loops(unfolded, attempt.proofs))
      break;
    ts_drop_unreachable(unfolded);
    ts_strengthen(unfolded);
    const Proofs proofs = prove(unfolded, multiphase);
    if (budget_left())
      attempt = (Attempt){.unfolded = unfolded, .proofs = proofs};
  }
  budget_restore(limit);
  return attempt;
}

void attempt_solve(Attempt *attempt) {
  attempt->nested = nested_loop_trans(attempt->unfolded, attempt->proofs);
  attempt->crs = crs_nested(&attempt->nested);
  attempt->solution = solve_within_budget(attempt->crs);
}

Solution solve_within_budget(const Crs *crs) {
  Work allowance = SOLVER_WORK;
  EACH (relation, crs->relations)
    allowance += SOLVER_WORK_PER_RULE * relation->equations.len;
  const Pass outer = pass_switch(PASS_SOLVE);
  const Work limit = budget_grant(allowance);
  const Solution solution = engine_solve(crs);
  budget_restore(limit);
  pass_switch(outer);
  return solution;
}

static Proofs open_loops(const Attempt *attempt) {
  Proofs open = {0};
  EACH (proof, attempt->proofs)
    proof_collect_open(*proof, &open);
  return open;
}

int attempt_open_loops(const Attempt *attempt) { return open_loops(attempt).len; }

bool attempt_may_have_bound(const Attempt *attempt) {
  const Proofs open = open_loops(attempt);
  EACH (loop, open)
    if ((*loop)->locations.len > 1)
      return false;
  return true;
}

bool attempt_beats(const Attempt *a, const Attempt *b) {
  const Bound *mine = &a->solution.bound, *theirs = &b->solution.bound;
  if (!mine->text || !theirs->text)
    return mine->text != NULL;
  if (mine->growth.exponential || theirs->growth.exponential)
    return !mine->growth.exponential;
  if (mine->growth.degree != theirs->growth.degree)
    return mine->growth.degree < theirs->growth.degree;
  return mine->growth.logs < theirs->growth.logs;
}
