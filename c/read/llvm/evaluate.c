/* The operations on integers and pointers, as polynomials under guards.
 *
 * Sums and products are exact, and so are division, remainder, shifts and masks by constants. The
 * others give a new local variable with the linear constraints that hold for it. */
#include "read/llvm/path.h"

enum { MOST_TERMS = 64, HIGHEST_DEGREE = 32, MOST_BITS = 4096 };

static bool is_at_least(Path *path, Poly p, int least) {
  return path_decide(path, atom_ge(p, poly_int(least)));
}

static Value exact(Poly poly, Shape shape, bool is_unsigned) {
  return (Value){.poly = poly, .shape = shape, .is_unsigned = is_unsigned};
}

static Value give_up(Path *path, Shape shape) {
  path->inexact = true;
  return path_arbitrary(path, shape);
}

/* The signedness in which to read two values where either would do. A negative number that
 * becomes unsigned splits at 0, and the other way round the split is at a limit of the type. */
static bool shared_view(Value a, Value b) {
  if (poly_is_constant(a.poly) != poly_is_constant(b.poly))
    return poly_is_constant(a.poly) ? b.is_unsigned : a.is_unsigned;
  return a.is_unsigned || b.is_unsigned;
}

static bool is_huge(Poly p) {
  bool huge =
      p.len > MOST_TERMS || poly_degree(p) > HIGHEST_DEGREE || num_bits(p.constant) > MOST_BITS;
  EACH (term, p)
    huge = huge || num_bits(term->coef) > MOST_BITS;
  return huge;
}

static Value ring_operation(Path *path, Op op, bool unbounded, Shape shape, Value a, Value b) {
  const Poly p = unbounded ? path_number(path, a, false) : a.poly;
  const Poly q = unbounded ? path_number(path, b, false) : b.poly;
  const Poly result = op == OP_ADD   ? poly_add(p, q)
                      : op == OP_SUB ? poly_sub(p, q)
                                     : poly_mul(p, q);
  if (op == OP_MUL && is_huge(result))
    return give_up(path, shape);
  return (Value){result, shape, !unbounded && (shape >= 32 || shared_view(a, b)), !unbounded, 0};
}

static bool divides(Num divisor, Poly p) {
  return num_is(num_mod(num_gcd(poly_content(p), p.constant), divisor), 0);
}

/* The quotient by a positive divisor, rounded down. */
static Poly floor_quotient(Path *path, Poly dividend, Num divisor) {
  if (divides(divisor, poly_sub(dividend, poly_num(dividend.constant))))
    return poly_divide(dividend, divisor);
  EACH (known, path->quotients)
    if (num_equal(known->divisor, divisor) && poly_equal(known->dividend, dividend))
      return known->quotient;
  const Range whole = path_range(path, dividend);
  const Poly quotient = path_local(
      path, &(Range){num_floor_div(whole.low, divisor), num_floor_div(whole.high, divisor)});
  const Poly multiple = poly_scale(divisor, quotient);
  path_require(path, atom_ge(dividend, multiple));
  path_require(path, atom_gt(poly_add(multiple, poly_num(divisor)), dividend));
  PUSH(path->quotients, (Division){dividend, quotient, divisor});
  return quotient;
}

static Poly floor_remainder(Path *path, Poly dividend, Num divisor) {
  return poly_sub(dividend, poly_scale(divisor, floor_quotient(path, dividend, divisor)));
}

/* Some number from 0 to p / factor. */
static Poly some_fraction(Path *path, Poly p, int factor, Shape shape) {
  const Range range = type_range(shape, true);
  const Poly result = path_local(path, &range);
  path->inexact = true;
  path_require(path, atom_of(result, REL_GE));
  path_require(path, atom_ge(p, poly_scale(num(factor), result)));
  return result;
}

/* Of a >= 0 by b >= 1. */
static Poly natural_division(Path *path, Op op, Poly a, Poly b, Shape shape) {
  if (poly_is_constant(b))
    return op == OP_DIV ? floor_quotient(path, a, b.constant)
                        : floor_remainder(path, a, b.constant);
  if (op == OP_DIV)
    return is_at_least(path, b, 2) ? some_fraction(path, a, 2, shape) : a;
  if (path_decide(path, atom_gt(b, a)))
    return a;
  const Poly remainder = some_fraction(path, poly_sub(a, b), 1, shape);
  path_require(path, atom_gt(b, remainder));
  return remainder;
}

/* C rounds towards zero, so the signs are taken out first. Division by zero ends the run. */
static Value division(Path *path, const Instr *instr, Value a, Value b) {
  const Poly p = path_number(path, a, instr->is_unsigned),
             q = path_number(path, b, instr->is_unsigned);
  if (poly_is_constant(q) && !num_is(q.constant, 0) && divides(num_abs(q.constant), p)) {
    const Poly quotient =
        poly_scale(num(num_sign(q.constant)), poly_divide(p, num_abs(q.constant)));
    return exact(instr->op == OP_DIV ? quotient : poly_int(0), a.shape, instr->is_unsigned);
  }
  const int sign_q = is_at_least(path, q, 1) ? 1 : -1;
  if (sign_q < 0 && (instr->is_unsigned || is_at_least(path, q, 0))) {
    path->trapped = true;
    return exact(poly_int(0), a.shape, instr->is_unsigned);
  }
  const int sign_p = instr->is_unsigned || is_at_least(path, p, 0) ? 1 : -1;
  const Poly size = natural_division(path, instr->op, poly_scale(num(sign_p), p),
                                     poly_scale(num(sign_q), q), a.shape);
  const int sign = instr->op == OP_DIV ? sign_p * sign_q : sign_p;
  return exact(poly_scale(num(sign), size), a.shape, instr->is_unsigned);
}

/* Two to the power of a constant amount, or 0 if the amount is too large or no constant. */
static Num shift_factor(Value amount) {
  const Num bits = amount.poly.constant;
  const bool valid =
      poly_is_constant(amount.poly) && num_sign(bits) >= 0 && num_cmp(bits, num(amount.shape)) < 0;
  return valid ? num_pow(num(2), (unsigned)num_int(bits)) : num(0);
}

static Value shift_left(Path *path, const Instr *instr, Value a, Value amount) {
  const Num factor = shift_factor(amount);
  if (!num_is(factor, 0))
    return ring_operation(path, OP_MUL, instr->unbounded, a.shape, a,
                          exact(poly_num(factor), a.shape, false));
  const Value result = give_up(path, a.shape);
  if (!instr->unbounded)
    return result;
  const Poly p = path_number(path, a, false), q = path_number(path, result, false);
  path_require(path, is_at_least(path, p, 0) ? atom_ge(q, p) : atom_ge(p, q));
  return exact(q, a.shape, false);
}

/* An arithmetic shift rounds down, so that of a negative number p is the complement of that of its
 * complement -1 - p. */
static Value shift_right(Path *path, const Instr *instr, Value a, Value amount) {
  const Poly p = path_number(path, a, instr->is_unsigned);
  const Num factor = shift_factor(amount);
  if (!num_is(factor, 0))
    return exact(floor_quotient(path, p, factor), a.shape, instr->is_unsigned);
  if (poly_is_constant(amount.poly))
    return give_up(path, a.shape);
  if (!is_at_least(path, path_number(path, amount, amount.is_unsigned), 1))
    return exact(p, a.shape, instr->is_unsigned);
  if (instr->is_unsigned || is_at_least(path, p, 0))
    return exact(some_fraction(path, p, 2, a.shape), a.shape, instr->is_unsigned);
  const Poly complement = some_fraction(path, poly_sub(poly_int(-1), p), 2, a.shape);
  return exact(poly_sub(poly_int(-1), complement), a.shape, false);
}

static Num lowest_bit(Num a) { return num_apply(mpz_and, a, num_neg(a)); }

/* p & mask, if the mask is one run of ones, 2^high - 2^low, which a negative mask leaves open. */
static bool masked(Path *path, Poly p, Num mask, Poly *result) {
  const Num low = lowest_bit(mask), high = num_add(mask, low);
  if (!num_equal(lowest_bit(high), high) && !num_is(mask, 0))
    return false;
  *result = poly_int(0);
  if (num_is(mask, 0))
    return true;
  const Poly kept = num_is(high, 0) ? p : floor_remainder(path, p, high);
  *result = poly_sub(kept, floor_remainder(path, p, low));
  return true;
}

/* p & q for numbers in two's complement. */
static Poly conjunction(Path *path, Poly p, Poly q, Shape shape, bool is_unsigned) {
  if (poly_is_constant(p) && poly_is_constant(q))
    return poly_num(num_apply(mpz_and, p.constant, q.constant));
  Poly result;
  if (poly_is_constant(q) && masked(path, p, q.constant, &result))
    return result;
  const bool q_natural = is_unsigned || is_at_least(path, q, 0);
  const bool p_natural = is_unsigned || is_at_least(path, p, 0);
  if (p_natural || q_natural) {
    result = some_fraction(path, p_natural ? p : q, 1, shape);
    if (p_natural && q_natural)
      path_require(path, atom_ge(q, result));
    return result;
  }
  result = poly_sub(p, some_fraction(path, poly_sub(poly_int(-1), q), 1, shape));
  path_require(path, atom_ge(q, result));
  return result;
}

/* a | b is a + b - (a & b), and a ^ b is a + b - 2 (a & b). A low mask needs no wrap first. */
static Value bitwise(Path *path, Op op, Value a, Value b) {
  if (poly_is_constant(a.poly) && !poly_is_constant(b.poly))
    return bitwise(path, op, b, a);
  const bool is_unsigned = a.shape == 1 || shared_view(a, b);
  Poly both;
  if (poly_is_constant(b.poly) && a.shape > 1) {
    const Num mask = path_number(path, b, false).constant;
    a = num_is(mask, -1) ? a : path_settle(path, a, is_unsigned);
    if (op == OP_AND && num_sign(mask) >= 0 && masked(path, a.poly, mask, &both))
      return exact(both, a.shape, is_unsigned);
    if (op == OP_XOR && num_is(mask, -1) && (a.loose || !is_unsigned))
      return (Value){poly_sub(poly_int(-1), a.poly), a.shape, is_unsigned, a.loose, 0};
  }
  const Poly p = path_number(path, a, is_unsigned), q = path_number(path, b, is_unsigned);
  if (!poly_is_constant(q) || a.shape == 1 ||
      !masked(path, p, path_number(path, b, false).constant, &both))
    both = conjunction(path, p, q, a.shape, is_unsigned);
  const Poly either = poly_combine(num(1), poly_add(p, q), num(op == OP_OR ? -1 : -2), both);
  return exact(op == OP_AND ? both : either, a.shape, is_unsigned);
}

static bool is_zero(Poly p) { return poly_is_constant(p) && num_is(p.constant, 0); }

/* An unsigned number is compared with 0 in the form that shows that it is not negative. */
static bool differ(Path *path, Value a, Value b) {
  const bool is_unsigned = a.shape == 1 || (a.shape > 0 && shared_view(a, b));
  const Poly p = path_number(path, a, is_unsigned), q = path_number(path, b, is_unsigned);
  if (is_unsigned && (is_zero(p) || is_zero(q)))
    return is_at_least(path, poly_add(p, q), 1);
  return !path_decide(path, atom_eq(p, q));
}

bool evaluate_truth(Path *path, Value value) {
  return differ(path, value, exact(poly_int(0), value.shape, false));
}

static bool less(Path *path, Value a, Value b, bool is_unsigned) {
  const Poly p = path_number(path, a, is_unsigned), q = path_number(path, b, is_unsigned);
  return !(is_unsigned && a.shape > 0 && is_zero(q)) && path_decide(path, atom_gt(q, p));
}

/* A truth value is a constant on each of two paths. */
static Value truth(bool holds) { return exact(poly_int(holds), 1, true); }

static Value truncated(Value value, Shape shape) {
  return (Value){value.poly, shape, value.is_unsigned, true, 0};
}

/* In C, a wide index that would wrap leads outside every object, so it is taken as it is. */
static Value offset(Path *path, const Instr *instr, Value pointer, Value index) {
  const Poly steps =
      instr->unbounded && index.shape >= 64 ? index.poly : path_number(path, index, false);
  return exact(poly_combine(num(1), pointer.poly, num(instr->size), steps), SHAPE_POINTER, false);
}

static bool may_split(const Instr *instr, const Value *args) {
  bool constant = true;
  for (int i = 0; i < instr->args.len; i++)
    constant = constant && poly_is_constant(args[i].poly);
  return !constant && instr->op >= OP_DIV && instr->op <= OP_SELECT;
}

Value evaluate_instr(Path *path, const Instr *instr, const Value *args) {
  const Shape shape = path->flow->variables.at[instr->target].shape;
  if (path_is_crowded(path) && may_split(instr, args))
    return give_up(path, shape);
  switch (instr->op) {
  case OP_ADD:
  case OP_SUB:
  case OP_MUL:
    return ring_operation(path, instr->op, instr->unbounded, shape, args[0], args[1]);
  case OP_DIV:
  case OP_REM:
    return division(path, instr, args[0], args[1]);
  case OP_SHIFT_LEFT:
    return shift_left(path, instr, args[0], args[1]);
  case OP_SHIFT_RIGHT:
    return shift_right(path, instr, args[0], args[1]);
  case OP_AND:
  case OP_OR:
  case OP_XOR:
    return bitwise(path, instr->op, args[0], args[1]);
  case OP_LESS:
    return truth(less(path, args[0], args[1], instr->is_unsigned));
  case OP_AT_MOST:
    return truth(!less(path, args[1], args[0], instr->is_unsigned));
  case OP_EQUAL:
  case OP_DIFFERENT:
    return truth(differ(path, args[0], args[1]) == (instr->op == OP_DIFFERENT));
  case OP_SELECT:
    return args[evaluate_truth(path, args[0]) ? 1 : 2];
  case OP_EXTEND:
    return exact(path_number(path, args[0], instr->is_unsigned), shape, false);
  case OP_TRUNCATE:
    return truncated(args[0], shape);
  case OP_OFFSET:
    return offset(path, instr, args[0], args[1]);
  default:
    return give_up(path, shape);
  }
}
