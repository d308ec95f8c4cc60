/* The rules of one location: all paths from its block to the next locations. */
#ifndef MAXCORE_READ_LLVM_WALK_H
#define MAXCORE_READ_LLVM_WALK_H

#include "read/llvm/path.h"

typedef struct Walker Walker;

/* A call of a block, and if ranges are tracked, one for each variable that is live there. */
typedef struct {
  int block;
  Range *ranges;
} Arrival;

/* In the rules, the numbers of blocks stand for locations. */
typedef struct {
  Rules rules;
  VEC(Arrival) arrivals;
  Strings guesses;
  bool may_wrap, inexact;
  bool
      refined; /* the unit of a pointer proved too large and was changed: no rule so far is valid */
} Walk;

/* `vars` is from name_variables(). The walker keeps nothing that a walk allocates. */
Walker *walker_of(Flow *flow, const Var *vars);
/* With `ranges`, one for each variable that is live at the block, ranges are tracked. */
Walk walk_from(Walker *walker, int block, const Range *ranges);
/* The range of a variable's type; for a pointer it is of no meaning. */
Range variable_range(const Variable *variable);

#endif
