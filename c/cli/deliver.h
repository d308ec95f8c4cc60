/* Hands the outcome of one file to the user, in the form that the options ask for. */
#ifndef MAXCORE_CLI_DELIVER_H
#define MAXCORE_CLI_DELIVER_H

#include "cli/answer.h"

ExitStatus deliver(const Outcome *outcome, const Options *options);

/* Writes to standard output at once, and complains if that fails. */
ExitStatus deliver_text(const char *text);

static inline ExitStatus worse(ExitStatus a, ExitStatus b) { return a > b ? a : b; }

#endif
