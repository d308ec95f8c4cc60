/* From what a worker left behind to final answers, however it ended. */
#ifndef MAXCORE_CLI_OUTCOME_H
#define MAXCORE_CLI_OUTCOME_H

#include "cli/answer.h"
#include "cli/pool.h"

Outcome outcome_of(const char *path, const Remains *remains);

#endif
