/* The embedded Prolog engine: clauses in, bounds out. Only this folder sees libswipl. */
#ifndef MAXCORE_ENGINE_ENGINE_H
#define MAXCORE_ENGINE_ENGINE_H

#include "crs/crs.h"
#include "read/read.h"

/* Starts the engine unless it runs. A process may fork afterwards. Null, or why it cannot start. */
const char *engine_start(void);

/* A Prolog term, copied into the current region. */
typedef struct {
  const char *bytes;
  size_t size;
} Record;

/* How fast a bound grows: n^degree * log(n)^logs, or beyond every polynomial. */
typedef struct {
  bool exponential;
  int degree, logs;
} Growth;

/* A closed form over the inputs. */
typedef struct {
  const char *text;       /* in the grammar of the JSON; null if there is no bound */
  const char *complexity; /* "O(n log n)" */
  Growth growth;
  int degree; /* the least K for which it is O(n^K), or -1 */
  Record term;
} Bound;
typedef VEC(Bound) Bounds;

/* One step of an argument, such as "on entry" and "i is at most n". */
typedef struct {
  const char *label, *text;
} Note;
typedef VEC(Note) Notes;

/* What the solver found out about one loop. Loops come in program order, outer before inner. One
 * that is reached only by a call that returns has no bounds over the inputs. */
typedef struct {
  const char *location; /* of its head */
  int line;
  Ints lines;           /* of its rules */
  int depth;            /* 0 for an outermost loop */
  const char *phase;    /* or null */
  const char *ranking;  /* the ranking function at its entry, or null */
  Bound per_entry;      /* iterations for each entry */
  Bound in_total;       /* iterations in a whole run */
  Bound cost;           /* in a whole run, with its inner loops */
  Notes notes;          /* the argument, after engine_explain() */
  const char *obstacle; /* what is missing for a bound on this loop itself, or null */
} LoopReport;

typedef struct {
  Bound bound;
  VEC(LoopReport) loops;
  const char *obstacle; /* what is missing for a bound, if no loop is at fault; or null */
  const char *failure;  /* the engine ran out of stack or met an internal error; or null */
} Solution;

/* Asserts the system as clauses, has the solver bound them, and removes them again. */
Solution engine_solve(const Crs *crs);

/* From now on, solutions come with the argument for each loop. */
void engine_explain(void);

/* The sum of `added`, which is not empty, less that of `subtracted`. All are bounds of one
 * solution, whose inputs have these names. */
Bound engine_balance(Bounds added, Bounds subtracted, Strings names);

/* The largest integer that is at most the bound at these inputs; false if it is too large. */
bool engine_evaluate(const Bound *bound, const Num *inputs, int count, Num *value);

/* The system as a CLP(Z) module with the given bound, or as equations for CoFloCo and PUBS.
 * Null, with the reason in `refusal`, if the format cannot express it. */
const char *engine_export_clp(const Crs *crs, const Bound *bound, const char *module,
                              const char **refusal);
const char *engine_export_ces(const Crs *crs, const char **refusal);

/* Reads a FORMAT_CLP source as data. */
bool engine_read_clp(const Source *source, Crs **crs, Diagnostic *error);

/* Runs the Prolog toplevel on the system's predicates, and returns the exit status. */
int engine_toplevel(const Crs *crs, const Bound *bound);

#endif
