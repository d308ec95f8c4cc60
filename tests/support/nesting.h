/* Checks of the nested form of hand-made systems. Include this after <cmocka.h>. */
#ifndef MAXCORE_TESTS_NESTING_H
#define MAXCORE_TESTS_NESTING_H

#include "transform/nest.h"

/* Fails the test unless the systems have the same costs, found in full, wherever each input is
 * between -1 and `largest`. */
void assert_same_costs(const Ts *input, const Ts *changed, int largest);
/* Fails the test unless Definition 2 holds. */
void assert_nested(const Nested *nested);
/* How many loops the deepest location is in. */
int nesting_depth(const Nested *nested);

#endif
