#include "cli/pool.h"

#include "base/budget.h"
#include "base/mem.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
  volatile pid_t pid; /* zero for a free place */
  int task, journal, log;
  double began;
  bool overran;
} Worker;

/* Global, for the signal handler. */
static VEC(Worker) workers;

static const int FATAL_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM};
enum { FATAL_COUNT = sizeof FATAL_SIGNALS / sizeof *FATAL_SIGNALS };

static void end_worker(pid_t pid) {
  kill(-pid, SIGKILL);
  kill(pid, SIGKILL);
}

static void on_fatal_signal(int number) {
  EACH (worker, workers) {
    if (worker->pid)
      end_worker(worker->pid);
  }
  while (wait(NULL) > 0) {
  }
  (void)raise(number);
}

/* A signal that the caller ignores, as nohup does, stays ignored. */
static void handle_fatal_signals(void (*handler)(int)) {
  const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESETHAND};
  for (int i = 0; i < FATAL_COUNT; i++) {
    struct sigaction before;
    if (sigaction(FATAL_SIGNALS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
      sigaction(FATAL_SIGNALS[i], &action, NULL);
  }
}

static sigset_t child_signal(void) {
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, SIGCHLD);
  return set;
}

static _Noreturn void be_worker(const Plan *plan, const Worker *worker, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent)
    _exit(EXIT_FAILURE);
  if (!plan->reads_terminal(plan->context, worker->task))
    setpgid(0, 0);
  handle_fatal_signals(SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  dup2(worker->log, STDERR_FILENO);
  dup2(worker->log, STDOUT_FILENO);
  plan->work(plan->context, worker->task, worker->began, worker->journal);
  _exit(EXIT_SUCCESS);
}

/* Signals wait until the handler can know of the new worker. Returns 0, or an errno. */
static int start(const Plan *plan, Worker *worker, int task) {
  *worker = (Worker){.task = task,
                     .journal = memfd_create("journal", MFD_CLOEXEC),
                     .log = memfd_create("log", MFD_CLOEXEC),
                     .began = clock_seconds()};
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  const int early_refusal = worker->journal < 0 || worker->log < 0 ? errno : 0;
  sigprocmask(SIG_BLOCK, &all, &before);
  const pid_t parent = getpid();
  const pid_t pid = early_refusal ? -1 : fork();
  if (pid == 0)
    be_worker(plan, worker, parent);
  const int refusal = pid > 0 ? 0 : early_refusal ? early_refusal : errno;
  if (refusal) {
    close(worker->journal);
    close(worker->log);
  } else {
    worker->pid = pid;
  }
  sigprocmask(SIG_SETMASK, &before, NULL);
  return refusal;
}

static Bytes take_contents(int descriptor) {
  struct stat status = {0};
  fstat(descriptor, &status);
  Bytes bytes = {.at = malloc((size_t)status.st_size + 1)};
  if (!bytes.at)
    mem_exhausted();
  for (ssize_t got = 1; got > 0 && bytes.size < (size_t)status.st_size;) {
    got = pread(descriptor, bytes.at + bytes.size, (size_t)status.st_size - bytes.size,
                (off_t)bytes.size);
    bytes.size += got > 0 ? (size_t)got : 0;
  }
  bytes.at[bytes.size] = '\0';
  close(descriptor);
  return bytes;
}

void remains_free(Remains *remains) {
  free(remains->journal.at);
  free(remains->log.at);
  remains->journal = remains->log = (Bytes){0};
}

/* Collects the worker if it has ended. What is left of its group is ended before the worker is
 * waited for, since until then no other process can have its number. */
static bool reap(const Plan *plan, Worker *worker) {
  const pid_t pid = worker->pid;
  siginfo_t ended = {0};
  if (waitid(P_PID, (id_t)pid, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || !ended.si_pid)
    return false;
  end_worker(pid);
  worker->pid = 0;
  Remains remains = {.task = worker->task, .overran = worker->overran};
  struct rusage usage = {0};
  wait4(pid, &remains.wait_status, 0, &usage);
  while (waitpid(-pid, NULL, 0) > 0) {
  }
  remains.seconds = clock_seconds() - worker->began;
  remains.peak_kilobytes = usage.ru_maxrss;
  remains.journal = take_contents(worker->journal);
  remains.log = take_contents(worker->log);
  plan->collect(plan->context, remains);
  return true;
}

/* Kills the workers that are late, and sleeps until one ends or the next is due. */
static void watch(const Plan *plan) {
  double pause = 3600;
  EACH (worker, workers) {
    if (!worker->pid || worker->overran || plan->patience <= 0)
      continue;
    const double left = worker->began + plan->patience - clock_seconds();
    worker->overran = left <= 0;
    if (worker->overran)
      end_worker(worker->pid);
    else if (left < pause)
      pause = left;
  }
  const time_t whole = (time_t)pause;
  const sigset_t child = child_signal();
  sigtimedwait(&child, NULL, &(struct timespec){whole, (long)((pause - (double)whole) * 1e9)});
}

/* Starts tasks from `next` on while there is room, and returns the first that is left. If the
 * system refuses a process while others run, the task waits for one of them. */
static int fill(const Plan *plan, int next, int *running) {
  EACH (worker, workers) {
    while (!worker->pid && next < plan->tasks) {
      const int refusal = start(plan, worker, next);
      if (refusal && *running)
        return next;
      if (refusal)
        plan->collect(plan->context, (Remains){.task = next, .refusal = refusal});
      *running += !refusal;
      next++;
    }
  }
  return next;
}

void pool_run(const Plan *plan) {
  workers.len = plan->width < plan->tasks ? plan->width : plan->tasks;
  workers.at = NEW_ARRAY(Worker, workers.len);
  const sigset_t child = child_signal();
  (void)signal(SIGCHLD, SIG_DFL);
  sigprocmask(SIG_BLOCK, &child, NULL);
  /* The children of a killed worker become ours, to wait for. */
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  handle_fatal_signals(on_fatal_signal);
  for (int running = 0, next = fill(plan, 0, &running); running;
       next = fill(plan, next, &running)) {
    watch(plan);
    EACH (worker, workers) {
      running -= worker->pid && reap(plan, worker);
    }
  }
  handle_fatal_signals(SIG_DFL);
  workers.len = 0;
}
