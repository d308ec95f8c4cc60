/* The whole pipeline, from a transition system to its bound. */
#ifndef MAXCORE_ANALYSIS_ANALYSIS_H
#define MAXCORE_ANALYSIS_ANALYSIS_H

#include "engine/engine.h"
#include "transform/nest.h"

typedef enum {
  STATUS_BOUNDED,
  STATUS_CONDITIONAL,
  STATUS_UNKNOWN,
  STATUS_TIMEOUT,
  STATUS_ERROR
} Status;

typedef struct {
  Status status;
  Strings variables; /* the inputs' names */
  Solution solution;
  const char *precondition; /* or null */
  Cases condition;          /* the precondition over the variables of `input`; empty if none */
  bool inferred;            /* the precondition asks for more than the user assumed */
  Strings assumptions;
  const char *message; /* why there is no bound, or null */

  /* The stages behind this answer. Only `crs` is set for an analysis of cost relations. */
  const Ts *input, *unfolded;
  Proofs proofs; /* of `unfolded` */
  Nested nested;
  const Crs *crs;
} Analysis;

typedef struct {
  Cases assumed; /* the user's precondition; empty if none */
  /* Called with each sound answer that improves on the last, so that one exists at any time. */
  void (*on_answer)(const Analysis *answer, void *context);
  void *context;
} AnalysisOptions;

/* The caller opens a region, starts the budget and starts the engine. An assumption that no input
 * satisfies gives STATUS_ERROR. */
Analysis analyse(const Ts *ts, const AnalysisOptions *options);
Analysis analyse_crs(const Crs *crs);

#endif
