/* Polynomials with integer coefficients, as immutable values in normal form.
 *
 * The terms have non-zero coefficients and are sorted by degree, then by variables, so a linear
 * polynomial lists its variables in ascending order. All zero bytes are the polynomial 0. */
#ifndef MAXCORE_MATH_POLY_H
#define MAXCORE_MATH_POLY_H

#include "base/text.h"
#include "math/num.h"

/* A variable is a non-negative number. Those from FIRST_LOCAL on are local to one rule. */
typedef int Var;
typedef Ints Vars;
enum { FIRST_LOCAL = 1 << 24 };
static inline bool var_is_local(Var var) { return var >= FIRST_LOCAL; }
/* The set of those that are not local. Sorts `vars` in place. */
Vars state_vars(Vars vars);

typedef struct {
  Num coef;
  Var var;            /* the least variable */
  int degree;         /* at least 1 */
  const Var *factors; /* above degree 1: the variables in ascending order, with repeats */
} Term;

static inline Var term_factor(const Term *term, int i) { return i ? term->factors[i] : term->var; }
int term_order(const Term *a, const Term *b);

typedef struct {
  Num constant;
  const Term *at;
  int len;
} Poly;
typedef VEC(Poly) Polys;
typedef VEC(Term) Terms;

/* A polynomial with rational coefficients. The denominator is positive. */
typedef struct {
  Poly poly;
  Num den;
} Quotient;
typedef VEC(Quotient) Quotients;

static inline Poly poly_num(Num constant) { return (Poly){.constant = constant}; }
static inline Poly poly_int(int64_t constant) { return poly_num(num(constant)); }
Poly poly_var(Var var);
/* The sum of the terms, in any order, and the constant. Reorders `terms`. */
Poly poly_of_terms(Terms terms, Num constant);
/* The term's product of variables, with coefficient 1. */
Poly poly_monomial(const Term *term);

/* a * p + b * q. */
Poly poly_combine(Num a, Poly p, Num b, Poly q);
Poly poly_add(Poly p, Poly q);
Poly poly_sub(Poly p, Poly q);
Poly poly_neg(Poly p);
Poly poly_scale(Num factor, Poly p);
Poly poly_plus(Poly p, int64_t constant);
/* Products can be huge: a caller with untrusted input checks lengths and degrees first. */
Poly poly_mul(Poly p, Poly q);
Poly poly_pow(Poly p, unsigned exponent);
/* Divides the coefficients, which `divisor` must divide, and the constant, rounding it down. */
Poly poly_divide(Poly p, Num divisor);

static inline bool poly_is_constant(Poly p) { return p.len == 0; }
static inline int poly_degree(Poly p) { return p.len ? p.at[p.len - 1].degree : 0; }
static inline bool poly_is_linear(Poly p) { return poly_degree(p) <= 1; }
bool poly_is_var(Poly p, Var var);
/* A total order that compares the constants last. */
int poly_order(Poly p, Poly q);
static inline bool poly_equal(Poly p, Poly q) { return poly_order(p, q) == 0; }
/* Whether they differ only in the constant. */
bool poly_parallel(Poly p, Poly q);
/* The coefficient of `var` alone. */
Num poly_coef(Poly p, Var var);
/* The greatest common divisor of the coefficients, without the constant. */
Num poly_content(Poly p);
bool poly_mentions(Poly p, Var var);
/* Whether all its variables are in the set. */
bool poly_is_within(Poly p, Vars vars);
bool poly_has_locals(Poly p);
/* Appends the variables, with repeats. */
void poly_collect_vars(Poly p, Vars *vars);

/* A simultaneous assignment, in ascending order of variables. Other variables keep their value. */
typedef struct {
  Var var;
  Poly value;
} Assign;
typedef VEC(Assign) Subst;

/* Sorts the assignments in place and drops those of the form x := x. */
Subst subst_of(Subst assignments);
/* The value assigned to `var`, or null. */
const Poly *subst_find(Subst subst, Var var);
Poly subst_value(Subst subst, Var var);
Poly poly_subst(Poly p, Subst subst);
Poly poly_replace(Poly p, Var var, Poly value);

typedef Num (*Valuation)(const void *context, Var var);
Num poly_eval(Poly p, Valuation value_of, const void *context);

typedef const char *(*Naming)(const void *context, Var var);
/* As a person writes it: "x - 2*y^2 + 1". */
const char *poly_string(Poly p, Naming name_of, const void *context);
/* Appends bytes that identify the polynomial, for use as a table key. */
void poly_key(Poly p, Text *key);

#endif
