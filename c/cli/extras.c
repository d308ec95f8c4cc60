#include "cli/extras.h"

#include "cli/json.h"
#include "report/argument.h"
#include "report/page.h"

bool extras_wanted(const Options *options) {
  return options->explain || options->check || options->report;
}

Answer extras_pending(const Options *options, Answer answer) {
  answer.final = false;
  if (options->check) {
    const Check stopped = {.skipped = "a limit was reached"};
    answer.details = check_text(&stopped, NULL);
    PUSH(answer.members, json_check(&stopped, 0));
  }
  return answer;
}

const char *extras_add(const Options *options, const Source *source, const Analysis *analysis,
                       Answer *answer) {
  Text details = {0};
  const Check check = options->check || options->report ? check_analysis(analysis) : (Check){0};
  if (check.excess)
    answer->exit_status = EXIT_INTERNAL;
  if (options->check || check.excess) {
    text_add(&details, check_text(&check, analysis));
    PUSH(answer->members, json_check(&check, analysis->variables.len));
  }
  if (options->explain) {
    const char *argument = argument_text(argument_for(analysis));
    text_add(&details, argument);
    PUSH(answer->members, str_format("\"explanation\": %s", json_string(argument)));
  }
  answer->details = text_string(&details);
  return options->report ? report_page(source, analysis, &check) : NULL;
}
