/* One function: its variables, blocks, phis and jumps. */
#include "read/llvm/lift.h"

#include "base/text.h"

#include <string.h>

#define EACH_BLOCK(block, function)                                                                \
  for (LLVMBasicBlockRef block = llvm.GetFirstBasicBlock(function); block;                         \
       block = llvm.GetNextBasicBlock(block))
#define EACH_INSTRUCTION(value, block)                                                             \
  for (LLVMValueRef value = llvm.GetFirstInstruction(block); value;                                \
       value = llvm.GetNextInstruction(value))

void body_declare(Body *body, LLVMValueRef value, Declaration declaration) {
  if (table_find(&body->declared, value) != ABSENT)
    return;
  table_put(&body->declared, value, body->declarations.len);
  PUSH(body->declarations, declaration);
}

/* Without debug information, clang's name for the home of the parameter x is "x.addr". */
Declaration declaration_of(const Body *body, LLVMValueRef value) {
  const int index = table_find(&body->declared, value);
  if (index != ABSENT)
    return body->declarations.at[index];
  const char *name = llvm_name(value);
  const char *suffix = name ? strstr(name, ".addr") : NULL;
  return (Declaration){.name = suffix > name ? str_copy(name, (size_t)(suffix - name)) : name};
}

static void collect_declarations(Body *body, LLVMValueRef function) {
  EACH_BLOCK(block, function)
  EACH_INSTRUCTION(value, block) {
    LLVMValueRef described = llvm_opcode(value) == LLVMCall ? described_value(value) : NULL;
    if (described)
      body_declare(body, described, described_variable(body->lifter, value));
  }
}

int body_temporary(Body *body, Shape shape) {
  PUSH(body->function->variables, (Variable){.shape = shape});
  return body->function->variables.len - 1;
}

int body_variable(Body *body, LLVMValueRef value) {
  int variable = table_find(&body->variables, value);
  if (variable != ABSENT)
    return variable;
  variable = body_temporary(body, llvm_shape(llvm.TypeOf(value)));
  table_put(&body->variables, value, variable);
  if (llvm_opcode(value) != LLVMAlloca) {
    const Declaration declaration = declaration_of(body, value);
    body->function->variables.at[variable].name = declaration.name;
    body->function->variables.at[variable].type = declaration.type;
  }
  return variable;
}

Instr *body_add(Body *body, Op op, int target, int count, const Operand *args) {
  PUSH(body->block->instrs, instr_of(op, target, body->line, count, args));
  return &body->block->instrs.at[body->block->instrs.len - 1];
}

void body_move(Body *body, Operand address, int source, int64_t size) {
  const Operand args[] = {address, operand_variable(&body->function->variables, source),
                          operand_number(64, num(size))};
  body_add(body, OP_MOVE, NONE, 3, args);
}

static int incoming_variable(Body *body, LLVMValueRef phi) {
  int variable = table_find(&body->incoming, phi);
  if (variable == ABSENT) {
    const int own = body_variable(body, phi);
    variable = body->function->variables.len;
    PUSH(body->function->variables, body->function->variables.at[own]);
    table_put(&body->incoming, phi, variable);
  }
  return variable;
}

static void add_edge(Body *body, LLVMBasicBlockRef from, LLVMBasicBlockRef to) {
  PUSH(body->block->next, table_find(&body->blocks, to));
  for (LLVMValueRef phi = llvm.GetFirstInstruction(to); llvm_opcode(phi) == LLVMPHI;
       phi = llvm.GetNextInstruction(phi)) {
    unsigned i = 0;
    while (llvm.GetIncomingBlock(phi, i) != from)
      i++;
    const Operand value = lift_operand(body, llvm.GetIncomingValue(phi, i));
    body_add(body, OP_COPY, incoming_variable(body, phi), 1, &value);
  }
}

static bool is_shift_check(const Body *body, LLVMValueRef jump) {
  return body->lifter->options.compiled && llvm_opcode(jump) == LLVMBr &&
         llvm.IsConditional(jump) && llvm_metadata(body->lifter, jump, "nosanitize");
}

/* The cases are in the order of LLVM's successors from the second on; the first is the default. */
static void lift_cases(Body *body, LLVMValueRef jump) {
  const bool is_switch = llvm_opcode(jump) == LLVMSwitch;
  const Operand value =
      lift_operand(body, is_switch ? llvm.GetOperand(jump, 0) : llvm.GetCondition(jump));
  if (value.shape == SHAPE_UNTRACKED)
    return;
  body->block->exit = EXIT_SWITCH;
  body->block->value = value;
  for (unsigned i = 1; i < llvm.GetNumSuccessors(jump); i++)
    PUSH(body->block->cases, is_switch ? llvm_number(llvm.GetOperand(jump, 2 * i)) : num(0));
}

static void lift_jump(Body *body, LLVMValueRef jump) {
  const LLVMOpcode opcode = llvm_opcode(jump);
  const unsigned count = is_shift_check(body, jump) ? 1 : llvm.GetNumSuccessors(jump);
  body->block->exit_line = body->line;
  if (opcode == LLVMInvoke || opcode == LLVMCallBr)
    lift_call(body, jump, body_variable(body, jump));
  if (opcode == LLVMRet && llvm.GetNumOperands(jump))
    body->block->value = lift_operand(body, llvm.GetOperand(jump, 0));
  if (!count)
    body->block->exit = opcode == LLVMUnreachable ? EXIT_STOP : EXIT_RETURN;
  else if (count > 1 && (opcode == LLVMBr || opcode == LLVMSwitch))
    lift_cases(body, jump);
  for (unsigned i = 1; i <= count; i++)
    add_edge(body, llvm.GetInstructionParent(jump), llvm.GetSuccessor(jump, i % count));
}

static void lift_block(Body *body, LLVMBasicBlockRef block) {
  LLVMValueRef jump = llvm.GetBasicBlockTerminator(block);
  body->block = &body->function->blocks.at[table_find(&body->blocks, block)];
  body->block->function = body->function->name;
  EACH_INSTRUCTION(value, block) {
    const int line = llvm_line(value);
    body->line = line ? line : body->line;
    body->block->line = body->block->line ? body->block->line : line;
    if (value == jump) {
      lift_jump(body, jump);
    } else if (llvm_opcode(value) == LLVMPHI) {
      const Operand incoming =
          operand_variable(&body->function->variables, incoming_variable(body, value));
      body_add(body, OP_COPY, body_variable(body, value), 1, &incoming);
    } else {
      lift_instr(body, value, body_variable(body, value));
    }
  }
}

/* The last jump of a `do` loop also leads out of it, to a block that is no head. */
static void place_loop_heads(Body *body, LLVMValueRef function) {
  EACH_BLOCK(block, function) {
    LLVMValueRef jump = llvm.GetBasicBlockTerminator(block);
    const int line = llvm_loop_line(body->lifter, jump);
    const int own = table_find(&body->blocks, block);
    EACH (next, body->function->blocks.at[own].next)
      if (line && *next <= own)
        body->function->blocks.at[*next].line = line;
  }
}

void lift_body(Lifter *lifter, LLVMValueRef value, Function *function) {
  Body body = {.lifter = lifter, .function = function, .line = function->line};
  function->arity = (int)llvm.CountParams(value);
  function->result = llvm_shape(llvm.GetReturnType(llvm.GlobalGetValueType(value)));
  EACH_BLOCK(block, value) {
    table_put(&body.blocks, block, function->blocks.len);
    PUSH(function->blocks, (Block){0});
  }
  body.block = &function->blocks.at[0];
  body.block->line = function->line;
  collect_declarations(&body, value);
  lift_parameters(&body, value);
  EACH_BLOCK(block, value)
  lift_block(&body, block);
  place_loop_heads(&body, value);
  mark_loops(function, !lifter->options.tick_cost);
}
