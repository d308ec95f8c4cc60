/* A caller loops on what a recursive callee returns or leaves in a global. */
int depth(int n) { return n <= 0 ? 0 : 1 + depth(n - 1); }

// function: loops_on_result
// expect: O(n)
// at: n=10 >= 20
void loops_on_result(int n) {
  for (int left = depth(n); left > 0; left--)
    ;
}

int total;
void add(int n) {
  if (n > 0) {
    total++;
    add(n - 1);
  }
}

// function: global_from_recursion
// expect: O(n)
// at: n=10,total=5 >= 25
void global_from_recursion(int n) {
  add(n);
  while (total > 0)
    total--;
}
