/* Exact integers of any size, as immutable values.
 *
 * A number that fits in 63 bits is stored doubled. Any other is an odd word that points to GMP
 * limbs in the current region. Each number has one form, and all zero bytes are the number 0. */
#ifndef MAXCORE_MATH_NUM_H
#define MAXCORE_MATH_NUM_H

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  int64_t word;
} Num;

Num num_from_mpz(mpz_srcptr value);
/* A read-only GMP view of `a`, valid as long as `storage` is. */
typedef struct {
  mpz_t header;
  mp_limb_t limb;
} NumView;
mpz_srcptr num_view(Num a, NumView *storage);
/* Applies a GMP function of the shape of mpz_add. */
Num num_apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Num a, Num b);
Num num_wide(int64_t value);
int num_cmp_wide(Num a, Num b);

static inline bool num_is_small(Num a) { return !(a.word & 1); }
/* The value of a small number. */
static inline int64_t num_int(Num a) { return a.word >> 1; }

static inline Num num(int64_t value) {
  Num a;
  return __builtin_add_overflow(value, value, &a.word) ? num_wide(value) : a;
}

static inline Num num_add(Num a, Num b) {
  Num sum;
  if ((a.word | b.word) & 1 || __builtin_add_overflow(a.word, b.word, &sum.word))
    return num_apply(mpz_add, a, b);
  return sum;
}

static inline Num num_sub(Num a, Num b) {
  Num difference;
  if ((a.word | b.word) & 1 || __builtin_sub_overflow(a.word, b.word, &difference.word))
    return num_apply(mpz_sub, a, b);
  return difference;
}

static inline Num num_mul(Num a, Num b) {
  Num product;
  if ((a.word | b.word) & 1 || __builtin_mul_overflow(num_int(a), b.word, &product.word))
    return num_apply(mpz_mul, a, b);
  return product;
}

static inline int num_cmp(Num a, Num b) {
  return (a.word | b.word) & 1 ? num_cmp_wide(a, b) : (a.word > b.word) - (a.word < b.word);
}

static inline int num_sign(Num a) { return num_cmp(a, (Num){0}); }
static inline bool num_is(Num a, int value) { return a.word == 2 * (int64_t)value; }
static inline bool num_equal(Num a, Num b) { return num_cmp(a, b) == 0; }
static inline Num num_neg(Num a) { return num_sub((Num){0}, a); }
static inline Num num_abs(Num a) { return num_sign(a) < 0 ? num_neg(a) : a; }
static inline Num num_max(Num a, Num b) { return num_cmp(a, b) < 0 ? b : a; }
static inline Num num_min(Num a, Num b) { return num_cmp(a, b) < 0 ? a : b; }

/* Division by b != 0, rounding down or up. */
Num num_floor_div(Num a, Num b);
Num num_ceil_div(Num a, Num b);
Num num_mod(Num a, Num b);
Num num_gcd(Num a, Num b);
Num num_lcm(Num a, Num b);
Num num_pow(Num base, unsigned exponent);
/* The number of bits of the absolute value. */
int num_bits(Num a);

/* Reads decimal digits with an optional minus sign. */
bool num_parse(const char *digits, Num *value);
const char *num_string(Num a);

/* A fraction in lowest terms, with a positive denominator. */
typedef struct {
  Num num, den;
} Rat;
Rat rat(Num numerator, Num denominator);
int rat_cmp(Rat a, Rat b);

#endif
