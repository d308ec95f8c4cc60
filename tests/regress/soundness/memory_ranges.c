// A bulk write that starts at a varying index can run on past the end of that array.
#include <string.h>

// function: next_row
// expect: not bounded
void next_row(int n) {
  int rows[3][2] = {0};
  memset(&rows[0][n & 1], 1, 3 * sizeof(int));
  for (int i = 0; i < rows[1][0]; i++)
    ;
}

// function: next_member
// expect: not bounded
void next_member(int n, const int *source, size_t size) {
  struct {
    int pair[2], count;
  } s = {0};
  memcpy(&s.pair[n & 1], source, size);
  for (int i = 0; i < s.count; i++)
    ;
}
