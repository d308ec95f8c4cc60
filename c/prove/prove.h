/* The termination prover: a lexicographic proof for each component. */
#ifndef MAXCORE_PROVE_PROVE_H
#define MAXCORE_PROVE_PROVE_H

#include "prove/proof.h"
#include "ts/flow.h"

/* Where no linear function ranks any cycle, multiphase functions may rank: */
typedef enum { MULTIPHASE_NEVER, MULTIPHASE_WHOLE_LOOPS, MULTIPHASE_ANY_CYCLES } Multiphase;

/* The proof for a component with these entries, over the indices of steps instead of rules. */
Proof *prove_component(Flow *flow, Component part, Edges entries, Multiphase multiphase);
/* The proofs for the components of `ts`, but for recursive ones, where a rule calls the component
 * other than by its jump. */
Proofs prove(const Ts *ts, Multiphase multiphase);

/* Appends the open loops of the proof that lie inside no other open loop. */
void proof_collect_open(Proof *proof, Proofs *open);
bool proof_is_complete(Proof *proof);
/* The component of the flow that a proof over rules speaks of. */
Component proof_component(const Proof *proof, const Flow *flow);

#endif
