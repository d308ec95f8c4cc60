/* Values for a rule's locals that satisfy its guard in a concrete state. */
#ifndef MAXCORE_TS_RUN_GUARD_H
#define MAXCORE_TS_RUN_GUARD_H

#include "ts/ts.h"

/* The values in sight of a rule: by variable, and by the index of a local. */
typedef struct {
  const Num *values;
  Num *locals;
} Bindings;
/* A Valuation, with Bindings as its context. */
Num bound_value(const void *bindings, Var var);

typedef struct {
  Num low, high;
  bool has_low, has_high;
} Interval;
/* The value in the interval that is nearest to `wish`. */
Num interval_clamp(Interval interval, Num wish);

typedef struct Search Search;
struct Search {
  Bindings bindings;
  int range;     /* as in run_all */
  int64_t steps; /* how many more values may be tried; negative once they ran out */
  bool clipped;
  /* If set, a few of its proposals are tried for each local, rather than all values. */
  Num (*propose)(Search *search, Interval allowed);
  /* Called with each solution in `bindings`; true ends the search. Null does so at once. */
  bool (*found)(Search *search);
  void *context;
};

/* The set of locals that get their value when the rule is applied. */
Vars rule_choices(const Rule *rule);
/* Whether the search was ended by a solution of the guard that no `unless` case excludes. */
bool search_rule(Search *search, const Rule *rule, Vars choices);

#endif
