/* Rules that differ only in their guards become one, where one guard can say both. */
#ifndef MAXCORE_TS_MERGE_H
#define MAXCORE_TS_MERGE_H

#include "ts/ts.h"

Rules rules_merge(Rules rules);

#endif
