/* Linear and multiphase ranking functions for one component. */
#ifndef MAXCORE_PROVE_RANKING_H
#define MAXCORE_PROVE_RANKING_H

#include "prove/proof.h"
#include "ts/flow.h"

/* These fill in `strict`, as a set of steps, `ranking` and `step`; or they return false. */

/* Ranks as many cycles as it can, by the function that is smallest after the entries. */
bool find_linear_ranking(Flow *flow, Component part, Edges entries, Proof *proof);
/* With `whole`, only a function that ranks every cycle will do. */
bool find_multiphase_ranking(Flow *flow, Component part, Edges entries, bool whole, Proof *proof);
/* A multiphase function for exactly these strict steps. */
bool find_multiphase_ranking_of(Flow *flow, Component part, Edges entries, Ints strict,
                                Proof *proof);

#endif
