/* A switch as intervals, so that its default needs no row of disequations. */
#ifndef MAXCORE_READ_LLVM_SEGMENTS_H
#define MAXCORE_READ_LLVM_SEGMENTS_H

#include "read/llvm/ir.h"

/* The values of a switch from `low` to `high`; null stands for no limit. */
typedef struct {
  const Num *low, *high;
  int next;
} Segment;
typedef VEC(Segment) Segments;

/* The cases and the gaps between them, in order, with neighbours that go to one block merged. */
Segments switch_segments(const Block *block, bool is_unsigned);

#endif
