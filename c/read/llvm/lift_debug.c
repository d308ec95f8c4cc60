/* Names, types and lines from debug information.
 *
 * The C API has no accessors for most fields, so they are read as operands of the metadata nodes.
 * Nothing here bears on soundness: it chooses names, and how a state reads its bits. */
#include "read/llvm/lift.h"

#include "base/text.h"

#include <string.h>

enum { VARIABLE_NAME = 1, VARIABLE_TYPE = 3, TYPE_BASE = 3, TYPE_ELEMENTS = 4, RANGE_COUNT = 0 };
enum { DEEPEST_TYPE = 200 };

typedef VEC(LLVMValueRef) Nodes;

static const SourceType UNKNOWN_TYPE = {.kind = TYPE_OTHER};

/* Constants among a node's operands come as plain values. */
static bool is_kind(LLVMValueRef node, LLVMMetadataKind kind) {
  return node && llvm.GetValueKind(node) == LLVMMetadataAsValueValueKind &&
         llvm.GetMetadataKind(llvm.ValueAsMetadata(node)) == kind;
}

static Nodes fields_of(LLVMValueRef node) {
  const int count = (int)llvm.GetMDNodeNumOperands(node);
  const Nodes fields = {NEW_ARRAY(LLVMValueRef, count), count, count};
  llvm.GetMDNodeOperands(node, fields.at);
  return fields;
}

static LLVMValueRef field(LLVMValueRef node, int position) {
  const Nodes fields = fields_of(node);
  return position < fields.len ? fields.at[position] : NULL;
}

static Nodes elements_of(LLVMValueRef composite) {
  LLVMValueRef elements = field(composite, TYPE_ELEMENTS);
  return is_kind(elements, LLVMMDTupleMetadataKind) ? fields_of(elements) : (Nodes){0};
}

static const char *type_name(LLVMValueRef node) {
  size_t length = 0;
  const char *name = llvm.DITypeGetName(llvm.ValueAsMetadata(node), &length);
  return length ? str_copy(name, length) : NULL;
}

static const SourceType *type_of(Lifter *lifter, LLVMValueRef node, int depth);

static void read_basic(LLVMValueRef node, SourceType *type) {
  const char *name = type_name(node);
  if (!name || strstr(name, "float") || strstr(name, "double"))
    return;
  type->kind = TYPE_INTEGER;
  type->is_unsigned = strstr(name, "unsigned") || !strcmp(name, "_Bool") || !strcmp(name, "bool");
}

static void read_array(const SourceType *element, Nodes ranges, SourceType *type) {
  for (int i = ranges.len - 1; i > 0; i--) {
    LLVMValueRef count =
        is_kind(ranges.at[i], LLVMDISubrangeMetadataKind) ? field(ranges.at[i], RANGE_COUNT) : NULL;
    SourceType *row = NEW(SourceType);
    *row = (SourceType){.kind = TYPE_ARRAY, .element = element};
    if (!count || llvm.GetValueKind(count) != LLVMConstantIntValueKind ||
        __builtin_mul_overflow(llvm.ConstIntGetSExtValue(count), element->size, &row->size))
      row->size = 0;
    element = row;
  }
  type->kind = TYPE_ARRAY;
  type->element = element;
}

static void read_record(Lifter *lifter, Nodes members, SourceType *type, int depth) {
  type->kind = TYPE_RECORD;
  EACH (member, members) {
    if (!is_kind(*member, LLVMDIDerivedTypeMetadataKind))
      continue;
    LLVMMetadataRef data = llvm.ValueAsMetadata(*member);
    if (!(llvm.DITypeGetFlags(data) & LLVMDIFlagBitField))
      PUSH(type->members,
           (Member){type_name(*member), (int64_t)(llvm.DITypeGetOffsetInBits(data) / 8),
                    type_of(lifter, field(*member, TYPE_BASE), depth + 1)});
  }
}

/* An array and an enumeration have a base type, and a struct or union has none. */
static void read_composite(Lifter *lifter, LLVMValueRef node, SourceType *type, int depth) {
  const Nodes elements = elements_of(node);
  LLVMValueRef base = field(node, TYPE_BASE);
  if (!base)
    read_record(lifter, elements, type, depth);
  else if (elements.len && is_kind(elements.at[0], LLVMDISubrangeMetadataKind))
    read_array(type_of(lifter, base, depth + 1), elements, type);
  else
    *type = *type_of(lifter, base, depth + 1);
}

/* Of the derived types a pointer has a size, and a typedef or a qualifier has none. */
static const SourceType *type_of(Lifter *lifter, LLVMValueRef node, int depth) {
  const bool basic = is_kind(node, LLVMDIBasicTypeMetadataKind);
  const bool derived = is_kind(node, LLVMDIDerivedTypeMetadataKind);
  if (depth > DEEPEST_TYPE || !(basic || derived || is_kind(node, LLVMDICompositeTypeMetadataKind)))
    return &UNKNOWN_TYPE;
  const int known = table_find(&lifter->type_indices, node);
  if (known != ABSENT)
    return lifter->types.at[known];
  const int64_t size = (int64_t)(llvm.DITypeGetSizeInBits(llvm.ValueAsMetadata(node)) / 8);
  if (derived && !size)
    return type_of(lifter, field(node, TYPE_BASE), depth + 1);
  SourceType *type = NEW(SourceType);
  type->size = size;
  table_put(&lifter->type_indices, node, lifter->types.len);
  PUSH(lifter->types, type);
  if (basic) {
    read_basic(node, type);
  } else if (derived) {
    type->element = type_of(lifter, field(node, TYPE_BASE), depth + 1);
    type->kind = TYPE_POINTER;
  } else {
    read_composite(lifter, node, type, depth);
  }
  return type;
}

int llvm_line(LLVMValueRef instruction) {
  LLVMMetadataRef location = llvm.InstructionGetDebugLoc(instruction);
  return location ? (int)llvm.DILocationGetLine(location) : 0;
}

int llvm_loop_line(const Lifter *lifter, LLVMValueRef jump) {
  LLVMValueRef loop = llvm_metadata(lifter, jump, "llvm.loop");
  LLVMValueRef start = loop ? field(loop, 1) : NULL;
  if (!is_kind(start, LLVMDILocationMetadataKind))
    return 0;
  return (int)llvm.DILocationGetLine(llvm.ValueAsMetadata(start));
}

static bool names_header(const char *path, size_t length) {
  return length > 2 && !memcmp(path + length - 2, ".h", 2);
}

void describe_function(const Lifter *lifter, LLVMValueRef value, Function *function) {
  LLVMMetadataRef subprogram = llvm.GetSubprogram(value);
  if (!subprogram ||
      !is_kind(llvm.MetadataAsValue(lifter->context, subprogram), LLVMDISubprogramMetadataKind))
    return;
  function->line = (int)llvm.DISubprogramGetLine(subprogram);
  LLVMMetadataRef file = llvm.DIScopeGetFile(subprogram);
  unsigned length = 0;
  const char *path = file ? llvm.DIFileGetFilename(file, &length) : "";
  const char *own = strrchr(lifter->options.path, '/');
  own = own ? own + 1 : lifter->options.path;
  const bool is_own =
      length >= strlen(own) && !memcmp(path + length - strlen(own), own, strlen(own));
  function->from_header = names_header(path, length) && !is_own;
}

void describe_global(Lifter *lifter, LLVMValueRef value, Global *global) {
  size_t count = 0;
  LLVMValueMetadataEntry *entries = llvm.GlobalCopyAllMetadata(value, &count);
  for (unsigned i = 0; i < count; i++) {
    LLVMMetadataRef data = llvm.ValueMetadataEntriesGetMetadata(entries, i);
    if (llvm.GetMetadataKind(data) != LLVMDIGlobalVariableExpressionMetadataKind)
      continue;
    LLVMMetadataRef variable = llvm.DIGlobalVariableExpressionGetVariable(data);
    if (variable)
      global->type =
          type_of(lifter, field(llvm.MetadataAsValue(lifter->context, variable), VARIABLE_TYPE), 0);
  }
  llvm.DisposeValueMetadataEntries(entries);
}

LLVMValueRef described_value(LLVMValueRef call) {
  if (llvm.GetNumArgOperands(call) < 3 ||
      !is_kind(llvm.GetOperand(call, 0), LLVMLocalAsMetadataMetadataKind) ||
      !is_kind(llvm.GetOperand(call, 1), LLVMDILocalVariableMetadataKind))
    return NULL;
  return field(llvm.GetOperand(call, 0), 0);
}

Declaration described_variable(Lifter *lifter, LLVMValueRef call) {
  LLVMValueRef variable = llvm.GetOperand(call, 1);
  LLVMValueRef name = field(variable, VARIABLE_NAME);
  unsigned length = 0;
  const char *text = name ? llvm.GetMDString(name, &length) : NULL;
  return (Declaration){length ? str_copy(text, length) : NULL,
                       type_of(lifter, field(variable, VARIABLE_TYPE), 0)};
}
