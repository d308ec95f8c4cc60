// The recursion meets its base case only from above.
// expect: conditional O(n)
// at: n=10 >= 10
// at: n=-1 outside
int factorial(int n) { return n == 0 ? 1 : n * factorial(n - 1); }
