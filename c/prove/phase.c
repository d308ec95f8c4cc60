/* With an unknown invariant, Farkas' lemma is bilinear. So the invariant is chosen among candidates
 * instead, and the ranking function then comes from a linear program as usual.
 *
 * The candidates are the guards and their negations, and "this guard expression falls". A candidate
 * that some step does not keep is strengthened by "that step does not lower it". */
#include "prove/phase.h"

#include "base/budget.h"
#include "base/set.h"
#include "math/join.h"
#include "math/project.h"
#include "prove/prove.h"

enum { MOST_CANDIDATES = 48, MOST_CONJUNCTS = 3 };

/* How much a split helps, in ascending order. */
typedef enum { USELESS, SEPARATES_STEPS, RANKS_SOME, PROVES_PHASE, PROVES_BOTH } Gain;

typedef struct {
  const Flow *flow;
  Component part;
  Vars vars;
} Loop;

static void add_candidate(Atoms *candidates, Atom atom) {
  if (atom.poly.len && candidates->len < MOST_CANDIDATES && !atoms_contain(*candidates, atom))
    PUSH(*candidates, atom);
}

/* Expressions over the loop's variables that bound the step's change of `p` from above. */
static Quotients rises(const Loop *loop, const Step *step, Poly p) {
  const Poly change = poly_sub(poly_subst(p, step->update), p);
  Quotients bounds = {0};
  if (poly_is_within(change, loop->vars))
    PUSH(bounds, (Quotient){change, num(1)});
  else
    bounds = project_upper_bounds(step->guard, change, loop->vars);
  return bounds;
}

static Atoms candidates_of(const Loop *loop) {
  Atoms guards = {0}, candidates = {0};
  EACH (edge, loop->part.edges) {
    const Atoms own =
        as_inequalities(project_onto(loop->flow->steps.at[edge->label].guard, loop->vars));
    EACH (atom, own)
      add_candidate(&guards, *atom);
  }
  EACH (guard, guards)
    EACH (edge, loop->part.edges) {
      const Quotients bounds = rises(loop, &loop->flow->steps.at[edge->label], guard->poly);
      EACH (bound, bounds) {
        add_candidate(&candidates, atom_gt(poly_int(0), bound->poly));
        add_candidate(&candidates, atom_ge(poly_int(0), bound->poly));
        add_candidate(&candidates, atom_ge(bound->poly, poly_int(0)));
      }
    }
  Atoms all = {0};
  for (int i = 0; i < MOST_CANDIDATES; i++) {
    if (i < candidates.len)
      add_candidate(&all, candidates.at[i]);
    if (i < guards.len) {
      add_candidate(&all, guards.at[i]);
      add_candidate(&all, atom_not(guards.at[i]));
    }
  }
  return all;
}

/* A step that may break a conjunct of the condition, with that conjunct; or null. */
static const Step *breaking_step(const Loop *loop, Atoms condition, Atom *broken) {
  EACH (edge, loop->part.edges) {
    const Step *step = &loop->flow->steps.at[edge->label];
    const Atoms before = atoms_and(step->guard, condition);
    EACH (atom, condition)
      if (!linear_entails(before, atom_subst(*atom, step->update)) && !linear_empty(before)) {
        *broken = *atom;
        return step;
      }
  }
  return NULL;
}

static bool make_inductive(const Loop *loop, Atoms *condition) {
  Atom broken;
  for (const Step *step; (step = breaking_step(loop, *condition, &broken));) {
    const Quotients falls = rises(loop, step, poly_neg(broken.poly));
    if (condition->len == MOST_CONJUNCTS || !falls.len || !falls.at[0].poly.len)
      return false;
    PUSH(*condition, atom_ge(poly_int(0), falls.at[0].poly));
  }
  return true;
}

typedef struct {
  int steps; /* that remain possible */
  bool complete, ranked;
} Phase;

/* Adds the step under the condition, unless that refutes it. */
static void add_restricted(Flow *flow, Step step, Atoms condition) {
  step.guard = atoms_tidy(atoms_and(step.guard, condition));
  step.domain = NULL;
  if (linear_empty(step.guard))
    return;
  PUSH(flow->edges, (Edge){step.source, step.target, flow->steps.len});
  PUSH(flow->steps, step);
}

static Phase try_phase(const Loop *loop, Atoms condition) {
  Flow flow = {0};
  EACH (edge, loop->part.edges)
    add_restricted(&flow, loop->flow->steps.at[edge->label], condition);
  Phase phase = {.steps = flow.edges.len, .complete = true};
  const Components parts = graph_loops(flow.edges);
  EACH (part, parts) {
    Proof *proof = prove_component(&flow, *part, (Edges){0}, MULTIPHASE_WHOLE_LOOPS);
    phase.complete = phase.complete && proof_is_complete(proof);
    phase.ranked = phase.ranked || proof->ranking;
  }
  return phase;
}

static bool adds_something(const Loop *loop, Atoms condition) {
  EACH (edge, loop->part.edges)
    EACH (atom, condition)
      if (!linear_entails(loop->flow->steps.at[edge->label].guard, *atom))
        return true;
  return false;
}

static Gain gain_of(const Loop *loop, Atoms condition) {
  if (!adds_something(loop, condition))
    return USELESS;
  const Phase inside = try_phase(loop, condition);
  if (!inside.steps)
    return USELESS;
  Phase outside = {.steps = loop->part.edges.len};
  if (condition.len == 1)
    outside = try_phase(loop, atoms_with((Atoms){0}, atom_not(condition.at[0])));
  if (inside.complete || outside.complete)
    return inside.complete && outside.complete ? PROVES_BOTH : PROVES_PHASE;
  if (inside.ranked || outside.ranked)
    return RANKS_SOME;
  return inside.steps + outside.steps < 2 * loop->part.edges.len ? SEPARATES_STEPS : USELESS;
}

Atoms find_conditional_invariant(const Flow *flow, Component part, Vars vars) {
  const Loop loop = {flow, part, vars};
  const Atoms candidates = candidates_of(&loop);
  Atoms best = {0};
  Gain best_gain = USELESS;
  for (int i = 0; i < candidates.len && best_gain < PROVES_BOTH && budget_left(); i++) {
    Atoms condition = atoms_with((Atoms){0}, candidates.at[i]);
    if (!make_inductive(&loop, &condition))
      continue;
    const Mark mark = mem_mark();
    const Gain gain = gain_of(&loop, condition);
    mem_discard(mark);
    if (gain > best_gain || (gain == best_gain && condition.len < best.len)) {
      best = condition;
      best_gain = gain;
    }
  }
  return best;
}
