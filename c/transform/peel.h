/* Peeling: the first part of a run gets locations of its own. Runs keep their costs. */
#ifndef MAXCORE_TRANSFORM_PEEL_H
#define MAXCORE_TRANSFORM_PEEL_H

#include "prove/proof.h"

/* The loop's locations serve its first lap only, and copies serve each further one. The last copy
 * is reached after `laps` laps, and is the loop. Rules keep their indices. */
void peel(Ts *ts, const Proof *loop, int laps);
/* The system twice. A run moves to the second copy when it applies a rule of the set. There, the
 * index of each rule is larger by the number of rules in `ts`. */
Ts *peel_until(const Ts *ts, Ints rules);

#endif
