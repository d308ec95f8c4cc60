// The inner loop gets longer each time. Its iterations are summed: n*(n - 1)/2, not n^2.
// expect: O(n^2)
// at: n=10 = 55
void triangle(int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < i; j++) {
    }
}
