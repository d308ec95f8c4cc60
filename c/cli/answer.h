/* What is said about one program: plain data, which outlives the process that found it. */
#ifndef MAXCORE_CLI_ANSWER_H
#define MAXCORE_CLI_ANSWER_H

#include "analysis/analysis.h"
#include "base/budget.h"
#include "cli/options.h"

typedef enum { LIMIT_NONE, LIMIT_TIME, LIMIT_MEMORY, LIMIT_STACK } Limit;

/* The bound at the inputs of --at. */
typedef struct {
  const char *inputs; /* "x = 10, y = 3", or null if nothing was evaluated */
  const char *value;  /* in decimal, or null */
  const char *reason; /* why there is no value */
} Evaluation;

/* A new field needs a line in journal.c. The terms of its bounds are not kept. */
typedef struct {
  const char *function; /* or null */
  Status status;
  bool final;  /* otherwise a better answer may follow */
  Limit limit; /* what ended the analysis early */
  ExitStatus exit_status;
  Strings variables;
  Solution solution;
  const char *precondition;
  Strings assumptions;
  bool needs_more; /* it rests on something that the user did not assume */
  const char *message;
  const char *excerpt; /* lines to show below an error */
  Evaluation at;
  const char *details; /* more lines for a person, or null */
  Strings members;     /* more members of the JSON object, each as "name": value */
  double seconds;
  double engine_start_seconds;
  double pass_seconds[PASS_COUNT];
  Work pass_work[PASS_COUNT];
} Answer;
typedef VEC(Answer) Answers;

/* A text to write, and where: null stands for standard output. */
typedef struct {
  const char *path, *text;
} Product;

/* Everything that became of one file. */
typedef struct {
  const char *path;
  Answers answers; /* at least one */
  VEC(Product) products;
  const char *log; /* what was written to standard error */
  long peak_kilobytes;
} Outcome;

Answer answer_of(const Analysis *analysis);
Answer answer_error(ExitStatus exit_status, const char *message);
bool answer_has_bound(const Answer *answer);
/* Makes the answer final: its bound stands if it has one, and otherwise the limit is the reason. */
void answer_stop(Answer *answer, Limit limit);
/* The degree of a bound that needs no condition but the user's, or -1. */
int answer_proved_degree(const Answer *answer);

/* As in the JSON; null for LIMIT_NONE. */
const char *limit_name(Limit limit);
const char *status_name(Status status);

#endif
