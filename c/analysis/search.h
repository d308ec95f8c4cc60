/* The search for the proof that gives the best bound. */
#ifndef MAXCORE_ANALYSIS_SEARCH_H
#define MAXCORE_ANALYSIS_SEARCH_H

#include "analysis/attempt.h"

typedef void (*OnAttempt)(const Attempt *best, void *context);

/* Takes a system from ts_prepare. Calls `on_better`, if not null, whenever the best attempt
 * changes. */
Attempt search_bound(Ts *ts, OnAttempt on_better, void *context);

#endif
