/* Potentials: affine functions of the state that meet given demands along the steps of a loop. The
 * solver states the demands, and draws the conclusions. */
#ifndef MAXCORE_PROVE_POTENTIAL_H
#define MAXCORE_PROVE_POTENTIAL_H

#include "ts/flow.h"

typedef enum { SLACK_NONE, SLACK_CONSTANT, SLACK_AFFINE } SlackKind;

/* Under the guard of `step`:  before * f(state) + after * (sum of f after `successors`) + slack
 * is at least `least`. */
typedef struct {
  int step;
  Num before, after;
  Ints successors;
  Quotient least;
  SlackKind slack;
  Num price; /* of a unit of slack */
} Demand;
typedef VEC(Demand) Demands;

typedef struct {
  Quotients at;    /* for each node of the component */
  Quotients slack; /* for each demand; it may mention the locals of the step's linear view */
} Potential;

/* The potential with the least slack, and then the least value after the entries. */
bool find_potential(Flow *flow, Component part, Demands demands, Edges entries, Subst prices,
                    Potential *potential);

#endif
