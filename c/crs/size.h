/* Size relations of inner loops: how the state after a loop relates to the state before it. */
#ifndef MAXCORE_CRS_SIZE_H
#define MAXCORE_CRS_SIZE_H

#include "ts/ts.h"

/* Atoms over the variables of the set `kept`, and their later values as `after` names them, that
 * hold after any number of these rules, none included. The rules include the loop's exits. */
Atoms size_relation(const Ts *ts, Ints rules, Vars kept, Subst after);

#endif
