#include "read/llvm/ir.h"

#include "base/graph.h"

Operand operand_unknown(Shape shape) { return (Operand){.shape = shape}; }

Operand operand_number(Shape shape, Num number) {
  return (Operand){.kind = OPERAND_NUMBER, .shape = shape, .number = number};
}

Operand operand_variable(const Variables *variables, int variable) {
  return (Operand){
      .kind = OPERAND_VARIABLE, .shape = variables->at[variable].shape, .variable = variable};
}

Instr instr_of(Op op, int target, int line, int count, const Operand *args) {
  const Operands copy = {mem_copy(args, sizeof(Operand) * (size_t)count), count, count};
  return (Instr){.op = op, .target = target, .args = copy, .line = line};
}

Instr instr_copy(int target, Operand value, int line) {
  return instr_of(OP_COPY, target, line, 1, &value);
}

Ints blocks_order(Blocks blocks, Ints roots) {
  Edges edges = {0};
  for (int b = 0; b < blocks.len; b++)
    EACH (next, blocks.at[b].next)
      PUSH(edges, (Edge){.source = b, .target = *next});
  return graph_order(edges, roots);
}

/* A block that pays for one more round of the loop at `head`. */
static int add_latch(Function *function, int head) {
  const int line = function->blocks.at[head].line;
  const Operand one = operand_number(32, num(1));
  Block latch = {.line = line, .function = function->name};
  PUSH(latch.instrs, instr_of(OP_COST, NONE, line, 1, &one));
  PUSH(latch.next, head);
  PUSH(function->blocks, latch);
  return function->blocks.len - 1;
}

/* A jump back is one that does not lead forward in reverse postorder. That takes in every jump to
 * a dominator, and also breaks the cycles that have several entries. */
void mark_loops(Function *function, bool charged) {
  const Ints order = blocks_order(function->blocks, (Ints){(int[]){0}, 1, 1});
  int *position = NEW_ARRAY(int, function->blocks.len);
  int *latch = NEW_ARRAY(int, function->blocks.len);
  for (int i = 0; i < order.len; i++)
    position[order.at[i]] = i;
  EACH (block, order) {
    const Ints successors = function->blocks.at[*block].next;
    EACH (next, successors) {
      if (position[*next] > position[*block])
        continue;
      if (charged && !latch[*next])
        latch[*next] = add_latch(function, *next);
      function->blocks.at[*next].loop_head = true;
      if (charged)
        *next = latch[*next];
    }
  }
}
