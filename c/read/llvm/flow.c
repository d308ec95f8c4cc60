#include "read/llvm/flow.h"

#include <string.h>

void flow_set_order(Flow *flow) {
  Ints roots = {0};
  for (int i = flow->procedures.len; i-- > 0;) {
    PUSH(roots, flow->procedures.at[i].exit);
    PUSH(roots, flow->procedures.at[i].entry);
  }
  flow->order = blocks_order(flow->blocks, roots);
}

void flow_assume(Flow *flow, const char *assumption) {
  EACH (known, flow->assumptions)
    if (!strcmp(*known, assumption))
      return;
  PUSH(flow->assumptions, assumption);
}

const char *place_phrase(const Block *block, int line) {
  return line ? str_format("at line %d", line) : str_format("in %s", block->function);
}
