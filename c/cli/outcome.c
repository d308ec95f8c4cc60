#include "cli/outcome.h"

#include "cli/exhaustion.h"
#include "cli/journal.h"
#include "cli/show.h"

#include <string.h>
#include <sys/wait.h>

/* The C++ library and Prolog abort when they are refused memory, and only their last words tell
 * that from a crash. */
static bool complains_of_memory(const char *log) {
  static const char *const complaints[] = {"bad_alloc", "allocate memory", "out of memory",
                                           "not enough memory"};
  for (size_t i = 0; i < sizeof complaints / sizeof *complaints; i++)
    if (strcasestr(log, complaints[i]))
      return true;
  return false;
}

/* A SIGKILL that is not ours is how the kernel takes memory back. */
static Limit limit_met(const Remains *remains, const char *log) {
  const int status = remains->wait_status;
  if (remains->overran || (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU))
    return LIMIT_TIME;
  if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_OUT_OF_STACK)
    return LIMIT_STACK;
  if (WIFSIGNALED(status) ? WTERMSIG(status) == SIGKILL : WEXITSTATUS(status) == EXIT_OUT_OF_MEMORY)
    return LIMIT_MEMORY;
  return complains_of_memory(log) ? LIMIT_MEMORY : LIMIT_NONE;
}

static const char *cause_of_death(const Remains *remains) {
  const int status = remains->wait_status;
  if (remains->refusal)
    return str_format("cannot start a process: %s", strerror(remains->refusal));
  if (WIFSIGNALED(status))
    return str_format("internal error: %s", strsignal(WTERMSIG(status)));
  return str_format("internal error: the analysis ended with status %d", WEXITSTATUS(status));
}

/* After a crash, no earlier bound of that program is trusted. */
static void discredit(Answer *answer, const char *path, const char *cause) {
  Answer error = answer_error(EXIT_INTERNAL,
                              str_format("%s: %s", show_subject(path, answer->function), cause));
  error.function = answer->function;
  error.variables = answer->variables;
  *answer = error;
}

Outcome outcome_of(const char *path, const Remains *remains) {
  Outcome outcome = {.path = path,
                     .log = remains->log.at ? remains->log.at : "",
                     .peak_kilobytes = remains->peak_kilobytes};
  journal_replay(remains->journal.at, remains->journal.size, &outcome);
  if (!outcome.answers.len)
    PUSH(outcome.answers, (Answer){.status = STATUS_UNKNOWN});
  const Limit limit = limit_met(remains, outcome.log);
  double seconds_left = remains->seconds;
  EACH (answer, outcome.answers) {
    if (!answer->final) {
      if (limit)
        answer_stop(answer, limit);
      else
        discredit(answer, path, cause_of_death(remains));
      answer->seconds = seconds_left;
    }
    seconds_left -= answer->seconds;
  }
  return outcome;
}
