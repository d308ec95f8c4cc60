/* Sets of integers, as vectors in ascending order. */
#ifndef MAXCORE_BASE_SET_H
#define MAXCORE_BASE_SET_H

#include "base/mem.h"

/* Sorts the items in place and drops repeats. */
Ints set_of(Ints items);
/* The item's position, or -1. */
int set_find(Ints set, int item);
static inline bool set_has(Ints set, int item) { return set_find(set, item) >= 0; }
Ints set_union(Ints a, Ints b);
Ints set_intersection(Ints a, Ints b);
Ints set_difference(Ints a, Ints b);
/* 0 .. count - 1. */
Ints set_range(int count);

#endif
