/* A bound that is too small shows most clearly where runs are long. So at each scale, the inputs
 * start from the best of the scale before, and climb by changes that make the run longer. */
#include "report/check.h"

#include "base/budget.h"
#include "base/table.h"
#include "ts/run.h"
#include "ts/run_guard.h"

static const int SCALES[] = {0, 1, 2, 3, 4, 6, 8, 12, 16, 20, 24, 32, 40, 48, 56, 64};
enum {
  TRIES = 16,            /* inputs at each scale */
  STYLES = 4,            /* random runs from each */
  RUN_STEPS = 12000,     /* for one run */
  SCALE_STEPS = 30000,   /* after which a scale is left */
  EXHAUSTIVE_SCALE = 2,  /* up to which all runs are explored, */
  EXHAUSTIVE_STEPS = 400 /* within this many steps */
};
/* The bits of a bound that is still worth showing. */
enum { WIDEST_BOUND = 256 };

typedef struct {
  const Analysis *analysis;
  const Ts *ts;
  Random random;
  int scale;
  int64_t steps; /* left at this scale */
  Num record;    /* the cost of the longest run */
  Random record_seed;
  Table seen;
  Check check;
} Sampler;

static int some_value(Sampler *sampler) {
  const int scale = sampler->scale, unit = scale > 0;
  const int values[] = {scale, scale, -scale, 0, unit, -unit};
  const int kind = random_between(&sampler->random, 0, 7);
  return kind < 6 ? values[kind] : random_between(&sampler->random, -scale, scale);
}

static Num propose(Search *search, Interval allowed) {
  Sampler *sampler = search->context;
  const Num centre = interval_clamp(allowed, num(0));
  return interval_clamp(allowed, num_add(centre, num(some_value(sampler))));
}

/* A case of the precondition, as the guard of a rule whose locals are the inputs. */
static Rule rule_of_case(const Ts *ts, Atoms atoms) {
  Rule rule = {0};
  Subst renaming = {0};
  EACH (input, ts->inputs)
    PUSH(renaming, (Assign){*input, poly_var(rule_add_local(&rule, ts->vars.at[*input]))});
  rule.guard = atoms_subst(atoms, subst_of(renaming));
  return rule;
}

static bool holds(Atoms guard, const Bindings *bindings) {
  EACH (atom, guard)
    if (!atom_holds(*atom, bound_value, bindings))
      return false;
  return true;
}

/* Inputs outside the precondition are replaced by ones that a search finds in one of its cases. */
static bool admit(Sampler *sampler, Num *inputs) {
  const Cases cases = sampler->analysis->condition;
  Search search = {.steps = 100 + sampler->ts->inputs.len, .propose = propose, .context = sampler};
  search.bindings.locals = inputs;
  EACH (atoms, cases)
    if (holds(rule_of_case(sampler->ts, *atoms).guard, &search.bindings))
      return true;
  if (!cases.len)
    return true;
  const Rule rule =
      rule_of_case(sampler->ts, cases.at[random_between(&sampler->random, 0, cases.len - 1)]);
  return search_rule(&search, &rule, atoms_vars(rule.guard));
}

/* The seed decides the style of a run, so that of the longest so far is tried on all inputs. */
static void run_from(Sampler *sampler, Sample *sample) {
  const Ts *ts = sampler->ts;
  sample->ended = true;
  for (int style = 0; style < STYLES && sample->ended; style++) {
    const Random seed = style ? (Random){random_bits(&sampler->random)} : sampler->record_seed;
    Random random = seed;
    const RandomRun run = run_random(ts, sample->inputs, &random, RUN_STEPS);
    if (num_cmp(run.peak, sampler->record) > 0) {
      sampler->record = run.peak;
      sampler->record_seed = seed;
    }
    sampler->steps -= run.steps + ts->rules.len;
    sample->cost = num_max(sample->cost, run.peak);
    sample->ended = run.ended;
  }
  if (sampler->scale <= EXHAUSTIVE_SCALE) {
    const Mark mark = mem_mark();
    sample->cost = num_max(sample->cost, run_all(ts, sample->inputs, 2, EXHAUSTIVE_STEPS).peak);
    if (num_is_small(sample->cost))
      mem_release(mark);
  }
}

/* The index of the sample at these inputs, which is run unless it is known. */
static int sample_at(Sampler *sampler, const Num *inputs) {
  const int count = sampler->ts->inputs.len;
  Sample sample = {.inputs = inputs};
  Text key = {0};
  for (int i = 0; i < count; i++) {
    sample.size = num_max(sample.size, num_abs(inputs[i]));
    text_printf(&key, "%s,", num_string(inputs[i]));
  }
  int *index = table_at(&sampler->seen, text_string(&key), (size_t)key.len + 1);
  if (*index == ABSENT) {
    *index = sampler->check.samples.len;
    const Bound *bound = &sampler->analysis->solution.bound;
    sample.has_bound = bound->text && engine_evaluate(bound, inputs, count, &sample.bound);
    run_from(sampler, &sample);
    if (num_bits(sample.bound) > WIDEST_BOUND && num_cmp(sample.cost, sample.bound) <= 0)
      sample.has_bound = false;
    PUSH(sampler->check.samples, sample);
  }
  return *index;
}

/* The first try stretches the best inputs so far, the second has all at the scale, and the others
 * are drawn afresh or differ from the best in a few places. */
static Num *next_inputs(Sampler *sampler, int try, const Sample *best) {
  const int count = sampler->ts->inputs.len;
  const Num scale = num(sampler->scale);
  Num *inputs = NEW_ARRAY(Num, count + 1);
  for (int i = 0; i < count; i++)
    if (try == 0 && best && num_sign(best->size))
      inputs[i] = num_cmp(num_abs(best->inputs[i]), num(1)) <= 0 && !num_is(best->size, 1)
                      ? best->inputs[i]
                      : num_floor_div(num_mul(best->inputs[i], scale), best->size);
    else if (try <= 1)
      inputs[i] = scale;
    else if (try % 2 && best && !random_one_in(&sampler->random, count < 4 ? 2 : 4))
      inputs[i] = best->inputs[i];
    else
      inputs[i] = num(some_value(sampler));
  return inputs;
}

static void sample_scales(Sampler *sampler) {
  Check *check = &sampler->check;
  Sample best = {0};
  for (size_t i = 0; i < sizeof SCALES / sizeof *SCALES; i++) {
    sampler->scale = SCALES[i];
    sampler->steps = SCALE_STEPS;
    for (int try = 0; try < TRIES && sampler->steps > 0; try++) {
      check->cut_short = budget_poll();
      if (check->cut_short)
        return;
      Num *inputs = next_inputs(sampler, try, best.inputs ? &best : NULL);
      if (!admit(sampler, inputs))
        continue;
      const int index = sample_at(sampler, inputs);
      if (!best.inputs || try == 0 || num_cmp(check->samples.at[index].cost, best.cost) > 0)
        best = check->samples.at[index];
    }
  }
}

static bool is_closer(const Sample *a, const Sample *b) {
  const int order = num_cmp(a->cost, b->cost);
  return order ? order > 0 : a->has_bound && num_cmp(a->bound, b->bound) < 0;
}

/* In ascending order of size, those that cost at least as much as all before them. */
static Samples longest_by_size(Samples samples) {
  Samples longest = {0};
  for (Num above = num(-1);;) {
    const Sample *next = NULL;
    EACH (sample, samples) {
      const bool fits =
          num_cmp(sample->size, above) > 0 &&
          (!longest.len || num_cmp(sample->cost, longest.at[longest.len - 1].cost) >= 0);
      const int order = next ? num_cmp(sample->size, next->size) : -1;
      if (fits && (order < 0 || (order == 0 && is_closer(sample, next))))
        next = sample;
    }
    if (!next)
      return longest;
    PUSH(longest, *next);
    above = next->size;
  }
}

Check check_analysis(const Analysis *analysis) {
  if (!analysis->input)
    return (Check){.skipped = "cost relations are not a program to run"};
  Sampler sampler = {
      .analysis = analysis, .ts = analysis->input, .check.abstracted = analysis->input->abstracted};
  sample_scales(&sampler);
  Check check = sampler.check;
  if (!check.samples.len)
    check.skipped =
        check.cut_short ? "the time ran out" : "no input was found that satisfies the precondition";
  check.longest = longest_by_size(check.samples);
  EACH (sample, check.samples)
    if (!check.excess && sample->has_bound && num_cmp(sample->cost, sample->bound) > 0)
      check.excess = sample;
  return check;
}
