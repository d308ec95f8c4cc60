#include "base/set.h"

#include <stdlib.h>

static int ascending(const void *a, const void *b) {
  const int x = *(const int *)a, y = *(const int *)b;
  return (x > y) - (x < y);
}

/* Most sets are short and nearly in order. */
static void sort(Ints items) {
  enum { SHORT = 32 };
  if (items.len > SHORT)
    qsort(items.at, (size_t)items.len, sizeof(int), ascending);
  for (int i = 1; i < items.len; i++) {
    const int item = items.at[i];
    int place = i;
    for (; place > 0 && items.at[place - 1] > item; place--)
      items.at[place] = items.at[place - 1];
    items.at[place] = item;
  }
}

Ints set_of(Ints items) {
  if (items.len < 2)
    return items;
  sort(items);
  int kept = 1;
  for (int i = 1; i < items.len; i++)
    if (items.at[i] != items.at[kept - 1])
      items.at[kept++] = items.at[i];
  items.len = kept;
  return items;
}

int set_find(Ints set, int item) {
  int low = 0, high = set.len;
  while (low < high) {
    const int middle = low + (high - low) / 2;
    if (set.at[middle] == item)
      return middle;
    if (set.at[middle] < item)
      low = middle + 1;
    else
      high = middle;
  }
  return -1;
}

Ints set_union(Ints a, Ints b) {
  Ints all = {NEW_ARRAY(int, a.len + b.len), 0, 0};
  int i = 0, j = 0;
  while (i < a.len || j < b.len) {
    const int next = j == b.len || (i < a.len && a.at[i] < b.at[j]) ? a.at[i] : b.at[j];
    all.at[all.len++] = next;
    i += i < a.len && a.at[i] == next;
    j += j < b.len && b.at[j] == next;
  }
  return all;
}

static Ints select_items(Ints a, Ints b, bool inside) {
  Ints chosen = {0};
  EACH (item, a)
    if (set_has(b, *item) == inside)
      PUSH(chosen, *item);
  return chosen;
}

Ints set_intersection(Ints a, Ints b) {
  return a.len < b.len ? select_items(a, b, true) : select_items(b, a, true);
}

Ints set_difference(Ints a, Ints b) { return select_items(a, b, false); }

Ints set_range(int count) {
  const Ints all = {NEW_ARRAY(int, count), count, count};
  for (int i = 0; i < count; i++)
    all.at[i] = i;
  return all;
}
