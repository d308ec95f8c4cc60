/* A transition system as a graph for Graphviz. */
#ifndef MAXCORE_TS_PRINT_DOT_H
#define MAXCORE_TS_PRINT_DOT_H

#include "ts/ts.h"

/* Loops are numbered from 0, and a negative number stands for none. */
typedef struct {
  Ints loop_of; /* for each location, its innermost loop */
  Ints parent;  /* for each loop, the loop around it */
  Ints head;    /* for each loop, its location of entry; may be empty */
} LoopForest;

/* Each phase has a colour. If `loops` is not null, each loop is a box inside its parent's. */
const char *print_dot(const Ts *ts, const LoopForest *loops);

#endif
