// x rises while y is positive, and then falls ever faster. It reaches about y^2 / 2,
// yet a multiphase ranking function shows that the time is linear.
// expect: O(n)
void throw_ball(int x, int y) {
  while (x > 0) {
    x = x + y;
    y = y - 1;
  }
}
