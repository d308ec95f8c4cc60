// Recursion. The two calls share the length n, so each level of the call tree merges n items.
// expect: O(n log n)
void merge_sort(int *items, int *spare, int n) {
  if (n < 2)
    return;
  int half = n / 2;
  merge_sort(items, spare, half);
  merge_sort(items + half, spare, n - half);
  for (int i = 0, left = 0, right = half; i < n; i++)
    if (right == n || (left < half && items[left] <= items[right]))
      spare[i] = items[left++];
    else
      spare[i] = items[right++];
  for (int i = 0; i < n; i++)
    items[i] = spare[i];
}
