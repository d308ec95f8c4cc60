#include "read/llvm/child.h"

#include "base/budget.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 50, MOST_OUTPUT = 1 << 28, SIGNALLED = 128 };

/* A file without a name, which unlike a pipe never makes its writer wait. */
static int file_holding(const char *bytes, size_t size) {
  const int file = memfd_create("input", MFD_CLOEXEC);
  for (size_t done = 0; file >= 0 && done < size;) {
    const ssize_t count = pwrite(file, bytes + done, size - done, (off_t)done);
    if (count <= 0) {
      close(file);
      return -1;
    }
    done += (size_t)count;
  }
  return file;
}

/* Makes these the standard streams, by way of descriptors that are none of them. */
static bool adopt_streams(int streams[3]) {
  for (int i = 0; i < 3; i++)
    streams[i] = fcntl(streams[i], F_DUPFD_CLOEXEC, 3);
  return dup2(streams[0], 0) == 0 && dup2(streams[1], 1) == 1 && dup2(streams[2], 2) == 2;
}

/* A crash of the child is an answer, so the parent's handlers must not see it. */
static void reset_signals(void) {
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  for (int number = 1; number < SIGRTMIN; number++)
    (void)signal(number, SIG_DFL);
}

const char *child_start(Child *child, const char *input, size_t size, int (*body)(const void *),
                        const void *context) {
  int output[2] = {-1, -1}, errors[2] = {-1, -1};
  const int file = file_holding(input, size);
  const pid_t parent = getpid();
  const bool ready = file >= 0 && !pipe2(output, O_CLOEXEC) && !pipe2(errors, O_CLOEXEC);
  *child = (Child){.pid = ready ? fork() : -1, .output = output[0], .errors = errors[0]};
  if (child->pid == 0) {
    reset_signals();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const bool fit = getppid() == parent && adopt_streams((int[]){file, output[1], errors[1]});
    _exit(fit ? body(context) : SIGNALLED);
  }
  const int cause = errno;
  close(file), close(output[1]), close(errors[1]);
  if (child->pid > 0)
    return NULL;
  close(output[0]), close(errors[0]);
  return str_format("cannot start a process: %s", strerror(cause));
}

static int reap(Child *child) {
  int status = 0;
  close(child->output), close(child->errors);
  while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
    ;
  return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

void child_cancel(Child *child) {
  kill(child->pid, SIGKILL);
  reap(child);
}

static void collect(struct pollfd *stream, Text *text) {
  char buffer[1 << 16];
  if (!stream->revents)
    return;
  const ssize_t count = read(stream->fd, buffer, sizeof buffer);
  if (count > 0)
    text_add_bytes(text, buffer, (size_t)count);
  else if (count == 0 || errno != EINTR)
    stream->fd = -1;
}

Outcome child_finish(Child *child) {
  Outcome outcome = {0};
  struct pollfd streams[] = {{.fd = child->output, .events = POLLIN},
                             {.fd = child->errors, .events = POLLIN}};
  while (!outcome.failure && (streams[0].fd >= 0 || streams[1].fd >= 0)) {
    if (poll(streams, 2, POLL_MILLISECONDS) > 0) {
      collect(&streams[0], &outcome.output);
      collect(&streams[1], &outcome.errors);
    }
    if (outcome.output.len + outcome.errors.len > MOST_OUTPUT)
      outcome.failure = "the compiled program is larger than 256 MB";
    else if (budget_poll())
      outcome.failure = "the time ran out while the program was read";
  }
  if (outcome.failure)
    child_cancel(child);
  else
    outcome.status = reap(child);
  return outcome;
}
