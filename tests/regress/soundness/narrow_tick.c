// The argument of an unsigned parameter is not negative.
// options: --cost tick
void tick(unsigned char amount);

// function: constant
// expect: O(1)
// at: n=0 = 200
void constant(int n) { tick(200); }

// function: converted
// expect: at most O(n)
// at: n=-1 >= 255
void converted(int n) { tick(n); }
