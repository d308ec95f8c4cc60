/* Polyhedral invariants, by abstract interpretation. */
#ifndef MAXCORE_TS_INVARIANTS_H
#define MAXCORE_TS_INVARIANTS_H

#include "ts/flow.h"

typedef struct {
  bool reached;
  Atoms facts; /* hold in every reachable state of the location */
} Invariant;

/* For each of `count` nodes, facts over its set in `vars`, given that `root` starts in any state.
 */
Invariant *flow_invariants(const Flow *flow, const Vars *vars, int count, int root);
/* Adds the invariants to the guards, and drops the rules that they refute. */
void ts_strengthen(Ts *ts);

#endif
