/* The loops of the source, each with what the solver found out about it.
 *
 * The solver's loops are not the source's. Phases, refinement and the levels of a lexicographic
 * proof make several *parts* of one loop, and one ranking function may cover a whole nest. */
#ifndef MAXCORE_REPORT_LOOPS_H
#define MAXCORE_REPORT_LOOPS_H

#include "engine/engine.h"

typedef struct {
  const char *location;
  int line;
  int depth;                     /* how many other source loops are around its first part */
  VEC(const LoopReport *) parts; /* in the order of the solution */
} SourceLoop;
typedef VEC(SourceLoop) SourceLoops;

/* In C a loop is known by its line alone, since each call of its function makes a copy. */
SourceLoops source_loops(const Solution *solution, bool from_c);

/* The part around this one, or null. */
const LoopReport *part_parent(const Solution *solution, const LoopReport *part);

/* The first of its parts' obstacles, or null. */
const char *source_loop_obstacle(const SourceLoop *loop);

/* Words a count of all parts' iterations, which leaves out any that lead from part to part. */
const char *source_loop_count(const SourceLoop *loop, const char *count);

/* One line on the loop: its obstacle, or else the best that is known of its iterations. */
const char *source_loop_finding(const SourceLoop *loop);

#endif
