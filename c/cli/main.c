#include "cli/batch.h"
#include "cli/deliver.h"
#include "cli/exhaustion.h"
#include "cli/export.h"
#include "cli/help.h"
#include "cli/job.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static ExitStatus usage_error(const char *problem) {
  (void)fprintf(stderr, PROGRAM_NAME ": %s\nTry '" PROGRAM_NAME " --help'.\n", problem);
  return EXIT_INPUT;
}

/* What the options ask to be told about the program itself, or null. */
static const char *description(const Options *options) {
  if (options->help)
    return help_text();
  if (options->version)
    return PROGRAM_NAME " " MAXCORE_VERSION "\n";
  if (options->describe)
    return options->describe == DESCRIBE_MAN ? help_manual_page() : help_bash_completion();
  return NULL;
}

/* Why the options do not fit the inputs, or null. */
static const char *misfit(const Options *options, Inputs inputs) {
  const char *single_use = options_single_use(options);
  if (single_use && inputs.len > 1)
    return str_format("%s takes one file", single_use);
  const char *output = options->report ? options->report : options->output;
  if (output && same_file(output, inputs.at[0].path))
    return "the output would replace the input";
  if (options->assume && !export_needs_analysis(options))
    return "--assume has no effect on this export of the input stage";
  int from_standard_input = 0;
  EACH (input, inputs) {
    from_standard_input += strcmp(input->path, "-") == 0;
  }
  if (from_standard_input + options->toplevel > 1)
    return options->toplevel ? "--toplevel needs standard input for queries"
                             : "standard input can be read only once";
  return NULL;
}

static int run(int argc, char **argv) {
  Options options;
  const char *problem = options_parse(argc, argv, &options);
  if (problem)
    return usage_error(problem);
  const char *text = description(&options);
  if (text)
    return deliver_text(text);
  const Inputs inputs = files_find(options.paths);
  problem = misfit(&options, inputs);
  if (problem)
    return usage_error(problem);
  if (options.toplevel)
    return job_toplevel(&options, inputs.at[0], clock_seconds());
  return batch_run(&options, inputs);
}

/* Fills the standard descriptors that the caller has closed, so that no file of ours gets their
 * numbers. Writing to them still fails. */
static void reserve_standard_descriptors(void) {
  for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
    if (fcntl(descriptor, F_GETFD) < 0)
      (void)open("/dev/null", O_RDONLY);
}

int main(int argc, char **argv) {
  reserve_standard_descriptors();
  exhaustion_watch_numbers();
  /* A file that grows too large is then an error to report, like a full disk. */
  (void)signal(SIGXFSZ, SIG_IGN);
  region_open();
  const int status = run(argc, argv);
  /* Winding down the libraries would only take time. */
  (void)fflush(NULL);
  _exit(status);
}
