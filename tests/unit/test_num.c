/* Exact integers agree with GMP, above all where they change their representation. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "math/num.h"
#include "support/boxes.h"
#include "support/reading.h"

/* A number within 2 of a power of two at which a word, a half word or a product overflows. */
static void draw(Random *random, mpz_t value) {
  static const unsigned BITS[] = {0, 1, 3, 30, 31, 32, 61, 62, 62, 63, 64, 124, 128};
  mpz_init_set_si(value, random_between(random, -2, 2));
  mpz_t power;
  mpz_init(power);
  mpz_setbit(power, BITS[random_bits(random) % (sizeof BITS / sizeof *BITS)]);
  (random_one_in(random, 2) ? mpz_add : mpz_sub)(value, value, power);
  mpz_clear(power);
}

/* Also checks the form: small exactly if it fits in 63 bits. */
static bool same(Num a, mpz_srcptr expected) {
  const bool fits = mpz_cmp_si(expected, -(1L << 62)) >= 0 && mpz_cmp_si(expected, 1L << 62) < 0;
  NumView view;
  return mpz_cmp(num_view(a, &view), expected) == 0 && num_is_small(a) == fits;
}

static int sign(int value) { return (value > 0) - (value < 0); }

PROPERTY(binary_operations_agree_with_gmp, 20000) {
  static const struct {
    Num (*ours)(Num, Num);
    void (*theirs)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    bool divides;
  } OPERATIONS[] = {{num_add, mpz_add, false},        {num_sub, mpz_sub, false},
                    {num_mul, mpz_mul, false},        {num_gcd, mpz_gcd, false},
                    {num_lcm, mpz_lcm, true},         {num_floor_div, mpz_fdiv_q, true},
                    {num_ceil_div, mpz_cdiv_q, true}, {num_mod, mpz_fdiv_r, true}};
  mpz_t x, y, result;
  draw(random, x);
  draw(random, y);
  mpz_init(result);
  const Num a = num_from_mpz(x), b = num_from_mpz(y);
  for (size_t i = 0; i < sizeof OPERATIONS / sizeof *OPERATIONS; i++)
    if (!OPERATIONS[i].divides || mpz_sgn(y)) {
      OPERATIONS[i].theirs(result, x, y);
      EXPECT(same(OPERATIONS[i].ours(a, b), result));
    }
  EXPECT(sign(num_cmp(a, b)) == sign(mpz_cmp(x, y)));
  mpz_clears(x, y, result, NULL);
  return true;
}

PROPERTY(unary_operations_agree_with_gmp, 1000) {
  mpz_t x, result;
  draw(random, x);
  mpz_init(result);
  const Num a = num_from_mpz(x);
  EXPECT(same(a, x));
  EXPECT(!mpz_fits_slong_p(x) || same(num(mpz_get_si(x)), x));
  EXPECT(!mpz_sgn(x) || (size_t)num_bits(a) == mpz_sizeinbase(x, 2));
  mpz_neg(result, x);
  EXPECT(same(num_neg(a), result));
  mpz_abs(result, x);
  EXPECT(same(num_abs(a), result));
  const unsigned exponent = (unsigned)random_between(random, 0, 5);
  mpz_pow_ui(result, x, exponent);
  EXPECT(same(num_pow(a, exponent), result));
  Num parsed;
  EXPECT(num_parse(num_string(a), &parsed) && same(parsed, x));
  mpz_clears(x, result, NULL);
  return true;
}

static bool draw_fraction(Random *random, mpq_t fraction, Rat *ours) {
  draw(random, mpq_numref(fraction));
  draw(random, mpq_denref(fraction));
  if (!mpz_sgn(mpq_denref(fraction)))
    mpz_set_si(mpq_denref(fraction), -1);
  *ours = rat(num_from_mpz(mpq_numref(fraction)), num_from_mpz(mpq_denref(fraction)));
  mpq_canonicalize(fraction);
  return same(ours->num, mpq_numref(fraction)) && same(ours->den, mpq_denref(fraction));
}

PROPERTY(fractions_agree_with_gmp, 5000) {
  mpq_t x, y;
  Rat a, b;
  EXPECT(draw_fraction(random, x, &a));
  EXPECT(draw_fraction(random, y, &b));
  EXPECT(sign(rat_cmp(a, b)) == sign(mpq_cmp(x, y)));
  mpq_clears(x, y, NULL);
  return true;
}

static void decimal_text(void **state) {
  (void)state;
  assert_string_equal(num_string(num(INT64_MIN)), "-9223372036854775808");
  assert_string_equal(num_string(num_pow(num(10), 20)), "100000000000000000000");
  Num value;
  assert_true(num_parse("-007", &value) && num_is(value, -7));
  static const char *const BAD[] = {"", "-", "1x", "1 2", "0x10", "--1"};
  for (size_t i = 0; i < sizeof BAD / sizeof *BAD; i++)
    assert_false(num_parse(BAD[i], &value));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(binary_operations_agree_with_gmp),
      READING_TEST(unary_operations_agree_with_gmp),
      READING_TEST(fractions_agree_with_gmp),
      READING_TEST(decimal_text),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
