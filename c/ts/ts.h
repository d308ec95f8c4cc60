/* The integer transition system, at every stage from the reader to the cost equations.
 *
 * A state is a location with a value for each of its parameters. A rule applies in a state if some
 * values of its local variables satisfy its guard. It then pays its cost and makes its calls, in
 * order. A state in which no rule applies is stuck: that call ends, at no cost. */
#ifndef MAXCORE_TS_TS_H
#define MAXCORE_TS_TS_H

#include "math/atom.h"

/* An index into Ts.locations. */
typedef int Loc;

typedef struct {
  const char *name; /* as in the source; copies of a location share it */
  int line;         /* in the source, or 0 */
  Vars params;      /* the set of variables that have a value here */
  int results;      /* how many values a call of it returns; such a location never gets stuck */
  Atoms phase;      /* the conditions by which this copy was split off, for reports */
} Location;

typedef struct {
  Loc target;
  Subst update; /* a parameter of the target that is not assigned keeps the source's value */
  Vars results; /* locals that receive the target's results; only later calls may use them */
  Atoms size;   /* facts that follow from the callee, and relate its results to the arguments */
} Call;

/* The last call of a rule is a jump: it binds no results, and returns what the rule returns. */
typedef struct {
  Loc source;
  Atoms guard;
  Cases unless; /* the rule does not apply if one of these can be satisfied; see ts/stops.h */
  Poly cost;
  VEC(Call) calls;
  Polys results;  /* what a rule without calls returns */
  Strings locals; /* the name of local variable FIRST_LOCAL + i */
  Ints lines;     /* the set of source lines that the rule stands for */
} Rule;
typedef VEC(Rule) Rules;

typedef struct Ts {
  const char *function; /* the C function, or null */
  Strings vars;         /* the variables' names, all different */
  VEC(Location) locations;
  Rules rules;
  Loc start;
  Vars inputs;         /* in the user's order; the start has no other parameters */
  Strings assumptions; /* what the reader took for granted */
  bool abstracted;     /* the reader gave it runs that the source does not have */
  bool stops_explicit; /* a stuck state is no end of a run: only rules without calls end runs */
  /* Null, or the same program, with the same variables and inputs, under more assumptions. It is
   * for when this one has no bound. */
  const struct Ts *hopeful;
} Ts;

Var ts_add_var(Ts *ts, const char *name);
/* Takes the parameters in any order. */
Loc ts_add_location(Ts *ts, const char *name, int line, Vars params);
Var rule_add_local(Rule *rule, const char *name);
/* A rule of cost 0 with one call. */
Rule rule_jump(Loc source, Atoms guard, Loc target, Subst update);
/* A copy whose variables, locations and rules can be added to or replaced. */
Ts *ts_copy(const Ts *ts);

/* A Naming of the state variables, with a Ts as its context. */
const char *ts_var_name(const void *ts, Var var);
/* A Naming that also knows the locals of one rule, with a RuleScope as its context. */
typedef struct {
  const Ts *ts;
  const Rule *rule;
} RuleScope;
const char *rule_var_name(const void *scope, Var var);

/* Null if the system keeps the rules of this header, or else what is wrong with it. */
const char *ts_check(const Ts *ts);

#endif
