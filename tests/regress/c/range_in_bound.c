/* The wrap at n = 0 is modelled, but its bound would be the range of the type. */
#include <stddef.h>

// function: all_but_last
// expect: conditional O(n)
// at: n=10 = 9
void all_but_last(size_t n) {
  for (size_t i = 0; i < n - 1; i++)
    ;
}
