#include "support/properties.h"

#include <stdlib.h>

enum { SAMPLES = 5, STEPS = 1500, STEPS_FACTOR = 40, RANGE = 2 };

Seeds seeds_of_test(uint64_t usual) {
  const char *range = getenv("SEEDS");
  if (!range)
    return (Seeds){0, usual};
  char *dash = NULL;
  const uint64_t first = strtoull(range, &dash, 10);
  return (Seeds){first, (*dash ? strtoull(dash + 1, NULL, 10) : first) + 1};
}

const Num *random_inputs(const Ts *ts, Random *random, int size) {
  Num *inputs = NEW_ARRAY(Num, ts->inputs.len);
  for (int i = 0; i < ts->inputs.len; i++)
    inputs[i] = num(random_one_in(random, 4)   ? random_between(random, -1, 1)
                    : random_one_in(random, 4) ? random_between(random, -size, 0)
                                               : random_between(random, 0, size));
  return inputs;
}

const char *inputs_string(const Ts *ts, const Num *inputs) {
  Text text = {0};
  for (int i = 0; i < ts->inputs.len; i++)
    text_printf(&text, "%s%s=%s", i ? "," : "", ts->vars.at[ts->inputs.at[i]],
                num_string(inputs[i]));
  return text_string(&text);
}

static const char *costs_string(Nums costs) {
  Text text = {0};
  EACH (cost, costs)
    text_printf(&text, "%s%s", text.len ? " " : "", num_string(*cost));
  return text_string(&text);
}

static bool includes(Nums all, Nums some) {
  int found = 0;
  EACH (cost, all)
    found += found < some.len && num_equal(*cost, some.at[found]);
  return found == some.len;
}

static bool is_exact(AllRuns runs) { return !runs.truncated && !runs.clipped; }

/* Both searches find only real runs, so even a partial one must lie within an exact one. */
const char *check_same_costs(const Ts *input, const Ts *changed, const char *stage,
                             Coverage *coverage) {
  if (ts_check(changed))
    return str_format("%s: %s", stage, ts_check(changed));
  Random random = {(uint64_t)input->rules.len};
  for (int sample = 0; sample < SAMPLES; sample++) {
    const Mark mark = mem_mark();
    const Num *inputs = random_inputs(input, &random, 2 + sample);
    const AllRuns before = run_all(input, inputs, RANGE, STEPS);
    const AllRuns after =
        run_all(changed, inputs, RANGE, (int64_t)STEPS * (is_exact(before) ? STEPS_FACTOR : 1));
    if ((is_exact(before) && !includes(before.costs, after.costs)) ||
        (is_exact(after) && !includes(after.costs, before.costs)))
      return str_format("%s: at %s the costs {%s} became {%s}", stage, inputs_string(input, inputs),
                        costs_string(before.costs), costs_string(after.costs));
    coverage->cost_sets += is_exact(before) && is_exact(after);
    mem_release(mark);
  }
  return NULL;
}
