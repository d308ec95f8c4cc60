/* Long runs come from sticking to a choice, so each run draws a style and keeps it: how much it
 * likes each rule, how often it acts against that, and where it looks for the values of locals. */
#include "base/graph.h"
#include "ts/run.h"
#include "ts/run_state.h"

enum { LIKING = 100, UNLESS_RANGE = 8, SPARE_TRIES = 24, FAR = 1000 };
static const size_t MAX_BYTES = (size_t)64 << 20;

typedef struct {
  Machine machine;
  Random *random;
  int *liking;         /* by rule */
  int *urge;           /* by rule, for this step; negative once it has been tried */
  int whim;            /* how much chance adds to a liking */
  int spread;          /* how far from 0, or from a bound, values lie */
  int lean;            /* -1, 0 or 1: towards the least or the greatest value */
  int64_t first_tries; /* the search's steps are below this once a proposal has failed */
} Runner;

/* A rule that stays in its strongly connected component beats one that leaves it. */
static int *likings(const Ts *ts, Random *random) {
  Edges edges = {0};
  int *liking = NEW_ARRAY(int, ts->rules.len);
  for (int i = 0; i < ts->rules.len; i++) {
    const Rule *rule = &ts->rules.at[i];
    liking[i] = random_between(random, 0, LIKING) + (rule->calls.len ? LIKING : 0);
    EACH (call, rule->calls)
      PUSH(edges, (Edge){rule->source, call->target, i});
  }
  const int loyalty = random_one_in(random, 4) ? LIKING : 20 * LIKING;
  const Components loops = graph_loops(edges);
  EACH (loop, loops)
    EACH (edge, loop->edges)
      liking[edge->label] += loyalty;
  return liking;
}

static Runner runner_of(const Ts *ts, const Num *inputs, Random *random) {
  Num size = num(1);
  for (int i = 0; i < ts->inputs.len; i++)
    size = num_max(size, num_abs(inputs[i]));
  const int spreads[] = {1, 4, (int)num_int(num_min(size, num((int64_t)FAR * FAR))), FAR};
  const int whims[] = {0, LIKING, 10 * LIKING};
  Runner runner = {.machine = machine_of(ts),
                   .random = random,
                   .liking = likings(ts, random),
                   .urge = NEW_ARRAY(int, ts->rules.len)};
  runner.whim = whims[random_between(random, 0, 2)];
  runner.spread = spreads[random_between(random, 0, 3)];
  runner.lean = random_between(random, -1, 1);
  return runner;
}

/* A retry gives up the run's leaning, which has just failed. */
static Num propose(Search *search, Interval allowed) {
  Runner *runner = search->context;
  Random *random = runner->random;
  const Num centre = interval_clamp(allowed, num(0));
  const bool retry = search->steps < runner->first_tries;
  const int lean = runner->lean && !retry ? runner->lean : random_between(random, -2, 2);
  if (lean == 1 && allowed.has_high)
    return allowed.high;
  if (lean == -1 && allowed.has_low)
    return allowed.low;
  const int offset = random_between(random, -runner->spread, runner->spread);
  const int leaning = lean * offset < 0 ? -offset : offset;
  return interval_clamp(allowed, num_add(centre, num(leaning)));
}

static bool all_small(const Num *locals, Vars choices) {
  EACH (var, choices)
    if (!num_is_small(locals[*var - FIRST_LOCAL]))
      return false;
  return true;
}

/* Leaves values that satisfy the guard in the machine's locals, if it finds some. */
static bool enable(Runner *runner, const State *state, int index) {
  const Machine *machine = &runner->machine;
  const Rule *rule = &machine->ts->rules.at[index];
  const Vars choices = machine->choices[index];
  runner->first_tries = SPARE_TRIES + (rule->unless.len ? FAR : 0);
  Search search = {.bindings = {state->values, machine->locals},
                   .range = UNLESS_RANGE,
                   .steps = runner->first_tries + choices.len,
                   .propose = propose,
                   .context = runner};
  const Mark mark = mem_mark();
  const bool enabled = search_rule(&search, rule, choices);
  if (!enabled || all_small(machine->locals, choices))
    mem_release(mark);
  return enabled;
}

/* The rule that the run wants most among those that it can enable, or null. */
static const Rule *choose(Runner *runner, const State *state) {
  const Ints rules = runner->machine.outgoing[state->at].rules;
  EACH (index, rules)
    runner->urge[*index] = runner->liking[*index] + random_between(runner->random, 0, runner->whim);
  for (int tried = 0; tried < rules.len; tried++) {
    int best = rules.at[0];
    EACH (index, rules)
      best = runner->urge[*index] > runner->urge[best] ? *index : best;
    if (enable(runner, state, best))
      return &runner->machine.ts->rules.at[best];
    runner->urge[best] = -1;
  }
  return NULL;
}

/* Frees all since the mark, except for this number. */
static Num release_but(Mark mark, Num kept) {
  NumView storage;
  mpz_t copy;
  mpz_init_set(copy, num_view(kept, &storage));
  mem_release(mark);
  kept = num_from_mpz(copy);
  mpz_clear(copy);
  return kept;
}

RandomRun run_random(const Ts *ts, const Num *inputs, Random *random, int64_t steps) {
  const Mark mark = mem_mark();
  const size_t most_bytes = region_bytes() + MAX_BYTES;
  Runner runner = runner_of(ts, inputs, random);
  State state = machine_start(&runner.machine, inputs);
  RandomRun run = {0};
  while (!run.ended && !state.too_large && region_bytes() < most_bytes) {
    const Rule *rule = choose(&runner, &state);
    if (rule && run.steps >= steps)
      break;
    if (rule) {
      machine_apply(&runner.machine, &state, rule);
      run.steps++;
      run.peak = num_max(run.peak, state.cost);
    }
    run.ended = (!rule && !machine_stop(&runner.machine, &state)) || state.at == RUN_ENDED;
  }
  run.peak = release_but(mark, run.peak);
  return run;
}
