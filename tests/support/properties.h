/* Properties of the analysis, checked by running programs. Each check gives null, or the fault. */
#ifndef MAXCORE_TESTS_PROPERTIES_H
#define MAXCORE_TESTS_PROPERTIES_H

#include "analysis/analysis.h"
#include "ts/run.h"

/* What the checks have covered, so that a test can tell that they were not empty. */
typedef struct {
  int programs, bounded, conditional;
  int cost_sets; /* that were compared in full */
  int runs;      /* of positive cost that were held against a bound */
} Coverage;

/* The seeds of a test: from 0 and below `usual`, unless the environment has SEEDS=FIRST-LAST. */
typedef struct {
  uint64_t first, end;
} Seeds;
Seeds seeds_of_test(uint64_t usual);

/* Values up to about this size, one for each input. */
const Num *random_inputs(const Ts *ts, Random *random, int size);
const char *inputs_string(const Ts *ts, const Num *inputs);

/* The systems have the same set of costs at some small inputs. */
const char *check_same_costs(const Ts *input, const Ts *changed, const char *stage,
                             Coverage *coverage);
/* The unfolded and the nested system are well formed, and have the input's costs. */
const char *check_stages(const Analysis *analysis, Coverage *coverage);
/* No run that is found costs more than the bound, where its precondition holds. */
const char *check_bound(const Ts *input, const Analysis *analysis, Coverage *coverage);

#endif
