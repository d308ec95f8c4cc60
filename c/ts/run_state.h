/* The state of a run, and one step of it. */
#ifndef MAXCORE_TS_RUN_STATE_H
#define MAXCORE_TS_RUN_STATE_H

#include "ts/run_guard.h"

/* A rule that waits for one of its calls. Frames never change, so runs may share them. */
typedef struct Frame {
  const Rule *rule;
  int call;
  Bindings bindings;
  const struct Frame *caller;
} Frame;

enum { RUN_ENDED = -1 };

typedef struct {
  Loc at;      /* or RUN_ENDED */
  Num *values; /* by variable; a step overwrites them */
  const Frame *stack;
  Num cost;
  bool too_large; /* a number has grown beyond what is worth computing with */
} State;

typedef struct {
  Ints rules;
} Outgoing;

/* A system, indexed for running. */
typedef struct {
  const Ts *ts;
  Outgoing *outgoing; /* by location */
  Vars *choices;      /* by rule */
  Num *locals;        /* room for the locals of any rule */
  Num *scratch;
} Machine;

Machine machine_of(const Ts *ts);
State machine_start(const Machine *machine, const Num *inputs);
/* Applies a rule whose guard holds, with the values in `machine->locals`. */
void machine_apply(const Machine *machine, State *state, const Rule *rule);
/* Ends the call in which no rule applies. False if that is no way for it to end. */
bool machine_stop(const Machine *machine, State *state);

#endif
