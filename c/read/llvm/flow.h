/* One function with all that it calls, on its way to a transition system.
 *
 * The passes run in the order of this file. A cautious flow has every run of the function. A
 * hopeful one takes for granted that values do not wrap and that code which might change a memory
 * cell does not, and lists each such guess on which the cost can depend. */
#ifndef MAXCORE_READ_LLVM_FLOW_H
#define MAXCORE_READ_LLVM_FLOW_H

#include "read/llvm/ir.h"
#include "ts/ts.h"

/* The first procedure is the root, which sets out from the inputs. Each other is a function that
 * is not inlined. A call is the last instruction of its block. */
typedef struct {
  const Function *function;
  int entry, exit; /* blocks; only the exit returns */
  Ints params;
  int result;   /* the variable that takes the returned value */
  Ints changes; /* the set of the root's variables that a call may change; see flow_slice() */
} Procedure;

typedef struct {
  const Module *module;
  bool hopeful;
  bool doubted; /* caution made a difference */
  Variables variables;
  Blocks blocks; /* the first is the root's entry */
  Ints order;    /* the blocks that can run, in reverse postorder within each procedure */
  VEC(Procedure) procedures;
  Strings assumptions;
} Flow;

/* Decides, once for a module, which functions are inlined and which calls are recursive. */
void flow_plan_calls(Module *module);

Flow flow_expand(const Module *module, int function, bool hopeful);
/* Gives a variable to each memory cell with a known address, and removes all access to memory. */
void flow_resolve_memory(Flow *flow);
/* Sets the signedness of integer variables and the unit of pointers. */
void flow_choose_views(Flow *flow);
/* Removes the code that the cost does not depend on, and sets the live variables. */
void flow_slice(Flow *flow);

/* After slicing: lists where counting pointers in whole elements may hide that two are equal. */
void flow_assume_alignment(Flow *flow);
/* If there is a `sibling`, its variables and inputs are the first of the new system. */
Ts *flow_system(Flow *flow, const Ts *sibling);

void flow_set_order(Flow *flow);
/* Lists the assumption, unless it is there. */
void flow_assume(Flow *flow, const char *assumption);
/* "at line 3", or "in f" where there are no lines. */
const char *place_phrase(const Block *block, int line);

#endif
