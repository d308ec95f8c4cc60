#include "cli/exhaustion.h"

#include <gmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static void *granted(void *memory) {
  if (!memory)
    mem_exhausted();
  return memory;
}

static void *allocate(size_t size) { return granted(malloc(size)); }

static void *reallocate(void *memory, size_t old_size, size_t size) {
  (void)old_size;
  return granted(realloc(memory, size));
}

void exhaustion_watch_numbers(void) { mp_set_memory_functions(allocate, reallocate, NULL); }

/* The addresses that the stack may grow into, and a margin below them for one large frame. */
enum { MARGIN = 1 << 20, UNLIMITED_STACK = 1 << 30 };
static uintptr_t stack_top, stack_size;
static struct sigaction other_faults;

/* After any other fault, the instruction runs again and meets the handler from before. */
static void on_fault(int number, siginfo_t *fault, void *context) {
  (void)context;
  const bool sent = fault->si_code <= 0;
  if (!sent && stack_top - (uintptr_t)fault->si_addr < stack_size)
    _exit(EXIT_OUT_OF_STACK);
  sigaction(number, &other_faults, NULL);
  if (sent)
    (void)raise(number);
}

void exhaustion_watch_stack(void) {
  static char spare_stack[1 << 16];
  struct rlimit limit = {0};
  getrlimit(RLIMIT_STACK, &limit);
  stack_top = (uintptr_t)__builtin_frame_address(0);
  stack_size = (limit.rlim_cur == RLIM_INFINITY ? UNLIMITED_STACK : limit.rlim_cur) + MARGIN;
  sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
  const struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigaction(SIGSEGV, &action, &other_faults);
}
