// Subtraction makes progress only while both numbers are positive.
// expect: conditional O(n)
// at: a=10,b=1 = 9
// at: a=-3,b=-3 = 0
// at: a=10,b=0 outside
void euclid(int a, int b) {
  while (a != b)
    if (a > b)
      a -= b;
    else
      b -= a;
}
