/* Callees count, and so does each recursive call. */
#include <setjmp.h>

inline int steps(int n) {
  int taken = 0;
  for (; n > 0; n--)
    taken++;
  return taken;
}

// function: nested
// expect: O(n^2)
// at: n=10 >= 110
void nested(int n) {
  for (int i = 0; i < n; i++)
    steps(n);
}

static void advance(int *position) { *position += 2; }

// function: through_pointer
// expect: O(n)
// at: n=10 >= 5
void through_pointer(int n) {
  for (int i = 0; i < n;)
    advance(&i);
}

// function: depth
// expect: O(n)
// at: n=10 = 10
int depth(int n) { return n <= 0 ? 0 : 1 + depth(n - 1); }

int odd(unsigned n);
// function: even
// expect: O(n)
// at: n=10 >= 9
int even(unsigned n) { return n == 0 || odd(n - 1); }
int odd(unsigned n) { return n != 0 && even(n - 1); }

// function: fibonacci
// expect: exponential
// at: n=10 >= 176
int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

// function: merge_sort
// expect: O(n log n)
void merge_sort(int *items, int low, int high) {
  if (high - low < 2)
    return;
  int middle = low + (high - low) / 2;
  merge_sort(items, low, middle);
  merge_sort(items, middle, high);
  for (int i = low; i < high; i++)
    items[i] = i;
}

// function: resets_its_caller
// expect: not bounded
void resets_its_caller(int *counter, int levels) {
  *counter = 0;
  if (levels > 0)
    for (int i = 0; i < 3; i++)
      resets_its_caller(&i, levels - 1);
}

// function: indirect
// expect: conditional O(1)
// assumes: called through a pointer
void (*hook)(int) = nested;
void indirect(int n) { hook(n); }

// function: jumps_back
// expect: conditional O(1)
// assumes: returns only once
void jumps_back(void) {
  jmp_buf place;
  setjmp(place);
  longjmp(place, 1);
}
