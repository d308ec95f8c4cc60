/* A bound, held against runs of the program as it was read. */
#ifndef MAXCORE_REPORT_CHECK_H
#define MAXCORE_REPORT_CHECK_H

#include "analysis/analysis.h"

/* The longest run that was found from some inputs. */
typedef struct {
  const Num *inputs;
  Num size; /* the largest absolute value among them */
  Num cost;
  bool ended;     /* otherwise the run was cut off, and may cost more */
  bool has_bound; /* there is one, and it is small enough to show */
  Num bound;
} Sample;
typedef VEC(Sample) Samples;

typedef struct {
  const char *skipped; /* why nothing was run, or null */
  bool cut_short;      /* by the time limit */
  bool abstracted;     /* the runs are those of a model, which has more than the source */
  Samples samples;
  Samples longest;      /* by ascending size: those that no sample up to their size outdoes */
  const Sample *excess; /* the first that costs more than its bound, or null */
} Check;

/* Samples inputs within the precondition. The work is limited and counted, and the same on every
 * call. Without a bound, the runs are sampled all the same. */
Check check_analysis(const Analysis *analysis);

#define ABSTRACTED_RUNS                                                                            \
  "values that are not tracked were chosen freely, so the source may lack some runs"

/* In decimal, or as "1.23e45" if that would be long. */
const char *sample_number(Num value);
/* "x = 1, y = -2", for at most `most` of the inputs. */
const char *sample_inputs(const Sample *sample, Strings names, int most);
/* The outcome in a sentence. */
const char *check_verdict(const Check *check, const Analysis *analysis);
/* A few of the longest runs, spread over the sizes, and any that exceeds the bound. */
Samples check_selection(const Check *check);
/* Indented lines, as --check prints them. */
const char *check_text(const Check *check, const Analysis *analysis);

#endif
