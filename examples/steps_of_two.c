// The ranking function falls by 2 in each iteration, which halves the bound.
// expect: O(n)
// at: n=9 = 5
// at: n=10 = 5
void steps_of_two(int n) {
  for (int i = 0; i < n; i += 2) {
  }
}
