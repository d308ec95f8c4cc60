// A stack with multipop. The inner loop can be long, but only pops what was pushed,
// so the nest is linear.
// expect: O(n)
// at: n=100 <= 200
int nondet(void);

void stack(int n) {
  int size = 0;
  for (int i = 0; i < n; i++) {
    if (nondet())
      size++;
    else
      while (size > 0 && nondet())
        size--;
  }
}
