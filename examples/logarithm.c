// Binary search halves the range in each iteration.
// expect: O(log n)
// at: n=1000 <= 12
int search(const int *items, int n, int key) {
  int low = 0, high = n;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (items[middle] < key)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
