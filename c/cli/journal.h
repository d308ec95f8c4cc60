/* How a worker's findings reach the supervisor.
 *
 * The worker appends entries to a file in memory, which the supervisor reads once the worker has
 * ended, in whatever way. An entry counts only if it is whole, and a later answer for a program
 * replaces an earlier one. So the journal holds the best answers so far at every moment. */
#ifndef MAXCORE_CLI_JOURNAL_H
#define MAXCORE_CLI_JOURNAL_H

#include "cli/answer.h"

/* Programs are numbered from 0, and first answered in that order. */
void journal_answer(int journal, int program, const Answer *answer);
void journal_product(int journal, Product product);

/* Adds the whole entries among these bytes to the outcome. */
void journal_replay(const char *bytes, size_t size, Outcome *outcome);

#endif
