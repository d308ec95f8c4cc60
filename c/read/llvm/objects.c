#include "read/llvm/objects.h"

#include <inttypes.h>

static const int64_t FARTHEST = (int64_t)1 << 48;

static Address start_of(int object) { return (Address){.object = object, .exact = true}; }

static Address within(int object) {
  return (Address){.object = object, .low = -FARTHEST, .high = FARTHEST};
}

static int add_object(Memory *memory, Object object) {
  PUSH(memory->objects, object);
  return memory->objects.len - 1;
}

static int add_variable(Memory *memory, Variable variable) {
  PUSH(memory->flow->variables, variable);
  PUSH(memory->holds, (Address){0});
  memory->grew = true;
  return memory->flow->variables.len - 1;
}

/* A struct that is passed by value comes as a pointer, but is declared as the struct. */
static void add_pointee(Memory *memory, int pointer) {
  const Variable *variable = &memory->flow->variables.at[pointer];
  const SourceType *type = variable->type;
  const Object pointee = {.kind = OBJECT_POINTEE,
                          .name = variable->name,
                          .type = type,
                          .address = pointer,
                          .escaped = true};
  const int object = add_object(memory, pointee);
  memory->holds.at[pointer] = start_of(object);
}

Memory memory_of(Flow *flow) {
  const int count = flow->variables.len;
  Memory memory = {.flow = flow, .holds = {NEW_ARRAY(Address, count), count, count}};
  while (memory.objects.len <= FIRST_OBJECT)
    add_object(&memory, (Object){.kind = OBJECT_HEAP, .address = NONE, .escaped = true});
  EACH (param, flow->procedures.at[0].params)
    if (flow->variables.at[*param].shape == SHAPE_POINTER)
      add_pointee(&memory, *param);
  return memory;
}

static Object global_object(Memory *memory, const Global *global) {
  const Variable address = {.name = global->name, .shape = SHAPE_POINTER, .through = NONE};
  return (Object){.kind = OBJECT_GLOBAL,
                  .name = global->name,
                  .type = global->type,
                  .global = global,
                  .address = add_variable(memory, address),
                  .escaped = !global->hidden};
}

/* All the heap is one object, which has no cells. */
Address address_of(Memory *memory, const Instr *instr, int procedure) {
  if (instr->op == OP_HEAP)
    return within(FIRST_OBJECT);
  const int key[] = {instr->op, instr->op == OP_GLOBAL ? instr->index : instr->target};
  int *object = table_at(&memory->known, key, sizeof key);
  if (*object == ABSENT && instr->op == OP_GLOBAL)
    *object = add_object(memory, global_object(memory, &memory->flow->module->globals.at[key[1]]));
  if (*object == ABSENT)
    *object = add_object(memory, (Object){.kind = OBJECT_LOCAL,
                                          .name = instr->text,
                                          .type = instr->type,
                                          .procedure = procedure,
                                          .address = NONE});
  return start_of(*object);
}

Address address_in(const Memory *memory, Operand operand) {
  if (operand.shape != SHAPE_POINTER || operand.kind == OPERAND_NUMBER)
    return (Address){0};
  return operand.kind == OPERAND_VARIABLE ? memory->holds.at[operand.variable] : within(ANYWHERE);
}

Address address_moved(Address address, const Instr *offset) {
  const Operand index = offset->args.at[1];
  const Num moved = num_add(num(address.low), num_mul(index.number, num(offset->size)));
  if (address.exact && index.kind == OPERAND_NUMBER && num_cmp(num_abs(moved), num(FARTHEST)) < 0)
    return (Address){.object = address.object, .exact = true, .low = num_int(moved)};
  if (!offset->extent || offset->extent > FARTHEST)
    return within(address.object);
  if (address.exact)
    return (Address){
        .object = address.object, .low = address.low, .high = address.low + offset->extent};
  return address;
}

void let_escape(Memory *memory, Address address) {
  Object *object = &memory->objects.at[address.object];
  if (object->escaped || object->kind != OBJECT_LOCAL)
    return;
  object->escaped = memory->grew = true;
  APPEND(memory->exposed, object->cells);
}

void let_leak(Memory *memory, Address address) {
  Object *object = &memory->objects.at[address.object];
  memory->grew = memory->grew || !object->leaks;
  object->leaks = true;
}

static bool same_address(Address a, Address b) {
  return a.object == b.object && a.exact == b.exact && a.low == b.low && a.high == b.high;
}

/* A local variable of a procedure exists once for each call, so its address is followed only
 * within that call. */
void may_hold(Memory *memory, int variable, Address address, bool across) {
  const Address held = memory->holds.at[variable];
  const int frame = memory->objects.at[address.object].procedure;
  const bool strays = frame && (across || frame != memory->flow->variables.at[variable].procedure);
  if (address.object == NOWHERE)
    return;
  Address joined = address;
  if (strays || (held.object != NOWHERE && held.object != address.object)) {
    let_escape(memory, held);
    let_escape(memory, address);
    joined = within(ANYWHERE);
  } else if (held.object != NOWHERE && !same_address(held, address)) {
    joined = within(address.object);
  }
  memory->grew = memory->grew || !same_address(held, joined);
  memory->holds.at[variable] = joined;
}

/* A part of an object, as C spells it. With `arrow` the text is that of a pointer to the part. */
typedef struct {
  const char *text;
  bool arrow;
  const SourceType *type;
  int64_t offset; /* of the cell within the part */
} Part;

static const char *operand_text(const char *text) {
  return *text == '*' ? str_format("(%s)", text) : text;
}

static Part element_part(Part part, const SourceType *element) {
  const int64_t index = num_int(num_floor_div(num(part.offset), num(element->size)));
  const char *text = str_format("%s[%" PRId64 "]", operand_text(part.text), index);
  return (Part){text, false, element, part.offset - index * element->size};
}

static const Member *member_at(const SourceType *record, int64_t offset, int64_t size) {
  const Member *found = NULL;
  EACH (member, record->members) {
    const int64_t end = member->offset + member->type->size;
    const bool flexible = member->type->kind == TYPE_ARRAY && !member->type->size;
    if (member->offset == offset && member->type->size == size)
      return member;
    if (!found && member->offset <= offset && (offset + size <= end || flexible))
      found = member;
  }
  return found;
}

static Part innermost_part(Part part, int64_t size) {
  enum { DEEPEST_PART = 64 };
  for (int depth = 0; part.type && depth < DEEPEST_PART; depth++) {
    const Member *member = member_at(part.type, part.offset, size);
    if (member && member->name)
      part.text =
          str_format("%s%s%s", operand_text(part.text), part.arrow ? "->" : ".", member->name);
    if (member)
      part = (Part){part.text, part.arrow && !member->name, member->type,
                    part.offset - member->offset};
    else if (part.type->kind == TYPE_ARRAY && part.type->element->size > 0 && !part.arrow)
      part = element_part(part, part.type->element);
    else
      break;
  }
  return part;
}

static Part whole_part(const Object *object, int64_t offset, int64_t size) {
  Part part = {object->name, false, object->type, offset};
  if (object->kind != OBJECT_POINTEE || (part.type && part.type->kind == TYPE_RECORD))
    return part;
  const bool typed = part.type && part.type->kind == TYPE_POINTER && part.type->element->size > 0;
  part.type = typed ? part.type->element : NULL;
  if (typed && (offset < 0 || offset + size > part.type->size) &&
      !member_at(part.type, offset, size))
    return element_part(part, part.type);
  part.arrow = true;
  return part;
}

/* Where the types do not lead to the cell, its name ends in "@" and an offset in bytes. */
static void name_cell(const Object *object, Cell cell, Variable *variable) {
  if (!object->name)
    return;
  const Part part = innermost_part(whole_part(object, cell.offset, cell.size), cell.size);
  const bool whole = !part.offset && (!part.type || part.type->size == cell.size);
  variable->type = whole ? part.type : NULL;
  if (!whole)
    variable->name = str_format("%s@%" PRId64, part.text, part.offset);
  else
    variable->name = part.arrow ? str_format("*%s", part.text) : part.text;
}

static int add_cell(Memory *memory, Cell cell, Shape shape) {
  Object *object = &memory->objects.at[cell.object];
  const bool external = object->kind != OBJECT_LOCAL;
  Variable variable = {.shape = shape,
                       .procedure = object->procedure,
                       .in_memory = true,
                       .input = external ? INPUT_IF_USED : INPUT_NEVER,
                       .through = object->kind == OBJECT_POINTEE ? object->address : NONE};
  name_cell(object, cell, &variable);
  if (object->global && shape > 0 && variable.name == object->name)
    variable.input = INPUT_ALWAYS;
  cell.variable = add_variable(memory, variable);
  PUSH(object->cells, memory->cells.len);
  if (external || object->escaped)
    PUSH(memory->exposed, memory->cells.len);
  PUSH(memory->cells, cell);
  if (external && shape == SHAPE_POINTER)
    add_pointee(memory, cell.variable);
  return cell.variable;
}

Operand content_at(Memory *memory, Address address, int64_t size, Shape shape) {
  const Global *global = memory->objects.at[address.object].global;
  if (!address.exact || shape == SHAPE_UNTRACKED)
    return operand_unknown(shape);
  if (global && global->constant && (global->data.len || global->hidden)) {
    EACH (datum, global->data)
      if (datum->offset == address.low && datum->value.shape == shape)
        return datum->value;
    return operand_unknown(shape);
  }
  const int64_t key[] = {address.object, address.low, shape};
  int *variable = table_at(&memory->known, key, sizeof key);
  if (*variable == ABSENT)
    *variable = add_cell(memory, (Cell){address.object, address.low, size, NONE}, shape);
  return operand_variable(&memory->flow->variables, *variable);
}
