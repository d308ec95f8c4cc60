/* Conditional bounds: the paper's section 4.2. */
#ifndef MAXCORE_ANALYSIS_PRECONDITION_H
#define MAXCORE_ANALYSIS_PRECONDITION_H

#include "analysis/attempt.h"

/* Takes an attempt without a bound, made under `condition`, which is empty for all inputs. If a
 * stronger condition gives a bound and still lets some run go round a loop, replaces both. */
bool infer_precondition(Attempt *attempt, Cases *condition);

#endif
