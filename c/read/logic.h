/* Guards as they are written, and their disjunctive normal form. */
#ifndef MAXCORE_READ_LOGIC_H
#define MAXCORE_READ_LOGIC_H

#include "read/reader.h"

/* Formulas may share parts. */
typedef struct Formula Formula;
typedef VEC(Formula *) Formulas;

/* What an expression denotes: a condition if `formula` is set, or else a number. */
typedef struct {
  Poly poly;
  Formula *formula;
} Value;

typedef enum { CMP_LT, CMP_LE, CMP_EQ, CMP_NE, CMP_GE, CMP_GT } Comparison;

Formula *formula_compare(Poly left, Comparison comparison, Poly right);
Formula *formula_constant(bool truth);
Formula *formula_all(Formulas parts);
Formula *formula_any(Formulas parts);
Formula *formula_and(Formula *a, Formula *b);
Formula *formula_or(Formula *a, Formula *b);
Formula *formula_not(Formula *a);
Formula *formula_if(Formula *condition, Formula *then, Formula *otherwise);
/* Marks the scope of locals that are quantified here rather than by the rule. */
Formula *formula_exists(Formula *body);

/* Tidy conjunctions, one of which holds wherever the formula does. The converse holds unless the
 * reader is told of an abstraction at `at`. */
Cases formula_cases(Reader *reader, const char *at, Formula *formula);
/* The same disjunction, with cases that exclude each other if that takes only a few. */
Cases cases_disjoint(Cases cases);

#endif
