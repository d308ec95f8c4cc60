#include "support/properties.h"

#include "base/budget.h"
#include "ts/assume.h"
#include "ts/stops.h"

enum { SMALL_SAMPLES = 10, LARGE_SAMPLES = 6, STEPS = 1500, RANDOM_RUNS = 4 };

/* Under a precondition, the stages have the runs from the inputs that satisfy it, and no others. */
const char *check_stages(const Analysis *analysis, Coverage *coverage) {
  const Ts *input = analysis->condition.len
                        ? ts_restrict(ts_add_stops(analysis->input), analysis->condition)
                        : analysis->input;
  const char *fault = NULL;
  if (analysis->unfolded)
    fault = check_same_costs(input, analysis->unfolded, "unfolded", coverage);
  if (!fault && analysis->nested.ts)
    fault = check_same_costs(input, analysis->nested.ts, "nested", coverage);
  if (!fault && analysis->nested.ts)
    fault = nested_check(&analysis->nested);
  return fault;
}

typedef struct {
  const Ts *ts;
  const Num *inputs;
} Point;

static Num input_value(const void *context, Var var) {
  const Point *point = context;
  int index = 0;
  while (point->ts->inputs.at[index] != var)
    index++;
  return point->inputs[index];
}

static bool satisfies(Point point, Cases condition) {
  EACH (atoms, condition) {
    bool holds = true;
    EACH (atom, *atoms)
      holds = holds && atom_holds(*atom, input_value, &point);
    if (holds)
      return true;
  }
  return !condition.len;
}

/* At small inputs all runs are tried. A run that is cut off has outlasted most wrong bounds. */
static Num longest_run(Point point, Random *random, bool exhaustive) {
  const Mark mark = mem_mark();
  Num peak = exhaustive ? run_all(point.ts, point.inputs, 3, STEPS).peak : num(0);
  if (num_is_small(peak))
    mem_release(mark);
  for (int i = 0; i < RANDOM_RUNS; i++)
    peak = num_max(peak, run_random(point.ts, point.inputs, random, STEPS).peak);
  return peak;
}

const char *check_bound(const Ts *input, const Analysis *analysis, Coverage *coverage) {
  const Bound *bound = &analysis->solution.bound;
  const bool answered =
      analysis->status == STATUS_BOUNDED || analysis->status == STATUS_CONDITIONAL;
  coverage->programs++;
  coverage->bounded += analysis->status == STATUS_BOUNDED;
  coverage->conditional += analysis->status == STATUS_CONDITIONAL;
  if (analysis->status == STATUS_ERROR || analysis->solution.failure)
    return str_format("error: %s", analysis->solution.failure ?: analysis->message);
  if (answered != (bound->text != NULL))
    return "the status does not say whether there is a bound";
  budget_start(0, 0);
  Random random = {(uint64_t)input->rules.len};
  for (int sample = 0; answered && sample < SMALL_SAMPLES + LARGE_SAMPLES; sample++) {
    const bool small = sample < SMALL_SAMPLES;
    const Point point = {input, random_inputs(input, &random, small ? 1 + sample / 2 : 2 * sample)};
    Num value;
    if ((analysis->status == STATUS_CONDITIONAL && !satisfies(point, analysis->condition)) ||
        !engine_evaluate(bound, point.inputs, input->inputs.len, &value))
      continue;
    const Num cost = longest_run(point, &random, small);
    if (num_cmp(cost, value) > 0)
      return str_format("wrong: at %s a run costs %s, but %s is %s (precondition: %s)",
                        inputs_string(input, point.inputs), num_string(cost), bound->text,
                        num_string(value), analysis->precondition ?: "none");
    coverage->runs += num_sign(cost) > 0;
  }
  return NULL;
}
