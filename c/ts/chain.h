/* Chaining: a location disappears, and each way through it becomes one rule. */
#ifndef MAXCORE_TS_CHAIN_H
#define MAXCORE_TS_CHAIN_H

#include "ts/ts.h"

/* Chains the locations that head no loop, where that leaves no more rules than before or at most
 * `paths`. The stops must be explicit. Returns whether anything changed. */
bool ts_chain(Ts *ts, int paths);

#endif
