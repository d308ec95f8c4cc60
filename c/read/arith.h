/* Arithmetic on what a file says, within the limits of reader.h.
 *
 * A product beyond them becomes a new local. Its true value is one of the local's values, so
 * every run is kept. `at` is the operator's position. */
#ifndef MAXCORE_READ_ARITH_H
#define MAXCORE_READ_ARITH_H

#include "read/builder.h"

/* A sum of many polynomials that is sorted once; all zero is 0. */
typedef struct {
  Terms terms;
  Num constant;
} Sum;
void sum_add(Sum *sum, bool negated, Poly p);
Poly sum_value(Sum sum);

Poly arith_product(Builder *builder, const char *at, Poly p, Poly q);
Poly arith_power(Builder *builder, const char *at, Poly base, Poly exponent);

/* Euclidean: the remainder is never negative. Both are arbitrary where the divisor is 0. */
typedef struct {
  Poly quotient, remainder;
} Division;
Division arith_divide(Builder *builder, const char *at, Poly dividend, Poly divisor);
Poly arith_choose(Builder *builder, Formula *condition, Poly then, Poly otherwise);

/* These fail if the value, which starts at `at`, is of the other kind. */
Poly value_number(Reader *reader, const char *at, Value value);
Formula *value_condition(Reader *reader, const char *at, Value value);

#endif
