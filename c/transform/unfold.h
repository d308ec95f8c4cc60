/* Unfolding by phases: the paper's section 2. */
#ifndef MAXCORE_TRANSFORM_UNFOLD_H
#define MAXCORE_TRANSFORM_UNFOLD_H

#include "prove/proof.h"

/* Splits the loop by a conjunction that all its rules keep. The old locations go on with the states
 * outside the invariant, and new copies with those inside. Rules keep their indices: one that is
 * replaced gets a false guard. */
void unfold(Ts *ts, const Proof *loop, Atoms invariant);
/* Splits each open loop for which a conditional invariant is found. Returns whether any was. */
bool unfold_open_loops(Ts *ts, Proofs proofs);

#endif
