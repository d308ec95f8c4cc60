/* The value of a bound at the user's inputs. */
#ifndef MAXCORE_CLI_EVALUATE_H
#define MAXCORE_CLI_EVALUATE_H

#include "cli/answer.h"

/* Null, or what is wrong with the bindings. Inputs that the answer does not mention need no value.
 * Without a bound, `evaluation` stays as it is. */
const char *evaluate_at(const Analysis *analysis, Bindings bindings, Evaluation *evaluation);

#endif
