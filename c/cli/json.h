/* Answers as JSON lines. */
#ifndef MAXCORE_CLI_JSON_H
#define MAXCORE_CLI_JSON_H

#include "cli/answer.h"
#include "report/check.h"

/* The string in quotes, as valid UTF-8 whatever its bytes; or "null". */
const char *json_string(const char *string);

/* The member "check", for a program with this many inputs. */
const char *json_check(const Check *check, int inputs);

/* One object and a line end. */
const char *json_answer(const Outcome *outcome, const Answer *answer, bool stats);

#endif
