#include "cli/answer.h"

Answer answer_of(const Analysis *analysis) {
  return (Answer){.status = analysis->status,
                  .exit_status = analysis->status == STATUS_ERROR ? EXIT_INPUT : EXIT_ANALYSED,
                  .variables = analysis->variables,
                  .solution = analysis->solution,
                  .precondition = analysis->precondition,
                  .assumptions = analysis->assumptions,
                  .needs_more = analysis->inferred || analysis->assumptions.len,
                  .message = analysis->message};
}

Answer answer_error(ExitStatus exit_status, const char *message) {
  return (Answer){
      .status = STATUS_ERROR, .final = true, .exit_status = exit_status, .message = message};
}

bool answer_has_bound(const Answer *answer) {
  return answer->status == STATUS_BOUNDED || answer->status == STATUS_CONDITIONAL;
}

void answer_stop(Answer *answer, Limit limit) {
  answer->final = true;
  answer->limit = limit;
  if (answer_has_bound(answer) || answer->status == STATUS_ERROR)
    return;
  answer->status = limit == LIMIT_TIME ? STATUS_TIMEOUT : STATUS_UNKNOWN;
  answer->message = str_format("ran out of %s", limit_name(limit));
}

int answer_proved_degree(const Answer *answer) {
  return answer_has_bound(answer) && !answer->needs_more ? answer->solution.bound.degree : -1;
}

const char *limit_name(Limit limit) {
  static const char *const names[] = {
      [LIMIT_TIME] = "time", [LIMIT_MEMORY] = "memory", [LIMIT_STACK] = "stack"};
  return names[limit];
}

const char *status_name(Status status) {
  static const char *const names[] = {[STATUS_BOUNDED] = "bounded",
                                      [STATUS_CONDITIONAL] = "conditional",
                                      [STATUS_UNKNOWN] = "unknown",
                                      [STATUS_TIMEOUT] = "timeout",
                                      [STATUS_ERROR] = "error"};
  return names[status];
}
