/* Cost relation systems, ready to become CLP(Z) clauses.
 *
 * A relation is the predicate name(Inputs..., Outputs..., Cost). An equation is one clause: under
 * its guard it makes its calls in order, and its cost is its own plus theirs. */
#ifndef MAXCORE_CRS_CRS_H
#define MAXCORE_CRS_CRS_H

#include "transform/nest.h"

typedef enum {
  ROLE_DATA,    /* a variable of the program, or a result of a function */
  ROLE_CONTROL, /* holds only constants, which select an entry or an exit of a loop */
  ROLE_RANK,    /* the paper's parameter r: what is left of one loop's ranking function */
} Role;

typedef struct {
  const char *name; /* all different */
  Role role;
} CrsVar;

/* An argument is the largest of these values. Only a ROLE_RANK argument has more than one. */
typedef Polys Argument;

typedef struct {
  int relation;
  VEC(Argument) inputs;
  Vars outputs; /* locals that receive the callee's outputs */
  Atoms size;   /* the size relation: it holds after the call, and follows from the callee */
} CrsCall;

/* Its polynomials are over the inputs of its relation and its locals. A local that is no output
 * of a call, and occurs outside `unless`, is chosen freely among the values that the guard allows.
 */
typedef struct {
  Atoms guard;
  Cases unless; /* as in ts/stops.h */
  Poly cost;
  VEC(CrsCall) calls;
  Polys outputs; /* the values of the relation's outputs */
  Strings locals;
  Ints lines;
} Equation;

typedef struct {
  const char *name;     /* all different; "c_" and the location's name as text, perhaps numbered */
  const char *location; /* the location's name in the source */
  int line;
  const char *phase;    /* the condition by which the location was split off, or null */
  const char *purpose;  /* for a relation that stands for no location: what it does; or null */
  Vars inputs, outputs; /* a variable can be both: its value before, and after */
  VEC(Equation) equations;
} Relation;

typedef struct {
  VEC(CrsVar) vars;
  VEC(Relation) relations;
  int entry;           /* its inputs are the program's, in order, and nothing calls it */
  Cases precondition;  /* over the entry's inputs, whose equations include it; empty if none */
  Strings assumptions; /* what the reader took for granted */
  bool abstracted;     /* as in Ts */
  bool imported;       /* read from clauses, so that its roles and sizes promise nothing */
} Crs;

/* The direct system of the paper's Figure 1: one relation a location, one equation a rule. */
Crs *crs_direct(const Ts *ts);
/* The linearly bounded system of Definitions 5 and 6. */
Crs *crs_nested(const Nested *nested);

#endif
