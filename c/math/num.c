#include "math/num.h"

#include "base/budget.h"
#include "base/mem.h"

#include <string.h>

_Static_assert(GMP_NUMB_BITS == 64, "a small number must fit in one limb");

typedef struct {
  mp_size_t signed_size;
  mp_limb_t limbs[];
} Big;

typedef union {
  int64_t word;
  const char *address;
} Tagged;

static const int64_t SMALL_MAX = INT64_MAX / 2, SMALL_MIN = INT64_MIN / 2;

Num num_from_mpz(mpz_srcptr value) {
  if (mpz_fits_slong_p(value)) {
    const int64_t small = mpz_get_si(value);
    if (small >= SMALL_MIN && small <= SMALL_MAX)
      return (Num){2 * small};
  }
  const size_t size = mpz_size(value);
  Big *big = mem_alloc(sizeof(Big) + size * sizeof(mp_limb_t));
  big->signed_size = mpz_sgn(value) * (mp_size_t)size;
  memcpy(big->limbs, mpz_limbs_read(value), size * sizeof(mp_limb_t));
  mem_pin(); /* a linear program may keep it */
  budget_spend(20 + 4 * (Work)size);
  return (Num){(Tagged){.address = (const char *)big + 1}.word};
}

static mpz_srcptr view_int(int64_t value, NumView *storage) {
  storage->limb = value < 0 ? -(mp_limb_t)value : (mp_limb_t)value;
  return mpz_roinit_n(storage->header, &storage->limb, (value > 0) - (value < 0));
}

mpz_srcptr num_view(Num a, NumView *storage) {
  if (num_is_small(a))
    return view_int(num_int(a), storage);
  const Big *big = (const Big *)((Tagged){.word = a.word}.address - 1);
  return mpz_roinit_n(storage->header, big->limbs, big->signed_size);
}

Num num_wide(int64_t value) {
  NumView storage;
  return num_from_mpz(view_int(value, &storage));
}

static Num take(mpz_ptr value) {
  const Num result = num_from_mpz(value);
  mpz_clear(value);
  return result;
}

Num num_apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Num a, Num b) {
  NumView x, y;
  mpz_t result;
  mpz_init(result);
  operation(result, num_view(a, &x), num_view(b, &y));
  return take(result);
}

int num_cmp_wide(Num a, Num b) {
  NumView x, y;
  const int order = mpz_cmp(num_view(a, &x), num_view(b, &y));
  return (order > 0) - (order < 0);
}

Num num_floor_div(Num a, Num b) {
  if (!num_is_small(a) || !num_is_small(b))
    return num_apply(mpz_fdiv_q, a, b);
  const int64_t x = num_int(a), y = num_int(b);
  return num(x / y - (x % y != 0 && (x < 0) != (y < 0)));
}

Num num_ceil_div(Num a, Num b) { return num_neg(num_floor_div(num_neg(a), b)); }

Num num_mod(Num a, Num b) { return num_sub(a, num_mul(b, num_floor_div(a, b))); }

Num num_gcd(Num a, Num b) {
  if (!num_is_small(a) || !num_is_small(b))
    return num_apply(mpz_gcd, a, b);
  int64_t x = num_int(a), y = num_int(b);
  while (y) {
    const int64_t rest = x % y;
    x = y;
    y = rest;
  }
  return num(x < 0 ? -x : x);
}

Num num_lcm(Num a, Num b) {
  return num_is(a, 0) ? a : num_abs(num_mul(num_floor_div(a, num_gcd(a, b)), b));
}

Num num_pow(Num base, unsigned exponent) {
  NumView storage;
  mpz_t result;
  mpz_init(result);
  mpz_pow_ui(result, num_view(base, &storage), exponent);
  return take(result);
}

int num_bits(Num a) {
  NumView storage;
  return num_is(a, 0) ? 0 : (int)mpz_sizeinbase(num_view(a, &storage), 2);
}

bool num_parse(const char *digits, Num *value) {
  const char *first = digits + (*digits == '-');
  if (!*first || first[strspn(first, "0123456789")])
    return false;
  mpz_t result;
  mpz_init_set_str(result, digits, 10);
  *value = take(result);
  return true;
}

const char *num_string(Num a) {
  NumView storage;
  mpz_srcptr value = num_view(a, &storage);
  return mpz_get_str(mem_alloc(mpz_sizeinbase(value, 10) + 2), 10, value);
}

Rat rat(Num numerator, Num denominator) {
  Num divisor = num_gcd(numerator, denominator);
  if (num_sign(denominator) < 0)
    divisor = num_neg(divisor);
  return (Rat){num_floor_div(numerator, divisor), num_floor_div(denominator, divisor)};
}

int rat_cmp(Rat a, Rat b) { return num_cmp(num_mul(a.num, b.den), num_mul(b.num, a.den)); }
