/* Worker processes, which can be ended at any moment without harm to the process that runs them.
 *
 * Each worker leads a process group, so that its compiler ends with it. A signal that ends this
 * process ends the workers first. */
#ifndef MAXCORE_CLI_POOL_H
#define MAXCORE_CLI_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* Bytes from malloc, followed by a zero byte. */
typedef struct {
  char *at;
  size_t size;
} Bytes;

/* What a worker leaves behind. */
typedef struct {
  int task;
  int refusal;     /* the errno if it could not be started, or 0 */
  int wait_status; /* as from wait() */
  bool overran;    /* it was killed at its deadline */
  Bytes journal, log;
  double seconds;
  long peak_kilobytes;
} Remains;

typedef struct {
  int tasks, width;
  double patience; /* the seconds after which a worker is killed; zero is for ever */
  void *context;
  /* Runs in the worker, whose standard error is the log. */
  void (*work)(void *context, int task, double began, int journal);
  /* Whether the worker must stay in the terminal's foreground group, to read from it. */
  bool (*reads_terminal)(void *context, int task);
  /* Called as workers end, in any order. It must call remains_free. */
  void (*collect)(void *context, Remains remains);
} Plan;

/* Runs the tasks 0 .. tasks - 1, up to `width` of them at a time. */
void pool_run(const Plan *plan);
void remains_free(Remains *remains);

#endif
