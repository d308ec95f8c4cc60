/* Each kind of statement pays for its jumps back, and for nothing else. */
#define TIMES(n) for (int round = 0; round < (n); round++)

// function: macro
// expect: O(n)
// at: n=10 = 10
void macro(int n) { TIMES(n); }

// function: body_first
// expect: O(n)
// at: n=10 = 9
void body_first(int n) {
  do
    n--;
  while (n > 0);
}

// function: once
// expect: O(1)
// at: n=10 = 0
void once(int n) {
  do
    n--;
  while (0);
}

// function: jumps
// expect: O(n)
// at: n=10 = 10
void jumps(int n) {
again:
  if (n <= 0)
    return;
  n--;
  goto again;
}

// function: two_entries
// expect: O(n)
// at: n=10,skip=0 >= 5
void two_entries(int n, int skip) {
  if (skip)
    goto middle;
  while (n > 0) {
    n--;
  middle:
    n--;
  }
}

// function: falls_through
// expect: O(n)
// at: n=10,kind=7 >= 10
void falls_through(int n, int kind) {
  while (n > 0)
    switch (kind) {
    case 1:
      n++;
    case 2:
      n -= 3;
      break;
    default:
      n--;
    }
}

// function: stalls
// expect: not bounded
void stalls(int n, int kind) {
  while (n > 0)
    switch (kind) {
    case 1:
      n++;
    default:
      n--;
    }
}

// function: effects_in_conditions
// expect: O(n)
// at: i=0,n=10,m=10 >= 10
void effects_in_conditions(int i, int n, int m) {
  while (i++ < n && m-- > 0)
    continue;
}

// function: uninitialised
// expect: not bounded
void uninitialised(int n) {
  int step;
  if (n > 100)
    step = 1;
  for (int i = 0; i < 10; i += step)
    ;
}

// function: assumed
// expect: O(n)
void __VERIFIER_assume(int condition);
void assumed(int n, int step) {
  __VERIFIER_assume(step > 0 && n >= 0);
  while (n > 0)
    n -= step;
}

// function: aborted
// expect: O(n)
_Noreturn void fail(void);
void aborted(int n) {
  if (n < 0)
    fail();
  while (n != 0)
    n--;
}
