// Two phases: aaron3.koat in C. While z > 0, x may grow, but only z times.
// Afterwards x - y falls in every iteration.
// expect: O(n^2)
int nondet(void);

void aaron3(int x, int y, int z) {
  while (x >= y) {
    if (nondet() > 0) {
      int limit = x + z;
      z = z - 1;
      x = nondet();
      if (x >= limit)
        break;
    } else {
      y = y + 1;
    }
  }
}
