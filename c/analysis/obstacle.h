/* Why there is no bound, in one sentence. */
#ifndef MAXCORE_ANALYSIS_OBSTACLE_H
#define MAXCORE_ANALYSIS_OBSTACLE_H

#include "analysis/analysis.h"

static inline bool is_from_c(const Analysis *analysis) {
  return analysis->input && analysis->input->function;
}

/* Whether the location is a C function, rather than one that the reader made for a place in it. */
bool is_function_entry(const char *location);

/* "the loop at l1 (line 9)". The locations of C have no names of the user's, so there it is "the
 * loop at line 9" or "the recursion of f (line 3)". */
const char *loop_title(const char *location, int line, bool from_c);

const char *obstacle_message(const Analysis *analysis);

#endif
