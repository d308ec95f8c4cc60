/* The command line. One table yields the parser, the help, the manual page and the completion. */
#ifndef MAXCORE_CLI_OPTIONS_H
#define MAXCORE_CLI_OPTIONS_H

#include "base/technique.h"
#include "math/num.h"
#include "read/read.h"

#define PROGRAM_NAME "maxcore-clp"

/* Of several statuses, a run ends with the largest. */
typedef enum { EXIT_ANALYSED, EXIT_DEGREE, EXIT_INPUT, EXIT_INTERNAL } ExitStatus;

/* The values of an option with choices count from 1, in the order of its row. */
typedef enum { EMIT_NOTHING, EMIT_CLP, EMIT_CES, EMIT_KOAT, EMIT_DOT } Emit;
typedef enum { STAGE_DEFAULT, STAGE_INPUT, STAGE_UNFOLDED, STAGE_NESTED } Stage;
typedef enum { COST_DEFAULT, COST_LOOPS, COST_TICK } CostModel;
typedef enum { DESCRIBE_NOTHING, DESCRIBE_MAN, DESCRIBE_BASH } Describe;

typedef struct {
  const char *name;
  Num value;
} Binding;
typedef VEC(Binding) Bindings;

enum { NO_MAX_DEGREE = -1 };

typedef struct {
  Strings paths;
  bool json, competition, explain, check, toplevel, stats, help, version;
  Emit emit;
  Stage stage;
  const char *output, *report;
  const char *assume;
  Bindings at;
  int max_degree;
  double timeout; /* zero is none */
  int jobs;       /* zero is one for each processor */
  TechniqueSet disabled;
  const char *function;
  Strings includes, defines;
  CostModel cost;
  Describe describe;
} Options;

typedef struct Option Option;
struct Option {
  const char *group;    /* the heading that starts at this row, or null */
  const char *name;     /* the long name, or null */
  char letter;          /* the short name, or 0 */
  const char *argument; /* "NAME", or the choices as "a|b"; null for a switch */
  /* Stores the argument in the field. Returns null, or what it expected instead. */
  const char *(*store)(const Option *option, const char *argument, void *field);
  size_t field; /* an offset into Options */
  const char *help;
};

extern const Option OPTIONS[];
extern const int OPTION_COUNT;

/* Null, or what is wrong with the command line. */
const char *options_parse(int argc, char **argv, Options *options);

/* The option that makes sense for a single program only, or null. */
const char *options_single_use(const Options *options);

#endif
