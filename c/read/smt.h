/* Terms of SMT-LIB's theory of integers, within one rule. */
#ifndef MAXCORE_READ_SMT_H
#define MAXCORE_READ_SMT_H

#include "read/sexpr.h"

Poly smt_number(Builder *builder, const Sexpr *term);
Formula *smt_condition(Builder *builder, const Sexpr *term);
/* Checks a list of the form ((x Int) (y Int)). */
bool smt_check_declarations(Reader *reader, const Sexpr *list);
bool smt_check_sort(Reader *reader, const Sexpr *sort);

#endif
