/* Symbolic execution of one path, which becomes one rule.
 *
 * Code that meets a case split just asks which case it is in. The answers are recorded, and the
 * path is run again and again with other answers until all have been given. */
#ifndef MAXCORE_READ_LLVM_PATH_H
#define MAXCORE_READ_LLVM_PATH_H

#include "read/llvm/flow.h"

/* A pattern of bits, as the number that it stands for when it is read as `is_unsigned` says. A
 * loose value is only congruent to that number: wrapping waits until the number is needed. A
 * pointer is its address in bytes, and never wraps. */
typedef struct {
  Poly poly;
  Shape shape;
  bool is_unsigned, loose;
  int line; /* where it was computed */
} Value;

typedef struct {
  Num low, high;
} Range;
Range type_range(Shape shape, bool is_unsigned);

typedef struct {
  int taken, count;
} Choice;

/* What is known of a variable in every real run. It serves to rule out wrapping and stays out of
 * the guards, where the range of a type would become the bound. */
typedef struct {
  Var var;
  Range range;
  Range type;
  bool open; /* an arbitrary value that nothing has read as signed or unsigned yet */
  Shape shape;
} Fact;

/* A quotient that the path has computed, rounded down. */
typedef struct {
  Poly dividend, quotient;
  Num divisor;
} Division;

typedef struct {
  Flow *flow;
  const Block *block;
  Rule rule;
  VEC(Choice) choices;
  int depth;       /* how many of the choices have been made */
  VEC(Fact) facts; /* in ascending order of variables */
  VEC(Division) quotients;
  Strings guesses; /* what a hopeful path takes for granted */
  bool trapped;    /* it has divided by zero */
  bool may_wrap;   /* the facts did not rule out some wrap */
  bool inexact;    /* it admits runs that the program does not have */
} Path;

/* Makes the choices lead along the next path; false if there is none. */
bool path_advance(Path *path);
/* One of 0 .. count - 1. */
int path_choose(Path *path, int count);
void path_require(Path *path, Atom atom);
/* Whether the atom holds, which splits the path unless its guard plainly decides that. */
bool path_decide(Path *path, Atom atom);
/* After so many splits, values become arbitrary rather than split again. */
bool path_is_crowded(const Path *path);

/* A new local variable, for an integer in this range, or for a pointer if there is none. */
Poly path_local(Path *path, const Range *range);
Value path_arbitrary(Path *path, Shape shape);
/* Gives a signedness to a value that is arbitrary so far, or computed from such a one. */
Value path_settle(Path *path, Value value, bool is_unsigned);
/* The number that the value stands for in this signedness. */
Poly path_number(Path *path, Value value, bool is_unsigned);
/* Holds the polynomial in every real run along the path. */
Range path_range(const Path *path, Poly poly);

/* The result of an instruction from OP_ADD to OP_OFFSET. */
Value evaluate_instr(Path *path, const Instr *instr, const Value *args);
bool evaluate_truth(Path *path, Value value);

#endif
