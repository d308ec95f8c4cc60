#include "cli/deliver.h"

#include "cli/files.h"
#include "cli/json.h"
#include "cli/show.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static ExitStatus cannot_write(const char *place) {
  (void)fprintf(stderr, PROGRAM_NAME ": cannot write %s: %s\n", place, strerror(errno));
  return EXIT_INPUT;
}

ExitStatus deliver_text(const char *text) {
  return write_all(STDOUT_FILENO, text, strlen(text)) ? EXIT_ANALYSED
                                                      : cannot_write("standard output");
}

static ExitStatus deliver_product(Product product) {
  if (!product.path || strcmp(product.path, "-") == 0 || strcmp(product.path, "/dev/stdout") == 0)
    return deliver_text(product.text);
  return write_file(product.path, product.text) ? EXIT_ANALYSED : cannot_write(product.path);
}

static ExitStatus gate(const char *path, const Answer *answer, int max_degree) {
  const int degree = answer_proved_degree(answer);
  if (max_degree == NO_MAX_DEGREE || answer->status == STATUS_ERROR ||
      (degree >= 0 && degree <= max_degree))
    return EXIT_ANALYSED;
  (void)fprintf(stderr, "%s: no %sbound of degree at most %d was proved\n",
                show_subject(path, answer->function), answer->needs_more ? "unconditional " : "",
                max_degree);
  return EXIT_DEGREE;
}

/* Standard output belongs to the export, so what there is to say goes to standard error. */
static ExitStatus remark_on_export(const Outcome *outcome, const Answer *answer, bool stats) {
  if (stats)
    (void)fputs(show_stats(outcome, answer), stderr);
  if (!answer->limit || answer->status == STATUS_ERROR)
    return EXIT_ANALYSED;
  const bool written = outcome->products.len > 0;
  (void)fprintf(stderr, "%s: ran out of %s: %s\n", outcome->path, limit_name(answer->limit),
                written ? "the export shows the analysis so far" : "nothing was exported");
  return written ? EXIT_ANALYSED : EXIT_INTERNAL;
}

static ExitStatus deliver_answer(const Outcome *outcome, const Answer *answer,
                                 const Options *options) {
  if (answer->status == STATUS_ERROR)
    (void)fputs(show_error(answer), stderr);
  if (options->emit)
    return remark_on_export(outcome, answer, options->stats);
  if (options->json)
    return deliver_text(json_answer(outcome, answer, options->stats));
  if (answer->status == STATUS_ERROR)
    return EXIT_ANALYSED;
  return deliver_text(str_format("%s%s", show_answer(outcome->path, answer),
                                 options->stats ? show_stats(outcome, answer) : ""));
}

/* The process was stopped before it had made the page. */
static ExitStatus miss_report(const Outcome *outcome, const Options *options) {
  const Limit limit = outcome->answers.at[0].limit;
  if (!options->report || outcome->products.len || !limit)
    return EXIT_ANALYSED;
  (void)fprintf(stderr, "%s: ran out of %s: no report was written\n", outcome->path,
                limit_name(limit));
  return EXIT_INTERNAL;
}

ExitStatus deliver(const Outcome *outcome, const Options *options) {
  ExitStatus status = EXIT_ANALYSED;
  if (options->competition)
    status = deliver_text(show_verdict(outcome->answers));
  (void)fputs(outcome->log, stderr);
  EACH (answer, outcome->answers) {
    status = worse(status, answer->exit_status);
    status = worse(status, deliver_answer(outcome, answer, options));
    status = worse(status, gate(outcome->path, answer, options->max_degree));
  }
  EACH (product, outcome->products) {
    status = worse(status, deliver_product(*product));
  }
  return worse(status, miss_report(outcome, options));
}
