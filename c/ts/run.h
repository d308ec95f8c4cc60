/* An interpreter for transition systems, which shares no reasoning with the analysis.
 *
 * `inputs` holds a value for each of Ts.inputs. Neither function uses the C stack for the run. */
#ifndef MAXCORE_TS_RUN_H
#define MAXCORE_TS_RUN_H

#include "base/random.h"
#include "ts/ts.h"

typedef VEC(Num) Nums;

typedef struct {
  Nums costs;     /* of the runs that end: ascending, without repeats */
  Num peak;       /* the largest cost of a prefix of a run, ended or not */
  bool truncated; /* the steps ran out, or the numbers grew too large */
  bool clipped;   /* some guard left a local unbounded, so only some of its values were tried */
} AllRuns;

/* Explores all runs, with at most `steps` steps in total. A local takes every value if the guard
 * bounds it, and otherwise those within `range` of the allowed value that is nearest to 0. The set
 * of costs is exact unless it is truncated or clipped. */
AllRuns run_all(const Ts *ts, const Num *inputs, int range, int64_t steps);

typedef struct {
  Num peak;      /* the largest cost of a prefix */
  int64_t steps; /* the rules applied */
  bool ended;    /* false if it was cut off by the limit, or by the size of its numbers */
} RandomRun;

/* One real run of at most `steps` steps, which tries to stay in loops. It may end early where it
 * finds no values for a hard guard. Runs differ in style as well as by chance, so take the best of
 * many. It leaves nothing in the region but its result. */
RandomRun run_random(const Ts *ts, const Num *inputs, Random *random, int64_t steps);

#endif
