/* Products in guards become variables of their own, which linear templates can then use. */
#ifndef MAXCORE_TS_PRODUCTS_H
#define MAXCORE_TS_PRODUCTS_H

#include "ts/ts.h"

/* A copy in which the products that loops test are named; null if there are none. */
Ts *ts_name_products(const Ts *original);

#endif
