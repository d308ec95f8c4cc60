/* Removal of what cannot influence a cost. */
#ifndef MAXCORE_TS_SLICE_H
#define MAXCORE_TS_SLICE_H

#include "ts/ts.h"

/* Drops the locations that the start does not reach, and numbers the rest in program order. */
void ts_drop_unreachable(Ts *ts);
/* Drops the parameters whose values reach no guard, cost or result. */
void ts_slice(Ts *ts);

#endif
