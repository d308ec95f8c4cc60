// Costs that depend on what a recursive call returns.

static int length(int n) { return n <= 0 ? 0 : 1 + length(n - 1); }
static int sum(int a, int b) { return a <= 0 ? b : 1 + sum(a - 1, b); }
static int power(int n) { return n <= 0 ? 1 : 2 * power(n - 1); }
static int jump(int n) { return n <= 0 ? 0 : n == 50 ? 1000 : 1 + jump(n - 1); }

// function: count_length
// expect: O(n)
// at: n=10 = 20
// at: n=-10 = 0
void count_length(int n) {
  for (int k = length(n); k > 0; k--)
    ;
}

// For a negative a, the result is b, which is more than a + b.
// function: count_sum
// expect: O(n)
// at: a=10,b=5 = 25
// at: a=-10,b=5 = 5
void count_sum(int a, int b) {
  for (int k = sum(a, b); k > 0; k--)
    ;
}

// The first few results lie on a line that the later ones leave.
// function: count_jump
// expect: O(n)
// at: n=50 >= 1000
// at: n=60 >= 1020
void count_jump(int n) {
  for (int k = jump(n); k > 0; k--)
    ;
}

// No linear function bounds this result.
// function: count_power
// expect: not bounded
void count_power(int n) {
  for (int k = power(n); k > 0; k--)
    ;
}

// function: shrink
// expect: O(n^2)
// at: n=10 >= 55
void shrink(int n) {
  while (n > 0)
    n = length(n - 1);
}

// function: stay
// expect: not bounded
void stay(int n) {
  while (n > 0)
    n = length(n);
}

// function: mccarthy
// expect: O(n)
// at: n=0 = 202
int mccarthy(int n) { return n > 100 ? n - 10 : mccarthy(mccarthy(n + 11)); }

// function: mccarthy_stuck
// expect: not bounded
int mccarthy_stuck(int n) { return n > 100 ? n - 10 : mccarthy_stuck(mccarthy_stuck(n + 10)); }

// function: ackermann
// expect: not bounded
int ackermann(int m, int n) {
  if (m <= 0)
    return n + 1;
  return ackermann(m - 1, n <= 0 ? 1 : ackermann(m, n - 1));
}
