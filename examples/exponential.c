// The first loop doubles the work of the second n times.
// expect: exponential
// at: n=10 >= 1034
void subsets(int n) {
  long count = 1;
  for (int i = 0; i < n; i++)
    count = 2 * count;
  while (count > 0)
    count--;
}
