/* Conditional invariants: conditions that a loop keeps once they hold, and that help its proof. */
#ifndef MAXCORE_PROVE_PHASE_H
#define MAXCORE_PROVE_PHASE_H

#include "ts/flow.h"

/* A conjunction of inequalities over the set `vars` that every step of the component keeps, and
 * that splits it into phases of which at least one is easier; empty if none is found. */
Atoms find_conditional_invariant(const Flow *flow, Component part, Vars vars);

#endif
