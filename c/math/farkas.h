/* Farkas' lemma: "this template is non-negative on this polyhedron", as rows of a linear program.
 */
#ifndef MAXCORE_MATH_FARKAS_H
#define MAXCORE_MATH_FARKAS_H

#include "math/linear.h"

/* A satisfiable convex conjunction, prepared for use in many programs. */
typedef struct Domain Domain;
Domain *domain_of(Atoms atoms);

/* A sum of products  weight * variable * unknown.  The variable is one of the program, or ONE; the
 * unknown is one of the linear program, or ONE. */
enum { ONE = -1 };
typedef struct {
  Var var, unknown;
  Num weight;
} Summand;
typedef VEC(Summand) Form;

/* Adds weight * linear * unknown. */
void form_add(Form *form, Num weight, Poly linear, Var unknown);

/* The form in the program's last solution. Every summand must have an unknown. */
Quotient form_value(Form form, const Lp *lp);

/* Adds rows that are satisfiable only if the form is at least 0 on the whole domain. */
void farkas_require(Lp *lp, Domain *domain, Form form);

#endif
