/* Answers as text for a person, and for the competition. */
#ifndef MAXCORE_CLI_SHOW_H
#define MAXCORE_CLI_SHOW_H

#include "cli/answer.h"

/* "O(n^2)", "O(n), conditional", "no bound", "timeout" or "error". */
const char *show_class(const Answer *answer);

/* Each of these gives whole lines. */
const char *show_answer(const char *path, const Answer *answer);
const char *show_error(const Answer *answer);
const char *show_stats(const Outcome *outcome, const Answer *answer);
/* The verdict that holds for every program of a file. */
const char *show_verdict(Answers answers);

/* "file", or "file: function". */
const char *show_subject(const char *path, const char *function);

#endif
