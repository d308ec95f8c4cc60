#include "ts/run_state.h"

enum { MAX_BITS = 4096 };

static int larger(int a, int b) { return a > b ? a : b; }

Machine machine_of(const Ts *ts) {
  Machine machine = {.ts = ts,
                     .outgoing = NEW_ARRAY(Outgoing, ts->locations.len),
                     .choices = NEW_ARRAY(Vars, ts->rules.len)};
  int locals = 0, results = 0;
  for (int i = 0; i < ts->rules.len; i++) {
    const Rule *rule = &ts->rules.at[i];
    PUSH(machine.outgoing[rule->source].rules, i);
    if (rule->locals.len)
      machine.choices[i] = rule_choices(rule);
    locals = larger(locals, rule->locals.len);
    results = larger(results, rule->results.len);
  }
  machine.locals = NEW_ARRAY(Num, locals);
  machine.scratch = NEW_ARRAY(Num, larger(ts->vars.len, results));
  return machine;
}

State machine_start(const Machine *machine, const Num *inputs) {
  const Ts *ts = machine->ts;
  const State state = {.at = ts->start, .values = NEW_ARRAY(Num, ts->vars.len)};
  for (int i = 0; i < ts->inputs.len; i++)
    state.values[ts->inputs.at[i]] = inputs[i];
  return state;
}

static Num evaluate(State *state, Poly p, const Bindings *bindings) {
  const Num value = poly_eval(p, bound_value, bindings);
  state->too_large |= !num_is_small(value) && num_bits(value) > MAX_BITS;
  return value;
}

static Num *copied(const Num *values, int count) {
  return mem_copy(values, sizeof(Num) * (size_t)count);
}

/* Starts a call of a rule whose variables have the values in `state` and in `locals`. */
static void enter(const Machine *machine, State *state, const Rule *rule, int index, Num *locals) {
  const Call *call = &rule->calls.at[index];
  const Bindings bindings = {state->values, locals};
  if (index + 1 < rule->calls.len) {
    const Bindings kept = {copied(state->values, machine->ts->vars.len),
                           copied(locals, rule->locals.len)};
    state->stack = mem_copy(&(Frame){rule, index, kept, state->stack}, sizeof(Frame));
  }
  for (int i = 0; i < call->update.len; i++)
    machine->scratch[i] = evaluate(state, call->update.at[i].value, &bindings);
  for (int i = 0; i < call->update.len; i++)
    state->values[call->update.at[i].var] = machine->scratch[i];
  state->at = call->target;
}

/* Returns from the current call, whose results are in `machine->scratch`. */
static void leave(const Machine *machine, State *state) {
  const Frame *frame = state->stack;
  if (!frame) {
    state->at = RUN_ENDED;
    return;
  }
  const Vars results = frame->rule->calls.at[frame->call].results;
  Num *locals = copied(frame->bindings.locals, frame->rule->locals.len);
  for (int i = 0; i < results.len; i++)
    locals[results.at[i] - FIRST_LOCAL] = machine->scratch[i];
  for (Var var = 0; var < machine->ts->vars.len; var++)
    state->values[var] = frame->bindings.values[var];
  state->stack = frame->caller;
  enter(machine, state, frame->rule, frame->call + 1, locals);
}

void machine_apply(const Machine *machine, State *state, const Rule *rule) {
  const Bindings bindings = {state->values, machine->locals};
  state->cost = num_add(state->cost, evaluate(state, rule->cost, &bindings));
  if (rule->calls.len) {
    enter(machine, state, rule, 0, machine->locals);
    return;
  }
  for (int i = 0; i < rule->results.len; i++)
    machine->scratch[i] = evaluate(state, rule->results.at[i], &bindings);
  leave(machine, state);
}

bool machine_stop(const Machine *machine, State *state) {
  if (machine->ts->stops_explicit || machine->ts->locations.at[state->at].results)
    return false;
  leave(machine, state);
  return true;
}
