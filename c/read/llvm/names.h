/* The variables of the transition system. Variables of the flow that have the same name share one
 * unless they are live at once, so a parameter and its copy in memory are one, and so is each `i`.
 */
#ifndef MAXCORE_READ_LLVM_NAMES_H
#define MAXCORE_READ_LLVM_NAMES_H

#include "base/table.h"
#include "read/llvm/flow.h"

typedef struct {
  const Flow *flow;
  Ts *ts;
  Ints *live_in; /* for each variable of the flow, its blocks */
  Var *chosen;   /* for each variable of the flow, or NONE */
  Table by_name;
  Table taken; /* pairs of a block and a Var */
} Names;

/* Adds the inputs to those that the system has. */
Names names_of(const Flow *flow, Ts *ts);
Var names_var(Names *names, int variable);

#endif
