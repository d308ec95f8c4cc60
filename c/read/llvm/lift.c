/* The module as a whole: its functions and its globals. */
#include "read/llvm/lift.h"

#include "base/text.h"

#include <string.h>

enum { WIDEST_INTEGER = 128, MOST_CONSTANT_BYTES = 4096 };

Shape llvm_shape(LLVMTypeRef type) {
  const LLVMTypeKind kind = llvm.GetTypeKind(type);
  if (kind == LLVMIntegerTypeKind && llvm.GetIntTypeWidth(type) <= WIDEST_INTEGER)
    return (Shape)llvm.GetIntTypeWidth(type);
  return kind == LLVMPointerTypeKind ? SHAPE_POINTER : SHAPE_UNTRACKED;
}

const char *llvm_name(LLVMValueRef value) {
  size_t length = 0;
  const char *name = llvm.GetValueName2(value, &length);
  return length ? str_copy(name, length) : NULL;
}

LLVMOpcode llvm_opcode(LLVMValueRef value) {
  const LLVMValueKind kind = llvm.GetValueKind(value);
  if (kind == LLVMInstructionValueKind)
    return llvm.GetInstructionOpcode(value);
  return kind == LLVMConstantExprValueKind ? llvm.GetConstOpcode(value) : 0;
}

/* A truth value is 0 or 1, and any other is signed. The API gives wide ones only as text. */
Num llvm_number(LLVMValueRef integer) {
  const unsigned bits = llvm.GetIntTypeWidth(llvm.TypeOf(integer));
  if (bits <= 64) {
    const int64_t value = llvm.ConstIntGetSExtValue(integer);
    return num(bits == 1 ? -value : value);
  }
  Num value = {0};
  char *text = llvm.PrintValueToString(integer);
  num_parse(strrchr(text, ' ') + 1, &value);
  llvm.DisposeMessage(text);
  return value;
}

LLVMValueRef llvm_metadata(const Lifter *lifter, LLVMValueRef instruction, const char *kind) {
  return llvm.GetMetadata(instruction,
                          llvm.GetMDKindIDInContext(lifter->context, kind, (unsigned)strlen(kind)));
}

unsigned attribute_kind(const char *name) {
  return llvm.GetEnumAttributeKindForName(name, strlen(name));
}

static void collect_data(const Lifter *lifter, LLVMValueRef constant, int64_t offset,
                         Global *global) {
  LLVMTypeRef type = llvm.TypeOf(constant);
  const LLVMValueKind kind = llvm.GetValueKind(constant);
  if (kind == LLVMConstantIntValueKind) {
    PUSH(global->data, (Datum){offset, operand_number(llvm_shape(type), llvm_number(constant))});
  } else if (kind == LLVMConstantStructValueKind) {
    for (unsigned i = 0; i < llvm.CountStructElementTypes(type); i++)
      collect_data(lifter, llvm.GetOperand(constant, i),
                   offset + (int64_t)llvm.OffsetOfElement(lifter->layout, type, i), global);
  } else if (kind == LLVMConstantArrayValueKind || kind == LLVMConstantDataArrayValueKind) {
    const int64_t step = (int64_t)llvm.ABISizeOfType(lifter->layout, llvm.GetElementType(type));
    for (unsigned i = 0; i < llvm.GetArrayLength(type); i++)
      collect_data(lifter,
                   kind == LLVMConstantArrayValueKind ? llvm.GetOperand(constant, i)
                                                      : llvm.GetElementAsConstant(constant, i),
                   offset + step * i, global);
  }
}

/* Follows the uses of an address within the global. */
static void trace_uses(LLVMValueRef address, Global *global) {
  for (LLVMUseRef use = llvm.GetFirstUse(address); use && global->hidden;
       use = llvm.GetNextUse(use)) {
    LLVMValueRef user = llvm.GetUser(use);
    const LLVMOpcode opcode = llvm_opcode(user);
    if (opcode == LLVMGetElementPtr || opcode == LLVMBitCast)
      trace_uses(user, global);
    else if (opcode == LLVMStore && llvm.GetOperand(user, 0) != address)
      global->written = true;
    else if (opcode != LLVMLoad)
      global->hidden = false;
  }
}

int lifted_global(Lifter *lifter, LLVMValueRef value) {
  const int known = table_find(&lifter->globals, value);
  if (known != ABSENT)
    return known;
  const LLVMLinkage linkage = llvm.GetLinkage(value);
  Global global = {.name = llvm_name(value),
                   .constant = llvm.IsGlobalConstant(value),
                   .hidden = linkage == LLVMInternalLinkage || linkage == LLVMPrivateLinkage};
  if (!global.name)
    global.name = "global";
  describe_global(lifter, value, &global);
  trace_uses(value, &global);
  LLVMValueRef content = global.constant ? llvm.GetInitializer(value) : NULL;
  if (content && llvm.ABISizeOfType(lifter->layout, llvm.TypeOf(content)) <= MOST_CONSTANT_BYTES)
    collect_data(lifter, content, 0, &global);
  table_put(&lifter->globals, value, lifter->module.globals.len);
  PUSH(lifter->module.globals, global);
  return lifter->module.globals.len - 1;
}

static bool is_only_called(LLVMValueRef function) {
  for (LLVMUseRef use = llvm.GetFirstUse(function); use; use = llvm.GetNextUse(use)) {
    LLVMValueRef user = llvm.GetUser(use);
    const LLVMOpcode opcode = llvm_opcode(user);
    if (opcode == LLVMCall) {
      for (unsigned i = 0; i < llvm.GetNumArgOperands(user); i++)
        if (llvm.GetOperand(user, i) == function)
          return false;
    } else if (llvm.GetValueKind(user) != LLVMBlockAddressValueKind &&
               (opcode != LLVMBitCast || llvm.GetValueKind(user) != LLVMConstantExprValueKind ||
                !is_only_called(user))) {
      return false;
    }
  }
  return true;
}

Module lift_module(LLVMContextRef context, LLVMModuleRef module, LiftOptions options) {
  Lifter lifter = {.context = context,
                   .layout = llvm.GetModuleDataLayout(module),
                   .builder = llvm.CreateBuilderInContext(context),
                   .options = options,
                   .module.tick_cost = options.tick_cost};
  VEC(LLVMValueRef) defined = {0};
  for (LLVMValueRef value = llvm.GetFirstFunction(module); value;
       value = llvm.GetNextFunction(value)) {
    if (llvm.IsDeclaration(value))
      continue;
    const char *name = llvm_name(value);
    Function function = {.name = name ? name : str_format("function%d", defined.len + 1)};
    describe_function(&lifter, value, &function);
    table_put(&lifter.functions, value, defined.len);
    PUSH(lifter.module.functions, function);
    PUSH(defined, value);
    lifter.has_callbacks = lifter.has_callbacks || !is_only_called(value);
  }
  for (int i = 0; i < defined.len; i++)
    lift_body(&lifter, defined.at[i], &lifter.module.functions.at[i]);
  llvm.DisposeBuilder(lifter.builder);
  return lifter.module;
}
