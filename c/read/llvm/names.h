/* The variables of the transition system. Variables of the flow that have the same name share one
 * unless they are live at once: a parameter and its copy in memory are one, and so is each `i`. */
#ifndef MAXCORE_READ_LLVM_NAMES_H
#define MAXCORE_READ_LLVM_NAMES_H

#include "read/llvm/flow.h"

/* Adds to the variables and inputs of the system. For each variable of the flow that is an input
 * or is live at some block, the result holds the one that stands for it. */
const Var *name_variables(const Flow *flow, Ts *ts);

#endif
