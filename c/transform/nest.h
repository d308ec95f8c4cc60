/* Hierarchically loop-nested systems: the paper's Definitions 2 to 4. */
#ifndef MAXCORE_TRANSFORM_NEST_H
#define MAXCORE_TRANSFORM_NEST_H

#include "prove/proof.h"
#include "ts/print_dot.h"

enum { NO_LOOP = -1 };

/* One way into a loop, with the value of the ranking function on that way. */
typedef struct {
  int route; /* the value of Nested.control, or 0 if the head does not read it */
  Polys ranking;
} LoopEntry;

/* A loop is entered, repeated and left only at its head. */
typedef struct {
  Loc head;
  int parent; /* an earlier loop, or NO_LOOP */
  const Proof *proof;
  VEC(LoopEntry) entries;
} Loop;

typedef struct {
  Ts *ts;
  VEC(Loop) loops;
  Ints loop_of;   /* for each location, its innermost loop or NO_LOOP */
  Ints iteration; /* for each rule, the loop of which it ends a ranked iteration, or NO_LOOP */
  Var control;    /* the variable that moved rules use to name their way, or -1 */
} Nested;

/* The paper's nestedLoopTrans, for all components that have a proof. Keeps the costs of runs. */
Nested nested_loop_trans(const Ts *ts, Proofs proofs);

/* Whether the location is in the loop, or in one inside it. NO_LOOP contains all. */
bool nested_contains(const Nested *nested, int loop, Loc location);

/* The loops, as print_dot takes them. */
LoopForest nested_forest(const Nested *nested);

/* Null if the system satisfies Definition 2, or else what is wrong with it. */
const char *nested_check(const Nested *nested);

#endif
