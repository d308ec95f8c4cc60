/* The part of LLVM IR that matters to a cost, in a form that needs no LLVM.
 *
 * Unlike LLVM's registers, variables may be assigned many times. As in LLVM, an integer is a
 * pattern of bits, and each operation says whether it reads the pattern as signed. */
#ifndef MAXCORE_READ_LLVM_IR_H
#define MAXCORE_READ_LLVM_IR_H

#include "base/mem.h"
#include "math/num.h"

enum { NONE = -1 };

/* A C type, as debug information describes it. Sizes and offsets count bytes. */
typedef struct SourceType SourceType;
typedef struct {
  const char *name; /* null for an anonymous struct or union */
  int64_t offset;
  const SourceType *type;
} Member;
struct SourceType {
  enum { TYPE_OTHER, TYPE_INTEGER, TYPE_POINTER, TYPE_ARRAY, TYPE_RECORD } kind;
  bool is_unsigned;
  int64_t size;
  const SourceType *element; /* what a pointer points to, or an array holds */
  VEC(Member) members;
};

/* The width of an integer in bits, or one of these. */
typedef int Shape;
enum { SHAPE_UNTRACKED = 0, SHAPE_POINTER = -1 };

typedef struct {
  const char *name; /* or null */
  Shape shape;
  const SourceType *type; /* or null */

  /* The rest is set in a Flow. */
  int procedure; /* the procedure whose frame holds it; other procedures share those of the root */
  bool in_memory;
  enum { INPUT_NEVER, INPUT_IF_USED, INPUT_ALWAYS } input;
  int through;       /* in memory: the variable that holds the pointer to it, or NONE */
  bool is_unsigned;  /* how a state reads its bits */
  int64_t unit;      /* a state holds a pointer as a multiple of this many bytes */
  bool to_aggregate; /* the unit is the size of a struct or an array */
} Variable;
typedef VEC(Variable) Variables;

typedef struct {
  enum { OPERAND_UNKNOWN, OPERAND_NUMBER, OPERAND_VARIABLE } kind;
  Shape shape;
  int variable;
  Num number;
} Operand;
typedef VEC(Operand) Operands;

/* Operands are called a, b, c. */
typedef enum {
  OP_COPY,
  OP_FORGET, /* an indeterminate value; if it is a pointer, the program may not follow it */
  OP_ADD,
  OP_SUB,
  OP_MUL,
  OP_DIV,
  OP_REM,
  OP_SHIFT_LEFT,
  OP_SHIFT_RIGHT,
  OP_AND,
  OP_OR,
  OP_XOR,
  OP_LESS,
  OP_AT_MOST,
  OP_EQUAL,
  OP_DIFFERENT,
  OP_SELECT, /* a ? b : c */
  OP_EXTEND,
  OP_TRUNCATE,
  OP_OFFSET, /* the pointer a, moved by b * size bytes */
  OP_COST,   /* pays a, if it is positive */
  OP_ASSUME, /* ends the run if a is 0 */
  OP_CALL,   /* of the function `index`, or in a Flow of the procedure `index` */

  /* flow_resolve_memory() replaces these. */
  OP_LOCAL,  /* the address of a new local variable */
  OP_RENEW,  /* the local variable at a becomes indeterminate */
  OP_HEAP,   /* the address of new memory that is not tracked */
  OP_GLOBAL, /* the address of the global `index` */
  OP_LOAD,   /* size bytes from a */
  OP_STORE,  /* size bytes at a become b */
  OP_FILL,   /* c bytes at a become b */
  OP_MOVE,   /* c bytes at a become those at b */
  OP_OPAQUE, /* an arbitrary value, which may reveal the pointers among the operands */
  OP_EXTERN, /* the same, and anything that undefined code can reach may change */

  OP_SUPPOSE, /* no effect: takes for granted that `text` does not change the variable a */
  OP_CAVEAT,  /* no effect: takes `text` for granted */
} Op;

typedef struct {
  Op op;
  int target; /* the variable that receives the result, or NONE */
  Operands args;
  bool is_unsigned; /* how it reads its operands, where that matters */
  bool unbounded;   /* signed arithmetic, which does not wrap */
  bool is_volatile;
  bool recursive; /* a call that can lead back to the caller */
  int index;
  int64_t size;
  int64_t extent;         /* of an offset: the size of the array or struct it stays in, or 0 */
  const char *text;       /* the name of a local variable, or a phrase for assumptions */
  const SourceType *type; /* of a local variable, or null */
  int line;
} Instr;
typedef VEC(Instr) Instrs;

typedef enum {
  EXIT_JUMP,   /* to any of the next blocks */
  EXIT_SWITCH, /* to next[i] if the value is cases[i], or else to the last */
  EXIT_RETURN,
  EXIT_STOP, /* the whole run ends */
} Exit;

typedef struct {
  Instrs instrs;
  Exit exit;
  Operand value;
  VEC(Num) cases;
  Ints next;
  int line, exit_line;
  bool loop_head;       /* every cycle has one */
  const char *function; /* the name of the function that it comes from */

  /* The rest is set in a Flow. */
  int procedure;
  Ints live; /* the set of variables on whose values here the cost can depend */
} Block;
typedef VEC(Block) Blocks;

typedef struct {
  const char *name;
  int line;
  bool from_header;
  Variables variables;
  int arity; /* the first variables are the parameters */
  Shape result;
  Blocks blocks; /* the first is the entry, and has no predecessor */
  bool inlined;  /* see flow_plan_calls() */
} Function;

typedef struct {
  int64_t offset;
  Operand value;
} Datum;

typedef struct {
  const char *name;
  const SourceType *type; /* or null */
  bool constant;
  VEC(Datum) data; /* of a constant: the integers in it, unless they are very many */
  bool hidden;     /* other files cannot name it, and no pointer to it is ever passed on */
  bool written;    /* by a store that names it */
} Global;

typedef struct {
  VEC(Function) functions; /* those with a body */
  VEC(Global) globals;
  bool tick_cost; /* only calls of tick() cost */
} Module;

Operand operand_unknown(Shape shape);
Operand operand_number(Shape shape, Num number);
Operand operand_variable(const Variables *variables, int variable);
/* An instruction with `count` operands. */
Instr instr_of(Op op, int target, int line, int count, const Operand *args);
Instr instr_copy(int target, Operand value, int line);

/* The blocks that the roots reach, in reverse postorder. */
Ints blocks_order(Blocks blocks, Ints roots);
/* Marks the heads of the loops, and if `charged` makes each jump back to one cost 1. */
void mark_loops(Function *function, bool charged);

#endif
