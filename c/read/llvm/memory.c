/* From loads and stores to assignments.
 *
 * A cell is memory that is loaded through a pointer with only one possible address. What a
 * pointer may hold depends on the cells and the other way round, so the whole flow is rewritten
 * again and again, each time from its original instructions, until nothing more is learnt. Types
 * never rule out that two pointers overlap. */
#include "read/llvm/objects.h"

typedef struct {
  Memory memory;
  const Block *block;
  const Instr *instr; /* the one being replaced */
  Instrs out;
} Rewrite;

static Variable *variable_of(const Rewrite *rewrite, int variable) {
  return &rewrite->memory.flow->variables.at[variable];
}

static Object *object_of(const Rewrite *rewrite, Address address) {
  return &rewrite->memory.objects.at[address.object];
}

static Address address_arg(const Rewrite *rewrite, int position) {
  return address_in(&rewrite->memory, rewrite->instr->args.at[position]);
}

static void assign(Rewrite *rewrite, int target, Operand value) {
  if (target == NONE || variable_of(rewrite, target)->shape == SHAPE_UNTRACKED)
    return;
  may_hold(&rewrite->memory, target, address_in(&rewrite->memory, value), false);
  PUSH(rewrite->out, instr_copy(target, value, rewrite->instr->line));
}

static void scramble(Rewrite *rewrite, int target) {
  if (target != NONE)
    assign(rewrite, target, operand_unknown(variable_of(rewrite, target)->shape));
}

static void forget(Rewrite *rewrite, int target) {
  PUSH(rewrite->out, instr_of(OP_FORGET, target, 0, 0, NULL));
}

/* The instruction might change the cell. Which object a local pointer leads to is never guessed. */
static void threaten(Rewrite *rewrite, Cell cell) {
  Flow *flow = rewrite->memory.flow;
  const Variable *variable = variable_of(rewrite, cell.variable);
  if (variable->procedure && variable->procedure != rewrite->block->procedure)
    return;
  if (!flow->hopeful || !variable->name ||
      (variable->shape == SHAPE_POINTER && variable->input == INPUT_NEVER)) {
    flow->doubted = true;
    scramble(rewrite, cell.variable);
    return;
  }
  const Operand subject = operand_variable(&flow->variables, cell.variable);
  Instr guess = instr_of(OP_SUPPOSE, NONE, rewrite->instr->line, 1, &subject);
  guess.text = rewrite->instr->op == OP_EXTERN ? rewrite->instr->text : "the store";
  PUSH(rewrite->out, guess);
}

static bool is_constant(const Object *object) { return object->global && object->global->constant; }

/* Whether a store into `written`, which is another object, may reach the object. Local variables
 * are younger than what the inputs point to, unless a pointer in memory has changed after all. */
static bool may_overlap(const Rewrite *rewrite, int written, const Object *object) {
  const Object *target = &rewrite->memory.objects.at[written];
  if (!object->escaped || is_constant(object))
    return false;
  if (target->kind == OBJECT_POINTEE)
    return object->kind != OBJECT_LOCAL ||
           (rewrite->memory.flow->hopeful && variable_of(rewrite, target->address)->in_memory);
  return written == ANYWHERE ||
         (target->kind == OBJECT_GLOBAL && target->escaped && object->kind == OBJECT_POINTEE);
}

static void threaten_aliases(Rewrite *rewrite, int written) {
  const Memory *memory = &rewrite->memory;
  if (memory->objects.at[written].kind == OBJECT_LOCAL)
    return;
  for (int i = 0; i < memory->exposed.len; i++) {
    const Cell cell = memory->cells.at[memory->exposed.at[i]];
    if (cell.object != written && may_overlap(rewrite, written, &memory->objects.at[cell.object]))
      threaten(rewrite, cell);
  }
}

/* What a store, a fill or a move puts into a cell that lies `offset` bytes into its range. */
static Operand written_value(Rewrite *rewrite, Cell cell, int64_t offset) {
  const Instr *instr = rewrite->instr;
  const Shape shape = variable_of(rewrite, cell.variable)->shape;
  const Operand value = instr->args.at[1];
  if (instr->op == OP_STORE && value.shape == shape)
    return value;
  if (instr->op != OP_MOVE && value.kind == OPERAND_NUMBER && num_is(value.number, 0))
    return operand_number(shape, num(0));
  Address source = address_arg(rewrite, 1);
  source.low += offset;
  if (instr->op == OP_MOVE && !instr->is_volatile && source.object != cell.object)
    return content_at(&rewrite->memory, source, cell.size, shape);
  return operand_unknown(shape);
}

/* Writes `size` bytes, or any number if that is negative. */
static void write_range(Rewrite *rewrite, Address address, int64_t size) {
  const bool sure = address.exact && size >= 0;
  const int64_t high = sure ? address.low + size : address.exact ? INT64_MAX : address.high;
  const Ints cells = object_of(rewrite, address)->cells;
  EACH (index, cells) {
    const Cell cell = rewrite->memory.cells.at[*index];
    if (cell.offset >= high || cell.offset + cell.size <= address.low)
      continue;
    if (sure && cell.offset >= address.low && cell.offset + cell.size <= high)
      assign(rewrite, cell.variable, written_value(rewrite, cell, cell.offset - address.low));
    else if (sure)
      scramble(rewrite, cell.variable);
    else
      threaten(rewrite, cell);
  }
  threaten_aliases(rewrite, address.object);
}

static void rewrite_store(Rewrite *rewrite) {
  const Address address = address_arg(rewrite, 0);
  const Object *object = object_of(rewrite, address);
  if (!address.exact || object->kind != OBJECT_LOCAL || object->escaped || object->leaks)
    let_escape(&rewrite->memory, address_arg(rewrite, 1));
  write_range(rewrite, address, rewrite->instr->size);
}

static void rewrite_bulk(Rewrite *rewrite) {
  const Operand length = rewrite->instr->args.at[2];
  const bool fixed = length.kind == OPERAND_NUMBER && num_bits(length.number) <= 40;
  if (rewrite->instr->op == OP_MOVE)
    let_leak(&rewrite->memory, address_arg(rewrite, 1));
  const int64_t size = fixed ? num_int(length.number) : -1;
  /* It starts within its array, but need not end there. */
  Address address = address_arg(rewrite, 0);
  address.high = size < 0 ? INT64_MAX : address.high + size;
  write_range(rewrite, address, size);
}

/* Only a local variable whose address is known to nobody else can be volatile and yet be stable. */
static void rewrite_load(Rewrite *rewrite) {
  const Instr *load = rewrite->instr;
  const Address address = address_arg(rewrite, 0);
  const Object *object = object_of(rewrite, address);
  const Shape shape = variable_of(rewrite, load->target)->shape;
  if (!address.exact || shape != SHAPE_POINTER)
    let_leak(&rewrite->memory, address);
  if (address.object == NOWHERE)
    forget(rewrite, load->target);
  else if (load->is_volatile && (object->kind != OBJECT_LOCAL || object->escaped))
    scramble(rewrite, load->target);
  else
    assign(rewrite, load->target, content_at(&rewrite->memory, address, load->size, shape));
}

/* Whether the call gets the address of this very variable, as scanf("%d", &n) does. */
static bool is_handed_over(const Rewrite *rewrite, Cell cell) {
  const Object *object = &rewrite->memory.objects.at[cell.object];
  EACH (arg, rewrite->instr->args)
    if (address_in(&rewrite->memory, *arg).object == cell.object)
      return object->kind != OBJECT_POINTEE && (!object->type || !object->type->members.len);
  return false;
}

/* Undefined code reaches a hidden global by calling back a function that writes it. */
static void threaten_reachable(Rewrite *rewrite) {
  const Memory *memory = &rewrite->memory;
  for (int i = 0; i < memory->exposed.len; i++) {
    const Cell cell = memory->cells.at[memory->exposed.at[i]];
    const Object *object = &memory->objects.at[cell.object];
    if (is_constant(object) || !(object->escaped || object->global->written))
      continue;
    if (is_handed_over(rewrite, cell))
      scramble(rewrite, cell.variable);
    else
      threaten(rewrite, cell);
  }
}

static void rewrite_opaque(Rewrite *rewrite) {
  for (int i = 0; i < rewrite->instr->args.len; i++)
    let_escape(&rewrite->memory, address_arg(rewrite, i));
  if (rewrite->instr->op == OP_EXTERN)
    threaten_reachable(rewrite);
  scramble(rewrite, rewrite->instr->target);
}

static void renew(Rewrite *rewrite, Address address) {
  if (address.exact && object_of(rewrite, address)->kind == OBJECT_LOCAL)
    EACH (cell, object_of(rewrite, address)->cells)
      forget(rewrite, rewrite->memory.cells.at[*cell].variable);
}

static void rewrite_address(Rewrite *rewrite) {
  const Instr *instr = rewrite->instr;
  const Address address = address_of(&rewrite->memory, instr, rewrite->block->procedure);
  may_hold(&rewrite->memory, instr->target, address, false);
  if (instr->op == OP_GLOBAL)
    assign(
        rewrite, instr->target,
        operand_variable(&rewrite->memory.flow->variables, object_of(rewrite, address)->address));
  else
    forget(rewrite, instr->target);
  renew(rewrite, address);
}

/* The callee's instructions change the root's cells themselves, but do not see the cells of the
 * calling procedure. Those are scrambled beforehand, since the call must end its block. */
static void rewrite_call(Rewrite *rewrite) {
  Memory *memory = &rewrite->memory;
  const Instr *call = rewrite->instr;
  const Procedure *callee = &memory->flow->procedures.at[call->index];
  for (int i = 0; i < callee->params.len; i++)
    may_hold(memory, callee->params.at[i], address_arg(rewrite, i), true);
  if (call->target != NONE)
    may_hold(memory, call->target, memory->holds.at[callee->result], true);
  else
    let_escape(memory, memory->holds.at[callee->result]);
  for (int i = 0; rewrite->block->procedure && i < memory->exposed.len; i++) {
    const int variable = memory->cells.at[memory->exposed.at[i]].variable;
    if (variable_of(rewrite, variable)->procedure == rewrite->block->procedure)
      scramble(rewrite, variable);
  }
  PUSH(rewrite->out, *call);
}

static void keep(Rewrite *rewrite) {
  const Instr *instr = rewrite->instr;
  if (instr->op == OP_OFFSET)
    may_hold(&rewrite->memory, instr->target, address_moved(address_arg(rewrite, 0), instr), false);
  for (int i = 1; instr->op == OP_SELECT && i < instr->args.len; i++)
    may_hold(&rewrite->memory, instr->target, address_arg(rewrite, i), false);
  PUSH(rewrite->out, *instr);
}

static void rewrite_instr(Rewrite *rewrite) {
  switch (rewrite->instr->op) {
  case OP_COPY:
    return assign(rewrite, rewrite->instr->target, rewrite->instr->args.at[0]);
  case OP_CALL:
    return rewrite_call(rewrite);
  case OP_LOCAL:
  case OP_HEAP:
  case OP_GLOBAL:
    return rewrite_address(rewrite);
  case OP_RENEW:
    return renew(rewrite, address_arg(rewrite, 0));
  case OP_LOAD:
    return rewrite_load(rewrite);
  case OP_STORE:
    return rewrite_store(rewrite);
  case OP_FILL:
  case OP_MOVE:
    return rewrite_bulk(rewrite);
  case OP_OPAQUE:
  case OP_EXTERN:
    return rewrite_opaque(rewrite);
  default:
    return keep(rewrite);
  }
}

/* The addresses of globals are arbitrary, and no inputs. */
static void begin_with_addresses(const Memory *memory) {
  Block *entry = &memory->flow->blocks.at[0];
  Instrs instrs = {0};
  EACH (object, memory->objects)
    if (object->global)
      PUSH(instrs, instr_of(OP_FORGET, object->address, 0, 0, NULL));
  APPEND(instrs, entry->instrs);
  entry->instrs = instrs;
}

void flow_resolve_memory(Flow *flow) {
  Rewrite rewrite = {.memory = memory_of(flow)};
  Instrs *rewritten = NEW_ARRAY(Instrs, flow->blocks.len);
  do {
    rewrite.memory.grew = false;
    EACH (number, flow->order) {
      rewrite.block = &flow->blocks.at[*number];
      rewrite.out = rewritten[*number];
      rewrite.out.len = 0;
      EACH (instr, rewrite.block->instrs) {
        rewrite.instr = instr;
        rewrite_instr(&rewrite);
      }
      rewritten[*number] = rewrite.out;
    }
  } while (rewrite.memory.grew);
  for (int b = 0; b < flow->blocks.len; b++)
    flow->blocks.at[b].instrs = rewritten[b];
  begin_with_addresses(&rewrite.memory);
}
