/* What --explain, --check and --report add to an answer. */
#ifndef MAXCORE_CLI_EXTRAS_H
#define MAXCORE_CLI_EXTRAS_H

#include "cli/answer.h"

bool extras_wanted(const Options *options);

/* What the answer becomes if the process is stopped before extras_add returns. */
Answer extras_pending(const Options *options, Answer answer);

/* Returns the page of --report, or null if that was not asked for. */
const char *extras_add(const Options *options, const Source *source, const Analysis *analysis,
                       Answer *answer);

#endif
