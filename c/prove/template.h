/* A Farkas template: an unknown affine function at each node of a component. */
#ifndef MAXCORE_PROVE_TEMPLATE_H
#define MAXCORE_PROVE_TEMPLATE_H

#include "ts/flow.h"

typedef struct {
  Ints nodes;
  Vars *vars; /* for each node, the variables that its function may use */
  Var *first; /* for each node, the unknown of its constant; those of `vars` follow */
} Template;

/* The variables that can matter to a function that changes in the component, node by node.
 * `wanted` adds variables at the sources of some steps: Assign.var is the step. */
Vars *template_vars(const Flow *flow, Component part, Subst wanted);
Template template_new(Lp *lp, Ints nodes, Vars *vars);

/* Add a multiple of the function before, or after, the step. Outside its nodes it is 0. */
void template_add_before(Form *form, Num weight, const Template *shape, const Step *step);
void template_add_after(Form *form, Num weight, const Template *shape, const Step *step);

/* An unknown affine function, and the weighted sum of the absolute values of its coefficients. */
typedef struct {
  Form value;
  Var constant;
  Terms norm;
} Ceiling;
/* `prices` gives some variables a weight other than 1, as a constant. */
Ceiling ceiling_new(Lp *lp, Vars vars, Subst prices, bool nonnegative);

/* Narrows a solved program to the functions that are smallest after the entries: in growth first,
 * so that a constant wins where one exists. */
void template_minimise(Lp *lp, const Template *shapes, int count, Flow *flow, Edges entries,
                       Subst prices);
/* Minimises, and keeps only the minimal solutions. False if the program is not solved. */
bool prefer_small(Lp *lp, Terms objective);

/* The function at a node, in the program's last solution. */
Quotient template_value(const Template *shape, const Lp *lp, int node);

#endif
