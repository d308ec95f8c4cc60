/* A type's range decides whether a value wraps, and is never the bound. */
#include <stddef.h>

// function: up
// expect: O(n)
// at: n=10 = 10
void up(unsigned n) {
  for (unsigned i = 0; i < n; i++)
    ;
}

// function: down
// expect: O(n)
// at: n=10 = 10
void down(size_t n) {
  for (size_t i = n; i-- > 0;)
    ;
}

// function: until_equal
// expect: O(n)
// at: n=10 = 10
void until_equal(unsigned n) {
  for (unsigned i = 0; i != n; i++)
    ;
}

// function: narrow
// expect: O(n)
// at: n=10 = 10
void narrow(unsigned char n) {
  for (unsigned char i = 0; i < n; i++)
    ;
}

// function: search
// expect: O(log n)
size_t search(const int *items, size_t count, int key) {
  size_t low = 0, high = count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (items[middle] < key)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

// function: hash
// expect: O(n)
unsigned hash(const char *text, size_t length) {
  unsigned h = 5381;
  for (size_t i = 0; i < length; i++)
    h = h & 1 ? h * 33 + text[i] : h >> 1;
  return h;
}

// function: inclusive
// expect: conditional O(n)
// assumes: no wrap of an unsigned 32-bit value
void inclusive(unsigned n) {
  for (unsigned i = 0; i <= n; i++)
    ;
}

// function: too_narrow
// expect: conditional O(n)
// assumes: no wrap of an unsigned 8-bit value
void too_narrow(int n) {
  for (unsigned char i = 0; i < n; i++)
    ;
}

// function: never_negative
// expect: unknown
void never_negative(unsigned n) {
  for (unsigned i = n; i >= 0; i--)
    ;
}

// function: sign_extension
// expect: not bounded
void sign_extension(int x) {
  if (x > 0)
    while ((int)((unsigned)x << 24) < 0)
      ;
}

// function: constant_shift_inside
// expect: not bounded
void constant_shift_inside(int x) {
  if (x > 0)
    while ((int)((unsigned)x << (3 << 3)) < 0)
      ;
}

// function: narrowed
// expect: O(n)
// at: n=10 <= 20
void narrowed(size_t n) {
  for (int i = n - 1; i >= 0; i--)
    ;
}

// function: sum_as_limit
// expect: O(n)
// at: a=4,b=6 = 10
void sum_as_limit(unsigned a, unsigned b) {
  for (unsigned left = a + b; left > 0; left--)
    ;
}

// function: counted_then_undone
// expect: O(n)
// at: n=10 = 30
void counted_then_undone(unsigned n) {
  unsigned count = 0;
  for (unsigned i = 0; i < n; i++)
    count += 2;
  while (count > 0)
    count--;
}
