/* Calls: of defined functions, of intrinsics, and of code that is not there. */
#include "read/llvm/lift.h"

#include "base/text.h"

#include <string.h>

LLVMValueRef callee_of(LLVMValueRef call) {
  LLVMValueRef callee = llvm.GetCalledValue(call);
  for (;;) {
    const LLVMValueKind kind = llvm.GetValueKind(callee);
    if (kind == LLVMGlobalAliasValueKind)
      callee = llvm.AliasGetAliasee(callee);
    else if (kind == LLVMConstantExprValueKind && llvm_opcode(callee) == LLVMBitCast)
      callee = llvm.GetOperand(callee, 0);
    else
      return kind == LLVMFunctionValueKind ? callee : NULL;
  }
}

static bool starts(const char *name, const char *prefix) {
  return !strncmp(name, prefix, strlen(prefix));
}

static bool has_attribute(LLVMValueRef call, LLVMAttributeIndex place, const char *name) {
  LLVMValueRef callee = callee_of(call);
  return llvm.GetCallSiteEnumAttribute(call, place, attribute_kind(name)) ||
         (callee && llvm.GetEnumAttributeAtIndex(callee, place, attribute_kind(name)));
}

/* a < b ? c : d. */
static void add_choice(Body *body, int target, bool is_unsigned, const Operand operands[4]) {
  const int less = body_temporary(body, 1);
  body_add(body, OP_LESS, less, 2, operands)->is_unsigned = is_unsigned;
  const Operand condition = operand_variable(&body->function->variables, less);
  body_add(body, OP_SELECT, target, 3, (Operand[]){condition, operands[2], operands[3]});
}

static void add_absolute(Body *body, int target, Operand a) {
  const Operand zero = operand_number(a.shape, num(0));
  const int negated = body_temporary(body, a.shape);
  body_add(body, OP_SUB, negated, 2, (Operand[]){zero, a});
  add_choice(body, target, false,
             (Operand[]){a, zero, operand_variable(&body->function->variables, negated), a});
}

static bool lift_integer_intrinsic(Body *body, const char *name, Operands args, int target) {
  if (args.len != 2 || args.at[0].shape <= 0)
    return false;
  const Operand a = args.at[0], b = args.at[1];
  if (starts(name, "smin.") || starts(name, "umin."))
    add_choice(body, target, *name == 'u', (Operand[]){a, b, a, b});
  else if (starts(name, "smax.") || starts(name, "umax."))
    add_choice(body, target, *name == 'u', (Operand[]){a, b, b, a});
  else if (starts(name, "abs."))
    add_absolute(body, target, a);
  else if (starts(name, "expect."))
    body_add(body, OP_COPY, target, 1, &a);
  else
    return false;
  return true;
}

/* `name` is what follows "llvm.". */
static bool lift_intrinsic(Body *body, const char *name, Operands args, int target) {
  if (starts(name, "memcpy.") || starts(name, "memmove."))
    body_add(body, OP_MOVE, NONE, 3, args.at);
  else if (starts(name, "memset."))
    body_add(body, OP_FILL, NONE, 3, args.at);
  else if (starts(name, "lifetime.start"))
    body_add(body, OP_RENEW, NONE, 1, &args.at[1]);
  else if (starts(name, "stack") || starts(name, "lifetime.") || starts(name, "assume"))
    body_add(body, OP_FORGET, target, 0, NULL);
  else
    return lift_integer_intrinsic(body, name, args, target);
  return true;
}

/* Each time a declaration is reached, its variable becomes indeterminate. Those in the entry
 * block are reached once, and may be parameters. */
static void lift_declaration(Body *body, LLVMValueRef call) {
  LLVMValueRef variable = described_value(call);
  if (body->lifter->options.compiled && body->block != body->function->blocks.at && variable) {
    const Operand address = lift_operand(body, variable);
    body_add(body, OP_RENEW, NONE, 1, &address);
  }
}

static bool changes_nothing(LLVMValueRef call, const char *name) {
  return starts(name, "nondet") || starts(name, "__VERIFIER_nondet_") || !strcmp(name, "rand") ||
         !strcmp(name, "random") || !strcmp(name, "tick") ||
         has_attribute(call, LLVMAttributeFunctionIndex, "readnone") ||
         has_attribute(call, LLVMAttributeFunctionIndex, "readonly");
}

static void add_caveat(Body *body, const char *subject, const char *predicate) {
  const char *place =
      body->line ? str_format("at line %d", body->line) : str_format("in %s", body->function->name);
  body_add(body, OP_CAVEAT, NONE, 0, NULL)->text =
      str_format("%s %s %s", subject, place, predicate);
}

static void lift_undefined(Body *body, LLVMValueRef call, const char *name, Operands args,
                           int target) {
  const char *phrase = *name ? str_format("the call of %s", name) : "the call";
  const bool indirect =
      !*name && llvm.GetValueKind(llvm.GetCalledValue(call)) != LLVMInlineAsmValueKind;
  if (indirect && body->lifter->has_callbacks)
    add_caveat(body, "the function that is called through a pointer", "costs nothing");
  if (has_attribute(call, LLVMAttributeFunctionIndex, "returns_twice"))
    add_caveat(body, phrase, "returns only once");
  const Op op = changes_nothing(call, name) ? OP_OPAQUE : OP_EXTERN;
  const bool allocates = has_attribute(call, LLVMAttributeReturnIndex, "noalias");
  body_add(body, op, allocates ? NONE : target, args.len, args.at)->text = phrase;
  if (allocates)
    body_add(body, OP_HEAP, target, 0, NULL);
  if (has_attribute(call, LLVMAttributeFunctionIndex, "noreturn"))
    body_add(body, OP_ASSUME, NONE, 1, (Operand[]){operand_number(1, num(0))});
}

/* A narrow parameter is the only kind whose signedness the IR tells. */
static void lift_tick(Body *body, LLVMValueRef call, Operands args) {
  Operand amount = args.len ? args.at[0] : operand_number(32, num(1));
  if (amount.shape > 0 && amount.shape < 64 && has_attribute(call, 1, "zeroext")) {
    const int wide = body_temporary(body, 64);
    body_add(body, OP_EXTEND, wide, 1, &amount)->is_unsigned = true;
    amount = operand_variable(&body->function->variables, wide);
  }
  body_add(body, OP_COST, NONE, 1, &amount);
}

void lift_call(Body *body, LLVMValueRef call, int target) {
  LLVMValueRef callee = callee_of(call);
  const char *name = callee ? llvm_name(callee) : NULL;
  name = name ? name : "";
  if (starts(name, "llvm.dbg.")) {
    lift_declaration(body, call);
    return;
  }
  const Operands args = lift_operands(body, call, (int)llvm.GetNumArgOperands(call));
  const int defined = table_find(&body->lifter->functions, callee);
  if (body->lifter->options.tick_cost && !strcmp(name, "tick"))
    lift_tick(body, call, args);
  if (defined != ABSENT)
    pass_struct_pieces(body, call, args);
  if (defined != ABSENT)
    body_add(body, OP_CALL, target, args.len, args.at)->index = defined;
  else if (!strcmp(name, "__VERIFIER_assume") && args.len)
    body_add(body, OP_ASSUME, NONE, 1, args.at), body_add(body, OP_FORGET, target, 0, NULL);
  else if (!starts(name, "llvm.") || !lift_intrinsic(body, name + strlen("llvm."), args, target))
    lift_undefined(body, call, name, args, target);
}
