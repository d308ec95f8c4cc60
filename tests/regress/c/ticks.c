// options: --cost tick
void tick(int amount);

// function: weighted
// expect: O(n)
// at: n=10 = 32
void weighted(int n) {
  tick(2);
  for (int i = 0; i < n; i++)
    tick(3);
}

// function: variable
// expect: O(n^2)
// at: n=10 >= 45
void variable(int n) {
  for (int i = 0; i < n; i++)
    tick(i);
}

// function: refunded
// expect: O(1)
// at: n=0 >= 5
void refunded(int n) {
  tick(5);
  tick(-5);
}
