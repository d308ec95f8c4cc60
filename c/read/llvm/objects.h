/* Memory as objects, and the cells in them that have a variable of their own. */
#ifndef MAXCORE_READ_LLVM_OBJECTS_H
#define MAXCORE_READ_LLVM_OBJECTS_H

#include "base/table.h"
#include "read/llvm/flow.h"

typedef struct {
  /* A pointee is what an input pointer points to. It may overlap other pointees and globals. */
  enum { OBJECT_LOCAL, OBJECT_GLOBAL, OBJECT_POINTEE, OBJECT_HEAP } kind;
  const char *name;       /* of a pointee: the name of the pointer; may be null for a local */
  const SourceType *type; /* or null */
  const Global *global;
  int procedure;
  int address;  /* the variable that holds its address on entry, or NONE */
  bool escaped; /* pointers to it may be where they are not followed */
  bool leaks;   /* pointers in it may be read in ways that are not followed */
  Ints cells;
} Object;

typedef struct {
  int object;
  int64_t offset, size;
  int variable;
} Cell;

enum { NOWHERE, ANYWHERE, FIRST_OBJECT };

/* Where a pointer may point: exactly to `low`, or else somewhere from `low` to before `high`. */
typedef struct {
  int object; /* NOWHERE for null and indeterminate pointers; all zero is that address */
  bool exact;
  int64_t low, high;
} Address;

typedef struct {
  Flow *flow;
  VEC(Object) objects;
  VEC(Cell) cells;
  Ints exposed;       /* the cells that a change of other memory may affect */
  VEC(Address) holds; /* for each variable, all that it may ever point to */
  Table known;        /* of objects and cells */
  bool grew;          /* something here has changed */
} Memory;

Memory memory_of(Flow *flow);
/* The start of the object that an OP_LOCAL, OP_HEAP or OP_GLOBAL stands for. */
Address address_of(Memory *memory, const Instr *instr, int procedure);
Address address_in(const Memory *memory, Operand operand);
Address address_moved(Address address, const Instr *offset);
/* The variable may hold the address. If `across`, it gets it from another call's frame. */
void may_hold(Memory *memory, int variable, Address address, bool across);
void let_escape(Memory *memory, Address address);
void let_leak(Memory *memory, Address address);
/* The content at an exact address: a cell's variable, or what a constant holds. */
Operand content_at(Memory *memory, Address address, int64_t size, Shape shape);

#endif
