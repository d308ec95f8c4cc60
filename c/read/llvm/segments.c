#include "read/llvm/segments.h"

#include <stdlib.h>

static int compare_segments(const void *a, const void *b) {
  return num_cmp(*((const Segment *)a)->low, *((const Segment *)b)->low);
}

static const Num *boxed(Num number) { return mem_copy(&number, sizeof number); }

static void extend_segments(Segments *segments, const Num *low, const Num *high, int next) {
  if (low && high && num_cmp(*low, *high) > 0)
    return;
  if (segments->len && segments->at[segments->len - 1].next == next)
    segments->at[segments->len - 1].high = high;
  else
    PUSH(*segments, (Segment){low, high, next});
}

Segments switch_segments(const Block *block, bool is_unsigned) {
  Segments cases = {0}, all = {0};
  const Num modulus = num_pow(num(2), (unsigned)block->value.shape);
  for (int i = 0; i < block->cases.len; i++) {
    const Num *label =
        boxed(is_unsigned ? num_mod(block->cases.at[i], modulus) : block->cases.at[i]);
    PUSH(cases, (Segment){label, label, block->next.at[i]});
  }
  if (cases.len)
    qsort(cases.at, (size_t)cases.len, sizeof(Segment), compare_segments);
  const Num *from = NULL;
  EACH (label, cases) {
    extend_segments(&all, from, boxed(num_sub(*label->low, num(1))), block->next.at[cases.len]);
    extend_segments(&all, label->low, label->high, label->next);
    from = boxed(num_add(*label->high, num(1)));
  }
  extend_segments(&all, from, NULL, block->next.at[cases.len]);
  return all;
}
