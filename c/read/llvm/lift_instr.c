/* Operands, and the instructions that are no calls or jumps. */
#include "read/llvm/lift.h"

#include <string.h>

Operand lift_operand(Body *body, LLVMValueRef value) {
  const Shape shape = llvm_shape(llvm.TypeOf(value));
  const Variables *variables = &body->function->variables;
  if (shape == SHAPE_UNTRACKED)
    return operand_unknown(shape);
  switch (llvm.GetValueKind(value)) {
  case LLVMArgumentValueKind:
  case LLVMInstructionValueKind:
    return operand_variable(variables, body_variable(body, value));
  case LLVMConstantIntValueKind:
    return operand_number(shape, llvm_number(value));
  case LLVMConstantPointerNullValueKind:
    return operand_number(shape, num(0));
  case LLVMGlobalVariableValueKind: {
    const int address = body_temporary(body, shape);
    body_add(body, OP_GLOBAL, address, 0, NULL)->index = lifted_global(body->lifter, value);
    return operand_variable(variables, address);
  }
  case LLVMConstantExprValueKind: {
    const int result = body_temporary(body, shape);
    lift_instr(body, value, result);
    return operand_variable(variables, result);
  }
  default:
    return operand_unknown(shape);
  }
}

Operands lift_operands(Body *body, LLVMValueRef user, int count) {
  Operands operands = {0};
  for (int i = 0; i < count; i++)
    PUSH(operands, lift_operand(body, llvm.GetOperand(user, (unsigned)i)));
  return operands;
}

/* An instruction with the same operands. Arithmetic on what is not tracked is opaque. */
static Instr *lift_as(Body *body, Op op, LLVMValueRef value, int target) {
  const Operands args = lift_operands(body, value, llvm.GetNumOperands(value));
  EACH (arg, args)
    if (op < OP_OFFSET && (arg->shape == SHAPE_UNTRACKED ||
                           body->function->variables.at[target].shape == SHAPE_UNTRACKED))
      op = OP_OPAQUE;
  return body_add(body, op, target, args.len, args.at);
}

/* The API shows the flag nsw only in print. Printing an instruction numbers all the values of its
 * function, so a copy without a function or operands is printed. */
static bool never_overflows(const Lifter *lifter, LLVMValueRef value) {
  if (llvm.GetValueKind(value) != LLVMInstructionValueKind)
    return false;
  LLVMValueRef copy = llvm.InstructionClone(value);
  for (unsigned i = 0; i < 2; i++)
    llvm.SetOperand(copy, i, llvm.GetUndef(llvm.TypeOf(value)));
  char *text = llvm.PrintValueToString(copy);
  const char *flag = strstr(text, " nsw ");
  const bool found = flag && flag < strstr(text, "undef");
  llvm.DisposeMessage(text);
  llvm.PositionBuilderBefore(lifter->builder, value);
  llvm.InsertIntoBuilder(lifter->builder, copy);
  llvm.InstructionEraseFromParent(copy);
  return found;
}

/* The check before a signed left shift has a right shift, unless both are folded to constants. */
static void note_shift_check(Body *body, LLVMValueRef value) {
  if (body->lifter->options.compiled && llvm.GetValueKind(value) == LLVMInstructionValueKind &&
      llvm_opcode(value) == LLVMLShr && llvm_metadata(body->lifter, value, "nosanitize"))
    body->signed_shift = true;
}

static void lift_arithmetic(Body *body, Op op, LLVMValueRef value, int target) {
  const bool checked = op == OP_SHIFT_LEFT && body->signed_shift;
  body->signed_shift = body->signed_shift && !checked;
  lift_as(body, op, value, target)->unbounded = checked || never_overflows(body->lifter, value);
}

static bool is_pointer_difference(LLVMValueRef value) {
  return llvm_opcode(value) == LLVMSub && llvm_shape(llvm.TypeOf(value)) >= 32 &&
         llvm_opcode(llvm.GetOperand(value, 0)) == LLVMPtrToInt &&
         llvm_opcode(llvm.GetOperand(value, 1)) == LLVMPtrToInt;
}

static void lift_pointer_difference(Body *body, LLVMValueRef value, int target) {
  const Operand args[] = {lift_operand(body, llvm.GetOperand(llvm.GetOperand(value, 0), 0)),
                          lift_operand(body, llvm.GetOperand(llvm.GetOperand(value, 1), 0))};
  body_add(body, OP_SUB, target, 2, args)->unbounded = true;
}

static void lift_comparison(Body *body, LLVMValueRef value, int target) {
  static const struct {
    Op op;
    bool is_unsigned, swapped;
  } forms[] = {
      [LLVMIntEQ] = {OP_EQUAL, false, false}, [LLVMIntNE] = {OP_DIFFERENT, false, false},
      [LLVMIntULT] = {OP_LESS, true, false},  [LLVMIntULE] = {OP_AT_MOST, true, false},
      [LLVMIntUGT] = {OP_LESS, true, true},   [LLVMIntUGE] = {OP_AT_MOST, true, true},
      [LLVMIntSLT] = {OP_LESS, false, false}, [LLVMIntSLE] = {OP_AT_MOST, false, false},
      [LLVMIntSGT] = {OP_LESS, false, true},  [LLVMIntSGE] = {OP_AT_MOST, false, true},
  };
  const LLVMIntPredicate predicate = llvm.GetICmpPredicate(value);
  Instr *instr = lift_as(body, forms[predicate].op, value, target);
  instr->is_unsigned = forms[predicate].is_unsigned;
  if (forms[predicate].swapped) {
    const Operand left = instr->args.at[0];
    instr->args.at[0] = instr->args.at[1];
    instr->args.at[1] = left;
  }
}

static int64_t size_of(const Body *body, LLVMTypeRef type) {
  return (int64_t)llvm.ABISizeOfType(body->lifter->layout, type);
}

/* One offset for each index. An array of at most one element may be a flexible one. */
static void lift_address(Body *body, LLVMValueRef value, int target) {
  const Operands args = lift_operands(body, value, llvm.GetNumOperands(value));
  LLVMTypeRef type = llvm.GetGEPSourceElementType(value);
  Operand pointer = args.at[0];
  for (int i = 1; i < args.len; i++) {
    Operand index = args.at[i];
    int64_t extent = i > 1 ? size_of(body, type) : 0, size = 1;
    if (i > 1 && llvm.GetTypeKind(type) == LLVMStructTypeKind) {
      const unsigned member = (unsigned)num_int(index.number);
      const uint64_t offset = llvm.OffsetOfElement(body->lifter->layout, type, member);
      index = operand_number(64, num((int64_t)offset));
      type = llvm.StructGetTypeAtIndex(type, member);
    } else {
      type = i > 1 ? llvm.GetElementType(type) : type;
      size = size_of(body, type);
      extent = extent > size ? extent : 0;
    }
    if (index.kind == OPERAND_NUMBER && num_is(index.number, 0))
      continue;
    const int moved = body_temporary(body, SHAPE_POINTER);
    Instr *instr = body_add(body, OP_OFFSET, moved, 2, (Operand[]){pointer, index});
    instr->size = size;
    instr->extent = extent;
    instr->unbounded = body->lifter->options.compiled;
    pointer = operand_variable(&body->function->variables, moved);
  }
  body_add(body, OP_COPY, target, 1, &pointer);
}

/* An allocation that can run twice in one call, or whose size varies, is like one on the heap. */
static void lift_allocation(Body *body, LLVMValueRef value, int target) {
  const bool fixed = body->block == body->function->blocks.at &&
                     llvm.GetValueKind(llvm.GetOperand(value, 0)) == LLVMConstantIntValueKind;
  const Declaration declaration = declaration_of(body, value);
  Instr *instr = body_add(body, fixed ? OP_LOCAL : OP_HEAP, target, 0, NULL);
  instr->text = declaration.name;
  instr->type = declaration.type;
}

static void lift_access(Body *body, LLVMValueRef value, int target) {
  const bool load = llvm_opcode(value) == LLVMLoad;
  LLVMValueRef datum = load ? value : llvm.GetOperand(value, 0);
  Operand args[] = {lift_operand(body, llvm.GetOperand(value, !load)), {0}};
  const int64_t size = (int64_t)llvm.StoreSizeOfType(body->lifter->layout, llvm.TypeOf(datum));
  if (is_struct_piece(body->lifter, datum)) {
    body_move(body, args[0], body_variable(body, datum), size);
    return;
  }
  if (!load)
    args[1] = lift_operand(body, datum);
  Instr *instr = body_add(body, load ? OP_LOAD : OP_STORE, load ? target : NONE, 2 - load, args);
  instr->size = size;
  instr->is_volatile =
      llvm.GetVolatile(value) || llvm.GetOrdering(value) != LLVMAtomicOrderingNotAtomic;
}

/* The instructions that keep their operands. */
static void lift_plain(Body *body, LLVMOpcode opcode, LLVMValueRef value, int target) {
  static const struct {
    LLVMOpcode opcode;
    Op op;
    bool is_unsigned;
  } forms[] = {
      {LLVMSDiv, OP_DIV, false},
      {LLVMUDiv, OP_DIV, true},
      {LLVMSRem, OP_REM, false},
      {LLVMURem, OP_REM, true},
      {LLVMAShr, OP_SHIFT_RIGHT, false},
      {LLVMLShr, OP_SHIFT_RIGHT, true},
      {LLVMAnd, OP_AND, false},
      {LLVMOr, OP_OR, false},
      {LLVMXor, OP_XOR, false},
      {LLVMSExt, OP_EXTEND, false},
      {LLVMZExt, OP_EXTEND, true},
      {LLVMTrunc, OP_TRUNCATE, false},
      {LLVMSelect, OP_SELECT, false},
      {LLVMBitCast, OP_COPY, false},
      {LLVMFreeze, OP_COPY, false},
      {LLVMAtomicRMW, OP_EXTERN, false},
      {LLVMAtomicCmpXchg, OP_EXTERN, false},
      {LLVMVAArg, OP_EXTERN, false},
  };
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
    if (forms[i].opcode == opcode) {
      Instr *instr = lift_as(body, forms[i].op, value, target);
      instr->is_unsigned = forms[i].is_unsigned;
      instr->text = "the operation";
      return;
    }
  lift_as(body, OP_OPAQUE, value, target);
}

void lift_instr(Body *body, LLVMValueRef value, int target) {
  const LLVMOpcode opcode = llvm_opcode(value);
  note_shift_check(body, value);
  if (is_pointer_difference(value))
    lift_pointer_difference(body, value, target);
  else if (opcode == LLVMAdd || opcode == LLVMSub)
    lift_arithmetic(body, opcode == LLVMAdd ? OP_ADD : OP_SUB, value, target);
  else if (opcode == LLVMMul || opcode == LLVMShl)
    lift_arithmetic(body, opcode == LLVMMul ? OP_MUL : OP_SHIFT_LEFT, value, target);
  else if (opcode == LLVMICmp)
    lift_comparison(body, value, target);
  else if (opcode == LLVMGetElementPtr && llvm_shape(llvm.TypeOf(value)) == SHAPE_POINTER)
    lift_address(body, value, target);
  else if (opcode == LLVMAlloca)
    lift_allocation(body, value, target);
  else if (opcode == LLVMLoad || opcode == LLVMStore)
    lift_access(body, value, target);
  else if (opcode == LLVMCall)
    lift_call(body, value, target);
  else
    lift_plain(body, opcode, value, target);
}
