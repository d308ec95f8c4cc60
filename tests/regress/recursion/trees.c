// Recursion with several calls of its own.
int nondet(void);

// function: fibonacci
// expect: exponential
// at: n=10 >= 176
int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

// function: hanoi
// expect: exponential
// at: n=10 = 2046
void hanoi(int n) {
  if (n > 0) {
    hanoi(n - 1);
    hanoi(n - 1);
  }
}

// function: traverse
// expect: O(n)
// at: size=10 = 20
void traverse(int size) {
  int left = nondet();
  if (left < 0 || left >= size)
    return;
  traverse(left);
  traverse(size - 1 - left);
}

// The two parts may overlap, so they share no budget.
// function: overlap
// expect: exponential
// at: size=10 >= 2046
void overlap(int size) {
  int left = nondet(), right = nondet();
  if (left < 0 || left >= size || right < 0 || right >= size)
    return;
  overlap(left);
  overlap(right);
}

// The parts add up to less than the whole, but one may be negative.
// function: overdraw
// expect: not bounded
void overdraw(int size) {
  int left = nondet();
  if (size <= 0 || left >= size)
    return;
  overdraw(left);
  overdraw(size - 1 - left);
}

// function: merge_sort
// expect: O(n log n)
// at: low=0,high=16 >= 94
void merge_sort(int low, int high) {
  if (high - low < 2)
    return;
  int middle = low + (high - low) / 2;
  merge_sort(low, middle);
  merge_sort(middle, high);
  for (int i = low; i < high; i++)
    ;
}

// The division rounds a negative sum up, and the first half of -2..-1 is then the whole.
// function: closed_merge_sort
// expect: conditional O(n log n)
// at: low=0,high=15 >= 94
// at: low=-2,high=-1 outside
void closed_merge_sort(int low, int high) {
  if (low >= high)
    return;
  int middle = (low + high) / 2;
  closed_merge_sort(low, middle);
  closed_merge_sort(middle + 1, high);
  for (int i = low; i <= high; i++)
    ;
}

static int partition(int low, int high) {
  int pivot = low;
  for (int i = low; i < high; i++)
    if (nondet())
      pivot++;
  return pivot;
}

// function: quicksort
// expect: O(n^2)
// at: low=0,high=10 >= 75
void quicksort(int low, int high) {
  if (low >= high)
    return;
  int pivot = partition(low, high);
  quicksort(low, pivot - 1);
  quicksort(pivot + 1, high);
}

// A call inside a loop.
// function: subsets
// expect: exponential
// at: first=0,n=10 >= 2046
void subsets(int first, int n) {
  for (int i = first; i < n; i++)
    subsets(i + 1, n);
}
