// Recursion with one call of its own.

// function: depth
// expect: O(n)
// at: n=10 = 10
int depth(int n) { return n <= 0 ? 0 : 1 + depth(n - 1); }

int is_odd(int n);
// function: is_even
// expect: O(n)
// at: n=10 >= 10
int is_even(int n) { return n <= 0 ? 1 : is_odd(n - 1); }
int is_odd(int n) { return n <= 0 ? 0 : is_even(n - 1); }

int nondet(void);
// function: search
// expect: O(log n)
// at: low=0,high=1024 = 11
int search(int low, int high) {
  if (low >= high)
    return low;
  int middle = low + (high - low) / 2;
  return nondet() ? search(low, middle) : search(middle + 1, high);
}

// The upper half keeps the middle, so a range of one stays a range of one.
// function: stuck_search
// expect: not bounded
int stuck_search(int low, int high) {
  if (low >= high)
    return low;
  int middle = low + (high - low) / 2;
  return nondet() ? stuck_search(low, middle) : stuck_search(middle, high);
}

// The loop runs after the call has returned.
// function: insertion_sort
// expect: O(n^2)
// at: n=10 >= 63
void insertion_sort(int n) {
  if (n <= 1)
    return;
  insertion_sort(n - 1);
  for (int i = 0; i < n; i++)
    ;
}
