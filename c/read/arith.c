#include "read/arith.h"

void sum_add(Sum *sum, bool negated, Poly p) {
  if (!num_is(p.constant, 0))
    sum->constant = (negated ? num_sub : num_add)(sum->constant, p.constant);
  EACH (term, p) {
    Term added = *term;
    added.coef = negated ? num_neg(added.coef) : added.coef;
    PUSH(sum->terms, added);
  }
}

Poly sum_value(Sum sum) { return poly_of_terms(sum.terms, sum.constant); }

static Poly arbitrary(Builder *builder, const char *at, const char *cause) {
  reader_abstract(builder->reader, at, cause, "the result is taken for an arbitrary integer");
  return builder_local(builder, "any");
}

static int widest(Poly p) {
  Num most = num_abs(p.constant);
  EACH (term, p)
    most = num_max(most, num_abs(term->coef));
  return num_bits(most);
}

/* Why the product is too large to write out, or null. Scaling by a number that is written in the
 * file is always allowed, as long as it cannot multiply the file's size. */
static const char *product_fault(Poly p, Poly q) {
  const int64_t terms = (int64_t)(p.len + 1) * (q.len + 1);
  const int p_bits = widest(p), q_bits = widest(q);
  if (poly_degree(p) + poly_degree(q) > MAX_DEGREE)
    return str_format("the degree exceeds %d", MAX_DEGREE);
  if (p.len && q.len && terms > MAX_PRODUCT_TERMS)
    return str_format("the product has more than %d terms", MAX_PRODUCT_TERMS);
  const bool scales_one_term = terms <= 2 && (p_bits <= 1 || q_bits <= 1);
  if (p_bits + q_bits > MAX_PRODUCT_BITS && !scales_one_term)
    return str_format("the product has a number of more than %d bits", MAX_PRODUCT_BITS);
  return NULL;
}

Poly arith_product(Builder *builder, const char *at, Poly p, Poly q) {
  if (!reader_ok(builder->reader, at))
    return p;
  const char *fault = product_fault(p, q);
  return fault ? arbitrary(builder, at, fault) : poly_mul(p, q);
}

Poly arith_power(Builder *builder, const char *at, Poly base, Poly exponent) {
  if (!poly_is_constant(exponent))
    return arbitrary(builder, at, "the exponent is not a constant");
  if (num_sign(exponent.constant) < 0)
    reader_fail(builder->reader, at, "the exponent is negative");
  NumView storage;
  mpz_srcptr bits = num_view(exponent.constant, &storage);
  Poly power = poly_int(1);
  for (int bit = 2 * num_bits(exponent.constant); bit-- > 0 && reader_ok(builder->reader, at);) {
    const bool squaring = bit % 2;
    if (!squaring && !mpz_tstbit(bits, (mp_bitcnt_t)bit / 2))
      continue;
    const char *fault = product_fault(power, squaring ? power : base);
    if (fault)
      return arbitrary(builder, at, fault);
    power = poly_mul(power, squaring ? power : base);
  }
  return power;
}

static Formula *from_zero_below(Poly value, Poly limit) {
  return formula_and(formula_compare(value, CMP_GE, poly_int(0)),
                     formula_compare(value, CMP_LT, limit));
}

static Division divide_by_constant(Builder *builder, const char *at, Poly dividend, Num divisor) {
  const Poly size = poly_num(num_abs(divisor));
  Poly quotient = poly_num(num_floor_div(dividend.constant, size.constant));
  if (!poly_is_constant(dividend))
    quotient = builder_local(builder, "quotient");
  const Poly remainder = poly_sub(dividend, arith_product(builder, at, size, quotient));
  PUSH(builder->definitions, from_zero_below(remainder, size));
  return (Division){poly_scale(num(num_sign(divisor)), quotient), remainder};
}

Division arith_divide(Builder *builder, const char *at, Poly dividend, Poly divisor) {
  if (poly_is_constant(divisor) && !num_is(divisor.constant, 0))
    return divide_by_constant(builder, at, dividend, divisor.constant);
  const Poly quotient = builder_local(builder, "quotient");
  const Poly remainder = builder_local(builder, "remainder");
  const Poly whole = poly_add(arith_product(builder, at, divisor, quotient), remainder);
  Formula *positive = formula_and(formula_compare(divisor, CMP_GT, poly_int(0)),
                                  from_zero_below(remainder, divisor));
  Formula *negative = formula_and(formula_compare(divisor, CMP_LT, poly_int(0)),
                                  from_zero_below(remainder, poly_neg(divisor)));
  PUSH(builder->definitions, formula_or(formula_compare(divisor, CMP_EQ, poly_int(0)),
                                        formula_and(formula_compare(dividend, CMP_EQ, whole),
                                                    formula_or(positive, negative))));
  return (Division){quotient, remainder};
}

Poly arith_choose(Builder *builder, Formula *condition, Poly then, Poly otherwise) {
  const Poly choice = builder_local(builder, "choice");
  PUSH(builder->definitions, formula_if(condition, formula_compare(choice, CMP_EQ, then),
                                        formula_compare(choice, CMP_EQ, otherwise)));
  return choice;
}

Poly value_number(Reader *reader, const char *at, Value value) {
  if (value.formula)
    reader_fail(reader, at, "expected a number here, but this is a condition");
  return value.poly;
}

Formula *value_condition(Reader *reader, const char *at, Value value) {
  if (value.formula)
    return value.formula;
  reader_fail(reader, at, "expected a condition here, such as a comparison, but this is a number");
  return formula_constant(true);
}
