/* Parity and other congruences of single variables. */
#ifndef MAXCORE_TS_CONGRUENCES_H
#define MAXCORE_TS_CONGRUENCES_H

#include "ts/ts.h"

/* A copy in which a variable that is always m*k + r at a location is replaced by k there; null if
 * no variable in a loop is. */
Ts *ts_divide_by_strides(const Ts *original);

#endif
