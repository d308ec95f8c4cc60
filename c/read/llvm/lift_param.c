/* Parameters, under their source names.
 *
 * A struct that is passed by value comes as a pointer if it is large. If it is small, the caller
 * loads it in pieces of up to eight bytes, whatever its members, and the callee stores them. Such a
 * piece is lifted as a pointer too, so that the members travel one by one. */
#include "read/llvm/lift.h"

#include "base/text.h"

/* The instruction that uses the value, if there is just one. */
static LLVMValueRef only_user(LLVMValueRef value) {
  LLVMUseRef use = llvm.GetFirstUse(value);
  return use && !llvm.GetNextUse(use) ? llvm.GetUser(use) : NULL;
}

/* The local variable that unoptimised code copies the parameter to, or null. */
static LLVMValueRef home_of(LLVMValueRef value) {
  LLVMValueRef user = only_user(value);
  const LLVMOpcode opcode = user ? llvm_opcode(user) : 0;
  if (opcode == LLVMZExt || opcode == LLVMTrunc)
    return home_of(user);
  LLVMValueRef address = opcode == LLVMStore ? llvm.GetOperand(user, 1) : NULL;
  return address && llvm_opcode(address) == LLVMAlloca ? address : NULL;
}

/* The local variable that the address lies in, and how far; null if it takes more than members. */
static LLVMValueRef base_of(const Lifter *lifter, LLVMValueRef address, int64_t *offset) {
  const LLVMOpcode opcode = llvm_opcode(address);
  if (opcode == LLVMGetElementPtr) {
    LLVMTypeRef type = llvm.GetGEPSourceElementType(address);
    if (llvm.GetNumOperands(address) != 3 || llvm.GetTypeKind(type) != LLVMStructTypeKind)
      return NULL;
    const unsigned member = (unsigned)num_int(llvm_number(llvm.GetOperand(address, 2)));
    *offset += (int64_t)llvm.OffsetOfElement(lifter->layout, type, member);
  } else if (opcode != LLVMBitCast) {
    return opcode == LLVMAlloca ? address : NULL;
  }
  return base_of(lifter, llvm.GetOperand(address, 0), offset);
}

/* The struct that the parameter is a piece of, or null. */
static LLVMValueRef whole_of(const Lifter *lifter, LLVMValueRef parameter, int64_t *offset) {
  LLVMValueRef store = lifter->options.compiled ? only_user(parameter) : NULL;
  if (!store || llvm_opcode(store) != LLVMStore || llvm.GetOperand(store, 0) != parameter)
    return NULL;
  LLVMValueRef whole = base_of(lifter, llvm.GetOperand(store, 1), offset);
  return whole && llvm.GetTypeKind(llvm.GetAllocatedType(whole)) == LLVMStructTypeKind ? whole
                                                                                       : NULL;
}

bool is_struct_piece(const Lifter *lifter, LLVMValueRef value) {
  return llvm.GetValueKind(value) == LLVMArgumentValueKind &&
         whole_of(lifter, value, &(int64_t){0});
}

/* Pieces that are larger than their struct are stored aside, and copied from there. */
static LLVMValueRef copy_target(const Lifter *lifter, LLVMValueRef aside) {
  for (LLVMUseRef use = llvm.GetFirstUse(aside); use; use = llvm.GetNextUse(use)) {
    LLVMValueRef user = llvm.GetUser(use);
    if (llvm_opcode(user) == LLVMBitCast)
      user = only_user(user);
    if (user && llvm_opcode(user) == LLVMCall)
      return base_of(lifter, llvm.GetOperand(user, 0), &(int64_t){0});
  }
  return NULL;
}

/* The struct, as it looks from `offset` bytes into it. */
static const SourceType *seen_from(const SourceType *whole, int64_t offset) {
  SourceType *type = NEW(SourceType);
  type->kind = TYPE_RECORD;
  if (whole)
    PUSH(type->members, (Member){.offset = -offset, .type = whole});
  return type;
}

static void lift_parameter(Body *body, LLVMValueRef parameter, int position) {
  int64_t offset = 0;
  LLVMValueRef whole = whole_of(body->lifter, parameter, &offset);
  LLVMValueRef home = whole ? whole : home_of(parameter);
  if (whole && table_find(&body->declared, whole) == ABSENT)
    home = copy_target(body->lifter, whole);
  const bool housed = home && table_find(&body->declared, home) != ABSENT;
  Declaration declaration = declaration_of(body, housed ? home : parameter);
  if (!declaration.name)
    declaration.name = str_format("arg%d", position + 1);
  if (home && !whole)
    body_declare(body, home, declaration);
  const int index = body_variable(body, parameter);
  Variable *variable = &body->function->variables.at[index];
  variable->name = declaration.name;
  variable->type = whole ? seen_from(declaration.type, offset) : declaration.type;
  variable->shape = whole ? SHAPE_POINTER : variable->shape;
}

static void copy_if_by_value(Body *body, LLVMValueRef function, int position) {
  LLVMAttributeRef by_value =
      llvm.GetEnumAttributeAtIndex(function, (unsigned)position + 1, attribute_kind("byval"));
  if (!by_value)
    return;
  const Variable parameter = body->function->variables.at[position];
  const int copy = body_temporary(body, SHAPE_POINTER);
  Instr *local = body_add(body, OP_LOCAL, copy, 0, NULL);
  local->text = parameter.name;
  local->type = parameter.type;
  body_move(
      body, operand_variable(&body->function->variables, copy), position,
      (int64_t)llvm.ABISizeOfType(body->lifter->layout, llvm.GetTypeAttributeValue(by_value)));
  table_put(&body->variables, llvm.GetParam(function, (unsigned)position), copy);
}

void lift_parameters(Body *body, LLVMValueRef function) {
  for (int i = 0; i < body->function->arity; i++)
    lift_parameter(body, llvm.GetParam(function, (unsigned)i), i);
  for (int i = 0; i < body->function->arity; i++)
    copy_if_by_value(body, function, i);
}

/* clang loads the pieces just before the call. Without a prototype the struct is arbitrary. */
void pass_struct_pieces(Body *body, LLVMValueRef call, Operands args) {
  LLVMValueRef callee = callee_of(call);
  for (unsigned i = 0; i < (unsigned)args.len && i < llvm.CountParams(callee); i++) {
    LLVMValueRef piece = llvm.GetOperand(call, i), parameter = llvm.GetParam(callee, i);
    if (!is_struct_piece(body->lifter, parameter))
      continue;
    const bool loaded = llvm_opcode(piece) == LLVMLoad && llvm.GetCalledValue(call) == callee &&
                        !llvm.GetVolatile(piece);
    if (!loaded)
      body_add(body, OP_OPAQUE, NONE, 1, &args.at[i]);
    args.at[i] =
        loaded ? lift_operand(body, llvm.GetOperand(piece, 0)) : operand_unknown(SHAPE_POINTER);
  }
}
