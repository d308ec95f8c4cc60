#include "cli/batch.h"

#include "cli/deliver.h"
#include "cli/exhaustion.h"
#include "cli/job.h"
#include "cli/outcome.h"
#include "cli/tally.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* At its deadline a worker winds up by itself. It is killed if that takes longer than this. */
static const double GRACE_SECONDS = 0.2;

typedef struct {
  bool ended;
  Remains remains;
} Place;

typedef struct {
  const Options *options;
  Inputs inputs;
  Place *places; /* one for each input */
  int ended, delivered;
  bool shows_progress;
  Tally tally;
  ExitStatus status;
} Batch;

static void draw_progress(const Batch *batch) {
  static const char full[] = "##############################";
  const int width = sizeof full - 1;
  const int filled = (int)((long)width * batch->ended / batch->inputs.len);
  if (batch->shows_progress)
    (void)fprintf(stderr, "\r[%-*.*s] %d/%d", width, filled, full, batch->ended, batch->inputs.len);
}

static void erase_progress(const Batch *batch) {
  if (batch->shows_progress)
    (void)fputs("\r\033[K", stderr);
}

static bool has_terminal(void) {
  const char *terminal = getenv("TERM");
  return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static void work(void *context, int task, double began, int journal) {
  const Batch *batch = context;
  exhaustion_watch_stack();
  job_run(batch->options, batch->inputs.at[task], began, journal);
}

static bool reads_terminal(void *context, int task) {
  const char *path = ((const Batch *)context)->inputs.at[task].path;
  return (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0) && isatty(STDIN_FILENO);
}

static void deliver_next(Batch *batch) {
  const Mark mark = mem_mark();
  Remains *remains = &batch->places[batch->delivered].remains;
  const Outcome outcome = outcome_of(batch->inputs.at[batch->delivered].path, remains);
  batch->status = worse(batch->status, deliver(&outcome, batch->options));
  EACH (answer, outcome.answers) {
    tally_add(&batch->tally, answer);
  }
  batch->delivered++;
  remains_free(remains);
  mem_release(mark);
}

static void collect(void *context, Remains remains) {
  Batch *batch = context;
  batch->places[remains.task] = (Place){true, remains};
  batch->ended++;
  erase_progress(batch);
  while (batch->delivered < batch->inputs.len && batch->places[batch->delivered].ended)
    deliver_next(batch);
  draw_progress(batch);
}

static int processor_count(void) {
  cpu_set_t processors;
  return sched_getaffinity(0, sizeof processors, &processors) == 0 ? CPU_COUNT(&processors) : 1;
}

/* The table stays out of output that is meant for programs. */
static void close_with_table(Batch *batch) {
  const char *table = tally_close(&batch->tally);
  if (batch->inputs.len == 1)
    return;
  if (batch->options->json || batch->options->competition)
    (void)fputs(table, stderr);
  else
    batch->status = worse(batch->status, deliver_text(table));
}

ExitStatus batch_run(const Options *options, Inputs inputs) {
  Batch batch = {.options = options,
                 .inputs = inputs,
                 .places = NEW_ARRAY(Place, inputs.len),
                 .shows_progress = inputs.len > 1 && has_terminal()};
  /* Workers inherit a running engine. A lone one starts it itself, beside the compiler. */
  if (inputs.len > 1)
    (void)job_start_engine();
  draw_progress(&batch);
  pool_run(&(Plan){.tasks = inputs.len,
                   .width = options->jobs ? options->jobs : processor_count(),
                   .patience = options->timeout > 0 ? options->timeout + GRACE_SECONDS : 0,
                   .context = &batch,
                   .work = work,
                   .reads_terminal = reads_terminal,
                   .collect = collect});
  erase_progress(&batch);
  close_with_table(&batch);
  return batch.status;
}
