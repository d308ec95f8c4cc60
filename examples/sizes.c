// The second loop is linear in `sum`, which the first loop makes quadratic in n.
// expect: O(n^2)
void sum_then_count(int n) {
  int sum = 0;
  for (int i = 0; i < n; i++)
    sum += i;
  while (sum > 0)
    sum--;
}
