/* A transition system as a .koat file. */
#ifndef MAXCORE_TS_PRINT_KOAT_H
#define MAXCORE_TS_PRINT_KOAT_H

#include "ts/ts.h"

/* The text has the same inputs, in order, and all the runs of `ts`. The format has no results of
 * calls and no `unless`; where leaving them out adds runs, a comment says so. */
const char *print_koat(const Ts *ts);

#endif
