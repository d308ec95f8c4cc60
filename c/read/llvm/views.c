/* How a state holds each variable: an integer as signed or unsigned, a pointer in what unit.
 *
 * Any choice is sound, and a good one saves conversions. A declared type decides. Other variables
 * follow those that they are copied to or from, or else the operations that use them. */
#include "read/llvm/flow.h"

#include "base/text.h"

typedef struct {
  int parent;
  const SourceType *type; /* of a member of the class */
  int votes;              /* for unsigned, less those for signed */
} Class;

static Class *class_of(Class *classes, int variable) {
  while (classes[variable].parent != variable)
    variable = classes[variable].parent = classes[classes[variable].parent].parent;
  return &classes[variable];
}

static void unite(Class *classes, int variable, Operand operand) {
  if (variable == NONE || operand.kind != OPERAND_VARIABLE)
    return;
  Class *a = class_of(classes, variable), *b = class_of(classes, operand.variable);
  if (a == b || (a->type && b->type))
    return;
  a->parent = b->parent;
  b->type = b->type ? b->type : a->type;
  b->votes += a->votes;
}

/* A comparison or a division says more than an addition: a signed char also wraps. */
static int vote_of(const Instr *instr) {
  switch (instr->op) {
  case OP_ADD:
  case OP_SUB:
  case OP_MUL:
    return instr->unbounded ? -4 : instr->args.at[0].shape >= 32;
  case OP_DIV:
  case OP_REM:
  case OP_SHIFT_RIGHT:
  case OP_LESS:
  case OP_AT_MOST:
  case OP_EXTEND:
    return instr->is_unsigned ? 2 : -2;
  default:
    return 0;
  }
}

static void weigh(const Flow *flow, Class *classes, const Instr *instr) {
  const int vote = vote_of(instr);
  EACH (arg, instr->args)
    if (arg->kind == OPERAND_VARIABLE)
      class_of(classes, arg->variable)->votes += vote;
  if (instr->target != NONE && instr->op != OP_EXTEND)
    class_of(classes, instr->target)->votes += vote;
  if (instr->op == OP_COPY || instr->op == OP_OFFSET)
    unite(classes, instr->target, instr->args.at[0]);
  for (int i = 1; instr->op == OP_SELECT && i < instr->args.len; i++)
    unite(classes, instr->target, instr->args.at[i]);
  if (instr->op == OP_CALL) {
    const Procedure *callee = &flow->procedures.at[instr->index];
    for (int i = 0; i < callee->params.len; i++)
      unite(classes, callee->params.at[i], instr->args.at[i]);
    unite(classes, instr->target, operand_variable(&flow->variables, callee->result));
  }
}

void flow_choose_views(Flow *flow) {
  Class *classes = NEW_ARRAY(Class, flow->variables.len);
  for (int v = 0; v < flow->variables.len; v++) {
    const Variable *variable = &flow->variables.at[v];
    const bool pointer = variable->shape == SHAPE_POINTER;
    const bool fits =
        variable->type && variable->type->kind == (pointer ? TYPE_POINTER : TYPE_INTEGER);
    classes[v] = (Class){.parent = v, .type = fits ? variable->type : NULL};
  }
  EACH (block, flow->order)
    EACH (instr, flow->blocks.at[*block].instrs)
      weigh(flow, classes, instr);
  for (int v = 0; v < flow->variables.len; v++) {
    Variable *variable = &flow->variables.at[v];
    const Class *class = class_of(classes, v);
    const SourceType *element = class->type ? class->type->element : NULL;
    variable->unit =
        variable->shape == SHAPE_POINTER && element && element->size > 0 ? element->size : 1;
    variable->to_aggregate =
        element && (element->kind == TYPE_RECORD || element->kind == TYPE_ARRAY);
    variable->is_unsigned =
        variable->shape == 1 || (class->type ? class->type->is_unsigned : class->votes > 0);
  }
  /* No guard can split on a result, so it arrives as it was returned. */
  EACH (block, flow->order)
    EACH (call, flow->blocks.at[*block].instrs)
      if (call->op == OP_CALL && call->target != NONE)
        flow->variables.at[call->target].is_unsigned =
            flow->variables.at[flow->procedures.at[call->index].result].is_unsigned;
}

/* The pointers to structs or arrays that enter the flow as a number of whole elements. */
static Ints counted_pointers(const Flow *flow) {
  Ints sources = {0}, counted = {0};
  EACH (variable, flow->blocks.at[0].live)
    if (flow->variables.at[*variable].input != INPUT_NEVER)
      PUSH(sources, *variable);
  EACH (block, flow->order)
    EACH (instr, flow->blocks.at[*block].instrs)
      if (instr->op == OP_COPY && instr->args.at[0].kind == OPERAND_UNKNOWN)
        PUSH(sources, instr->target);
  EACH (variable, sources)
    if (flow->variables.at[*variable].unit > 1 && flow->variables.at[*variable].to_aggregate)
      PUSH(counted, *variable);
  return counted;
}

/* A step to a member, or by a fixed number of bytes as from a member to its struct. */
static bool is_member_step(const Instr *instr) {
  return instr->op == OP_OFFSET && instr->size == 1 && instr->args.at[1].kind == OPERAND_NUMBER &&
         (instr->extent || !num_is(num_abs(instr->args.at[1].number), 1));
}

/* A struct need not lie at a multiple of its size. With 16 s and 8 p for two addresses, a member 4
 * bytes into s would never be at p. */
void flow_assume_alignment(Flow *flow) {
  const Ints counted = counted_pointers(flow);
  EACH (block, flow->order)
    EACH (instr, flow->blocks.at[*block].instrs) {
      int misfits = 0;
      for (int i = 0; is_member_step(instr) && i < counted.len; i++)
        misfits += !num_is(
            num_mod(instr->args.at[1].number, num(flow->variables.at[counted.at[i]].unit)), 0);
      if (misfits > 1)
        flow_assume(flow, str_format("no other pointer leads into the struct whose member's "
                                     "address is taken %s",
                                     place_phrase(&flow->blocks.at[*block], instr->line)));
    }
}
