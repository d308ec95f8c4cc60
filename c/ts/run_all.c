/* Breadth-first search over states. Runs that meet in a state with the same cost continue as one.
 */
#include "base/table.h"
#include "ts/run.h"
#include "ts/run_state.h"

#include <stdlib.h>

typedef struct {
  Machine machine;
  VEC(State) queue;
  Table seen;
  Table frame_ids;
  VEC(const Frame *) frames; /* one of each content, so that equal stacks are the same pointer */
  Text key;
  AllRuns runs;
  /* The step that is being tried. */
  State from;
  const Rule *rule;
  bool applied;
} Explorer;

static void add_key(Text *key, Num value) { poly_key(poly_num(value), key); }

static void begin_key(Explorer *explorer, Loc loc, const Num *values, const Frame *stack) {
  Text *key = &explorer->key;
  key->len = 0;
  text_add_bytes(key, (const char *)&stack, sizeof stack);
  text_add_bytes(key, (const char *)&loc, sizeof loc);
  if (loc != RUN_ENDED)
    EACH (param, explorer->machine.ts->locations.at[loc].params)
      add_key(key, values[*param]);
}

/* A step makes at most one new frame, so those below the top are shared already. */
static const Frame *shared(Explorer *explorer, const Frame *frame) {
  if (!frame)
    return NULL;
  begin_key(explorer, frame->rule->source, frame->bindings.values, frame->caller);
  add_key(&explorer->key, num(frame->rule - explorer->machine.ts->rules.at));
  add_key(&explorer->key, num(frame->call));
  for (int i = 0; i < frame->rule->locals.len; i++)
    add_key(&explorer->key, frame->bindings.locals[i]);
  int *id = table_at(&explorer->frame_ids, explorer->key.at, (size_t)explorer->key.len);
  if (*id == ABSENT) {
    *id = explorer->frames.len;
    PUSH(explorer->frames, frame);
  }
  return explorer->frames.at[*id];
}

static void reach(Explorer *explorer, State state) {
  explorer->runs.peak = num_max(explorer->runs.peak, state.cost);
  explorer->runs.truncated |= state.too_large;
  state.stack = shared(explorer, state.stack);
  begin_key(explorer, state.at, state.values, state.stack);
  add_key(&explorer->key, state.cost);
  int *seen = table_at(&explorer->seen, explorer->key.at, (size_t)explorer->key.len);
  if (*seen != ABSENT || state.too_large)
    return;
  *seen = 0;
  if (state.at == RUN_ENDED)
    PUSH(explorer->runs.costs, state.cost);
  else
    PUSH(explorer->queue, state);
}

static State successor(const Explorer *explorer) {
  State state = explorer->from;
  state.values = mem_copy(state.values, sizeof(Num) * (size_t)explorer->machine.ts->vars.len);
  return state;
}

static bool follow(Search *search) {
  Explorer *explorer = search->context;
  State state = successor(explorer);
  machine_apply(&explorer->machine, &state, explorer->rule);
  reach(explorer, state);
  explorer->applied = true;
  return false;
}

static void expand(Explorer *explorer, Search *search) {
  const Machine *machine = &explorer->machine;
  search->bindings = (Bindings){explorer->from.values, machine->locals};
  explorer->applied = false;
  EACH (index, machine->outgoing[explorer->from.at].rules) {
    explorer->rule = &machine->ts->rules.at[*index];
    for (int i = 0; i < explorer->rule->locals.len; i++)
      machine->locals[i] = num(0);
    search_rule(search, explorer->rule, machine->choices[*index]);
  }
  if (explorer->applied || search->steps < 0)
    return;
  State state = successor(explorer);
  if (machine_stop(machine, &state))
    reach(explorer, state);
}

static int compare_nums(const void *a, const void *b) {
  return num_cmp(*(const Num *)a, *(const Num *)b);
}

AllRuns run_all(const Ts *ts, const Num *inputs, int range, int64_t steps) {
  Explorer explorer = {.machine = machine_of(ts)};
  Search search = {.range = range, .steps = steps, .found = follow, .context = &explorer};
  reach(&explorer, machine_start(&explorer.machine, inputs));
  for (int next = 0; next < explorer.queue.len && --search.steps >= 0; next++) {
    explorer.from = explorer.queue.at[next];
    expand(&explorer, &search);
  }
  AllRuns runs = explorer.runs;
  runs.truncated |= search.steps < 0;
  runs.clipped = search.clipped;
  if (runs.costs.len)
    qsort(runs.costs.at, (size_t)runs.costs.len, sizeof(Num), compare_nums);
  return runs;
}
