/* Inlining. A callee that is copied into its caller is analysed with the caller's values and
 * pointers, so only recursion and sheer size keep a function apart. */
#include "read/llvm/flow.h"

#include "base/graph.h"
#include "base/set.h"
#include "base/table.h"

/* In instructions, callees included. A larger function is inlined only if it has one caller. Loops
 * and calls that remain outlive slicing, and weigh as much as many instructions. */
enum { LARGEST_COPY = 2000, LOOP_WEIGHT = 120 };

#define EACH_CALL(call, function)                                                                  \
  EACH (block_, (function)->blocks)                                                                \
    EACH (call, block_->instrs)                                                                    \
      if (call->op == OP_CALL)

static void mark_recursion(Module *module, Edges calls) {
  int *cycle = NEW_ARRAY(int, module->functions.len);
  const Components cycles = graph_loops(calls);
  for (int i = 0; i < cycles.len; i++)
    EACH (function, cycles.at[i].nodes)
      cycle[*function] = i + 1;
  for (int f = 0; f < module->functions.len; f++)
    EACH_CALL(call, &module->functions.at[f])
  call->recursive = cycle[f] && cycle[f] == cycle[call->index];
}

/* Callees come first. One that is called before its turn closes a cycle and stays apart, so mutual
 * recursion becomes plain recursion. */
void flow_plan_calls(Module *module) {
  const int count = module->functions.len;
  int *callers = NEW_ARRAY(int, count);
  Edges calls = {0};
  for (int f = 0; f < count; f++)
    EACH_CALL(call, &module->functions.at[f]) {
      PUSH(calls, (Edge){.source = f, .target = call->index});
      callers[call->index]++;
    }
  mark_recursion(module, calls);
  const Ints order = graph_order(calls, set_range(count));
  int64_t *size = NEW_ARRAY(int64_t, count);
  bool *called_early = NEW_ARRAY(bool, count);
  for (int i = order.len; i-- > 0;) {
    const int f = order.at[i];
    Function *function = &module->functions.at[f];
    int64_t total = 0;
    EACH (block, function->blocks)
      total += 1 + block->instrs.len + (block->loop_head ? LOOP_WEIGHT : 0);
    EACH_CALL(call, function) {
      called_early[call->index] = called_early[call->index] || !size[call->index];
      total += module->functions.at[call->index].inlined ? size[call->index] : LOOP_WEIGHT;
    }
    size[f] = total;
    function->inlined = !called_early[f] && (total <= LARGEST_COPY || callers[f] <= 1);
  }
}

typedef struct {
  Flow flow;
  Table procedure_of; /* from a function's index */
} Expansion;

/* A copy of a function's body. It leaves its result in `result`, and goes on at `exit`. */
typedef struct {
  int procedure, result, exit;
  int first_variable, first_block;
} Instance;

static int add_variable(Flow *flow, Variable variable, int procedure) {
  variable.procedure = procedure;
  variable.through = NONE;
  PUSH(flow->variables, variable);
  return flow->variables.len - 1;
}

static int add_block(Flow *flow, Block block) {
  PUSH(flow->blocks, block);
  return flow->blocks.len - 1;
}

/* Code without prototypes can pass and return values of the wrong type. */
static Instr transfer(const Flow *flow, int target, Operand value, int line) {
  if (target != NONE && flow->variables.at[target].shape == value.shape)
    return instr_copy(target, value, line);
  return instr_of(OP_OPAQUE, target, line, 1, &value);
}

static Operand shifted(Operand operand, const Instance *instance) {
  operand.variable += instance->first_variable;
  return operand;
}

static Block copy_block(const Flow *flow, Block block, const Instance *instance) {
  block.procedure = instance->procedure;
  block.value = shifted(block.value, instance);
  block.instrs = CLONE(block.instrs);
  EACH (instr, block.instrs) {
    instr->target += instr->target == NONE ? 0 : instance->first_variable;
    instr->args = CLONE(instr->args);
    EACH (arg, instr->args)
      *arg = shifted(*arg, instance);
  }
  block.next = CLONE(block.next);
  EACH (next, block.next)
    *next += instance->first_block;
  if (block.exit == EXIT_RETURN) {
    PUSH(block.instrs, transfer(flow, instance->result, block.value, block.exit_line));
    PUSH(block.next, instance->exit);
    block.exit = EXIT_JUMP;
  } else if (block.exit == EXIT_STOP && instance->procedure == 0) {
    PUSH(block.next, flow->procedures.at[0].exit);
    block.exit = EXIT_JUMP;
  }
  return block;
}

static Instance instantiate(Flow *flow, const Function *function, Instance instance) {
  instance.first_variable = flow->variables.len;
  instance.first_block = flow->blocks.len;
  EACH (variable, function->variables)
    add_variable(flow, *variable, instance.procedure);
  EACH (block, function->blocks)
    add_block(flow, copy_block(flow, *block, &instance));
  return instance;
}

static Block plain_block(const Function *function, int procedure, Exit exit) {
  return (Block){
      .exit = exit, .line = function->line, .function = function->name, .procedure = procedure};
}

static int procedure_for(Expansion *expansion, int index) {
  Flow *flow = &expansion->flow;
  int *known = table_at(&expansion->procedure_of, &index, sizeof index);
  if (*known != ABSENT)
    return *known;
  const int number = *known = flow->procedures.len;
  const Function *function = &flow->module->functions.at[index];
  Procedure procedure = {.function = function};
  procedure.result =
      add_variable(flow, (Variable){.name = "result", .shape = function->result}, number);
  procedure.exit = add_block(flow, plain_block(function, number, EXIT_RETURN));
  const Instance instance = instantiate(
      flow, function,
      (Instance){.procedure = number, .result = procedure.result, .exit = procedure.exit});
  procedure.entry = instance.first_block;
  for (int i = 0; i < function->arity; i++)
    PUSH(procedure.params, instance.first_variable + i);
  PUSH(flow->procedures, procedure);
  return number;
}

/* One operand of the right shape for each parameter. The callee can reach the others as well. */
static Operands fit_arguments(const Function *callee, const Instr *call, Instrs *instrs) {
  Operands args = {0};
  for (int i = 0; i < callee->arity || i < call->args.len; i++) {
    const bool fits = i < callee->arity && i < call->args.len &&
                      call->args.at[i].shape == callee->variables.at[i].shape;
    if (i < callee->arity)
      PUSH(args, fits ? call->args.at[i] : operand_unknown(callee->variables.at[i].shape));
    if (!fits && i < call->args.len)
      PUSH(*instrs, instr_of(OP_OPAQUE, NONE, call->line, 1, &call->args.at[i]));
  }
  return args;
}

/* Ends the block at its instruction `position`, which is a call. */
static void expand_call(Expansion *expansion, int number, int position, bool charged) {
  Flow *flow = &expansion->flow;
  Block before = flow->blocks.at[number], after = before;
  Instr call = before.instrs.at[position];
  const Function *callee = &flow->module->functions.at[call.index];
  after.instrs.at += position + 1;
  after.instrs.cap = after.instrs.len -= position + 1;
  after.loop_head = false;
  after.line = call.line;
  int next = add_block(flow, after);
  before.instrs.cap = before.instrs.len = position;
  if (call.recursive && charged)
    PUSH(before.instrs,
         instr_of(OP_COST, NONE, call.line, 1, (Operand[]){operand_number(32, num(1))}));
  call.args = fit_arguments(callee, &call, &before.instrs);
  if (callee->inlined) {
    const Instance instance =
        instantiate(flow, callee,
                    (Instance){.procedure = before.procedure, .result = call.target, .exit = next});
    for (int i = 0; i < callee->arity; i++)
      PUSH(before.instrs, instr_copy(instance.first_variable + i, call.args.at[i], call.line));
    next = instance.first_block;
  } else {
    call.index = procedure_for(expansion, call.index);
    if (call.target != NONE && flow->variables.at[call.target].shape != callee->result) {
      PUSH(before.instrs, instr_of(OP_OPAQUE, call.target, call.line, 0, NULL));
      call.target = NONE;
    }
    PUSH(before.instrs, call);
  }
  before.exit = EXIT_JUMP;
  before.exit_line = 0;
  before.next = (Ints){mem_copy(&next, sizeof next), 1, 1};
  flow->blocks.at[number] = before;
}

/* The root calls the function with the inputs. */
static void add_root(Flow *flow, int index) {
  const Function *function = &flow->module->functions.at[index];
  Procedure root = {.function = function, .entry = 0, .exit = 1, .result = NONE};
  Instr call = {.op = OP_CALL, .target = NONE, .index = index, .line = function->line};
  for (int i = 0; i < function->arity; i++) {
    Variable input = function->variables.at[i];
    input.input = input.shape > 0 ? INPUT_ALWAYS : INPUT_IF_USED;
    PUSH(root.params, add_variable(flow, input, 0));
    PUSH(call.args, operand_variable(&flow->variables, i));
  }
  Block entry = plain_block(function, 0, EXIT_JUMP);
  PUSH(entry.instrs, call);
  PUSH(entry.next, root.exit);
  add_block(flow, entry);
  add_block(flow, plain_block(function, 0, EXIT_RETURN));
  PUSH(flow->procedures, root);
}

Flow flow_expand(const Module *module, int function, bool hopeful) {
  Expansion expansion = {.flow = {.module = module, .hopeful = hopeful}};
  Flow *flow = &expansion.flow;
  add_root(flow, function);
  for (int b = 0; b < flow->blocks.len; b++)
    for (int i = 0; i < flow->blocks.at[b].instrs.len; i++)
      if (flow->blocks.at[b].instrs.at[i].op == OP_CALL) {
        expand_call(&expansion, b, i, !module->tick_cost);
        break;
      }
  flow_set_order(flow);
  return expansion.flow;
}
