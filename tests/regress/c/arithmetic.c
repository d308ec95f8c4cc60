/* Division, remainder, shifts and masks round as C does. */

// function: halves
// expect: O(log n)
// at: n=-1024 >= 11
void halves(int n) {
  while (n < 0)
    n /= 2;
}

// function: shift_sticks_at_minus_one
// expect: not bounded
void shift_sticks_at_minus_one(int n) {
  while (n < 0)
    n >>= 1;
}

// function: doubles
// expect: O(log n)
void doubles(int n) {
  for (int i = 1; i < n; i <<= 1)
    ;
}

// function: remainder_can_be_negative
// expect: not bounded
void remainder_can_be_negative(int n, int x) {
  for (int i = 0; i < n; i += 1 + x % 2)
    ;
}

// function: mask_cannot
// expect: O(n)
void mask_cannot(int n, int x) {
  for (int i = 0; i < n; i += 1 + (x & 1))
    ;
}

// function: euclid
// expect: at most O(n)
void euclid(unsigned a, unsigned b) {
  while (b) {
    unsigned rest = a % b;
    a = b;
    b = rest;
  }
}

// function: clears_bits
// expect: at most O(n)
void clears_bits(unsigned x) {
  while (x)
    x &= x - 1;
}

// function: product
// expect: O(n^2)
// at: w=5,h=7 >= 35
void product(int w, int h) {
  for (int i = 0; i < w * h; i++)
    ;
}
