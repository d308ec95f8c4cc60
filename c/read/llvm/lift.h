/* From an LLVM module to a Module: what the files lift*.c share. */
#ifndef MAXCORE_READ_LLVM_LIFT_H
#define MAXCORE_READ_LLVM_LIFT_H

#include "base/table.h"
#include "read/llvm/api.h"
#include "read/llvm/library.h"

typedef struct {
  LLVMContextRef context;
  LLVMTargetDataRef layout;
  LLVMBuilderRef builder;
  LiftOptions options;
  Module module;
  Table functions, globals; /* from LLVM values to indices */
  Table type_indices;       /* from metadata to indices into `types` */
  VEC(const SourceType *) types;
  bool has_callbacks; /* the address of a defined function is taken */
} Lifter;

/* A variable of the source. */
typedef struct {
  const char *name;       /* or null */
  const SourceType *type; /* or null */
} Declaration;

/* A function while it is lifted. */
typedef struct {
  Lifter *lifter;
  Function *function;
  Table variables, blocks; /* from LLVM values and blocks to indices */
  Table declared;          /* from LLVM values to indices into `declarations` */
  VEC(Declaration) declarations;
  Table incoming; /* from each phi to the variable in which its predecessors leave its value */
  Block *block;
  int line;
  bool signed_shift; /* the next left shift is signed */
} Body;

/* lift.c */
Module lift_module(LLVMContextRef context, LLVMModuleRef module, LiftOptions options);
Shape llvm_shape(LLVMTypeRef type);
/* LLVM's name for the value, or null. */
const char *llvm_name(LLVMValueRef value);
/* The opcode of an instruction or a constant expression, or 0. */
LLVMOpcode llvm_opcode(LLVMValueRef value);
Num llvm_number(LLVMValueRef integer);
LLVMValueRef llvm_metadata(const Lifter *lifter, LLVMValueRef instruction, const char *kind);
unsigned attribute_kind(const char *name);
int lifted_global(Lifter *lifter, LLVMValueRef value);

/* lift_debug.c */
int llvm_line(LLVMValueRef instruction);
/* The line of the loop statement that this jump closes, or 0. */
int llvm_loop_line(const Lifter *lifter, LLVMValueRef jump);
void describe_function(const Lifter *lifter, LLVMValueRef value, Function *function);
void describe_global(Lifter *lifter, LLVMValueRef value, Global *global);
/* The value that a call of llvm.dbg.declare or llvm.dbg.value speaks of, or null. */
LLVMValueRef described_value(LLVMValueRef call);
Declaration described_variable(Lifter *lifter, LLVMValueRef call);

/* lift_body.c */
void lift_body(Lifter *lifter, LLVMValueRef value, Function *function);
/* The first declaration of a value stands. */
void body_declare(Body *body, LLVMValueRef value, Declaration declaration);
Declaration declaration_of(const Body *body, LLVMValueRef value);
int body_temporary(Body *body, Shape shape);
/* The variable for a parameter or the result of an instruction. */
int body_variable(Body *body, LLVMValueRef value);
/* Appends an instruction, which stays in place until the next is appended. */
Instr *body_add(Body *body, Op op, int target, int count, const Operand *args);
/* Appends a copy of `size` bytes from where the variable `source` points. */
void body_move(Body *body, Operand address, int source, int64_t size);

/* lift_param.c */
void lift_parameters(Body *body, LLVMValueRef function);
/* Whether it is a parameter that is lifted as a pointer to a piece of a struct. */
bool is_struct_piece(const Lifter *lifter, LLVMValueRef value);
/* Replaces the arguments for such parameters, in a call of a defined function. */
void pass_struct_pieces(Body *body, LLVMValueRef call, Operands args);

/* lift_instr.c */
/* Appends what computes the value, if it is a constant that is no plain number. */
Operand lift_operand(Body *body, LLVMValueRef value);
Operands lift_operands(Body *body, LLVMValueRef user, int count);
/* Lifts an instruction or a constant expression, except for phis and jumps. */
void lift_instr(Body *body, LLVMValueRef value, int target);

/* lift_call.c */
/* The called function, or null if the call is indirect. */
LLVMValueRef callee_of(LLVMValueRef call);
void lift_call(Body *body, LLVMValueRef call, int target);

static inline int table_find(const Table *table, const void *pointer) {
  return table_get(table, &pointer, sizeof pointer);
}
static inline void table_put(Table *table, const void *pointer, int index) {
  *table_at(table, &pointer, sizeof pointer) = index;
}

#endif
