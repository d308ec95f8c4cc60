#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "support/nesting.h"
#include "support/properties.h"

enum { STEPS = 1000000 };

static bool next_inputs(Num *inputs, int count, int largest) {
  for (int i = 0; i < count; i++) {
    const bool wraps = num_is(inputs[i], largest);
    inputs[i] = wraps ? num(-1) : num_add(inputs[i], num(1));
    if (!wraps)
      return true;
  }
  return false;
}

static Nums all_costs(const Ts *ts, const Num *inputs) {
  const AllRuns runs = run_all(ts, inputs, 1, STEPS);
  assert_false(runs.truncated || runs.clipped);
  assert_true(runs.costs.len > 0);
  return runs.costs;
}

void assert_same_costs(const Ts *input, const Ts *changed, int largest) {
  Num *inputs = NEW_ARRAY(Num, input->inputs.len);
  for (int i = 0; i < input->inputs.len; i++)
    inputs[i] = num(-1);
  do {
    const Mark mark = mem_mark();
    const Nums before = all_costs(input, inputs), after = all_costs(changed, inputs);
    bool same = before.len == after.len;
    for (int i = 0; same && i < before.len; i++)
      same = num_equal(before.at[i], after.at[i]);
    if (!same)
      fail_msg("the costs differ at %s", inputs_string(input, inputs));
    mem_release(mark);
  } while (next_inputs(inputs, input->inputs.len, largest));
}

void assert_nested(const Nested *nested) {
  const char *fault = nested_check(nested);
  if (fault)
    fail_msg("%s", fault);
}

int nesting_depth(const Nested *nested) {
  int deepest = 0;
  EACH (innermost, nested->loop_of) {
    int depth = 0;
    for (int loop = *innermost; loop != NO_LOOP; loop = nested->loops.at[loop].parent)
      depth++;
    deepest = depth > deepest ? depth : deepest;
  }
  return deepest;
}
