/* Answers as JSON lines. */
#ifndef MAXCORE_CLI_JSON_H
#define MAXCORE_CLI_JSON_H

#include "cli/answer.h"

/* The string in quotes, as valid UTF-8 whatever its bytes; or "null". */
const char *json_string(const char *string);

/* One object and a line end. */
const char *json_answer(const Outcome *outcome, const Answer *answer, bool stats);

#endif
