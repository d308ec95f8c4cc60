// A counting loop. The bound is exact, and is 0 when the loop is not entered.
// expect: O(n)
// at: from=3,to=10 = 7
// at: from=10,to=3 = 0
void count(int from, int to) {
  for (int i = from; i < to; i++) {
  }
}
