/* Peeling: the first laps of a loop get locations of their own. */
#ifndef MAXCORE_TRANSFORM_PEEL_H
#define MAXCORE_TRANSFORM_PEEL_H

#include "prove/proof.h"

/* The loop's locations serve its first lap only, and copies serve each further one. The last copy
 * is reached after `laps` laps, and is the loop. Keeps the costs of runs, and the rules' indices.
 */
void peel(Ts *ts, const Proof *loop, int laps);

#endif
