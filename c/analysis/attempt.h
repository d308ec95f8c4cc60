/* One way down the pipeline: prove, unfold, nest, emit and solve. */
#ifndef MAXCORE_ANALYSIS_ATTEMPT_H
#define MAXCORE_ANALYSIS_ATTEMPT_H

#include "engine/engine.h"
#include "prove/prove.h"

typedef struct {
  const Ts *unfolded;
  Proofs proofs;
  Nested nested;
  const Crs *crs;
  Solution solution;
} Attempt;

/* Simplifies the system in place, and adds its invariants to its guards. */
void attempt_simplify(Ts *ts, int paths);
/* Proves a simplified system, phase after phase. Fills in `unfolded` and `proofs`. */
Attempt attempt_prove(const Ts *ts, Multiphase multiphase, int phases);
/* Goes on from a proof with more phases. */
Attempt attempt_unfold(Attempt attempt, Multiphase multiphase, int phases);
/* Fills in the rest. */
void attempt_solve(Attempt *attempt);
/* The solver's budget depends on the system alone, so an export reads back with the same bound. */
Solution solve_within_budget(const Crs *crs);
/* How many loops of the proofs are open. */
int attempt_open_loops(const Attempt *attempt);
/* Whether each open loop has one location, as the solver's closed forms need. */
bool attempt_may_have_bound(const Attempt *attempt);
/* Whether `a` has a bound that grows more slowly than that of `b`, or the only one. */
bool attempt_beats(const Attempt *a, const Attempt *b);

#endif
