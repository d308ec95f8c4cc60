/* Result sizes: what a call returns, in terms of its arguments. */
#ifndef MAXCORE_TS_SUMMARIES_H
#define MAXCORE_TS_SUMMARIES_H

#include "ts/ts.h"

/* Fills in Call.size. A rule may be split into several with narrower guards, where a result has a
 * bound in each case but none for all. */
void ts_add_sizes(Ts *ts);

#endif
