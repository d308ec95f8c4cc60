/* What the supervisor makes of a worker that ended early. */
#include "cli/exhaustion.h"
#include "cli/journal.h"
#include "cli/outcome.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static const Answer BLANK = {.function = "f", .status = STATUS_UNKNOWN};
static const Answer CUBIC = {
    .function = "f", .status = STATUS_BOUNDED, .solution.bound = {.text = "nat(x)^3", .degree = 3}};
static const Answer SQUARE = {.function = "f",
                              .status = STATUS_BOUNDED,
                              .final = true,
                              .solution.bound = {.text = "nat(x)^2", .degree = 2}};

typedef struct {
  void (*ending)(void);
  Remains remains;
} Trial;

/* Finishes no program: has a bound for the first, and none for the second. */
static void work(void *trial, int task, double began, int journal) {
  (void)task;
  (void)began;
  (void)signal(SIGSEGV, SIG_DFL);
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  exhaustion_watch_numbers();
  exhaustion_watch_stack();
  journal_answer(journal, 0, &BLANK);
  journal_answer(journal, 1, &BLANK);
  journal_answer(journal, 0, &CUBIC);
  if (((Trial *)trial)->ending)
    ((Trial *)trial)->ending();
  journal_answer(journal, 0, &SQUARE);
}

static bool never(void *trial, int task) {
  (void)trial;
  (void)task;
  return false;
}

static void keep(void *trial, Remains remains) { ((Trial *)trial)->remains = remains; }

static Remains remains_after(void (*ending)(void), double patience) {
  Trial trial = {.ending = ending};
  pool_run(&(Plan){1, 1, patience, &trial, work, never, keep});
  return trial.remains;
}

static void assert_best_so_far(void (*ending)(void), double patience, Limit limit) {
  Remains remains = remains_after(ending, patience);
  const Answers answers = outcome_of("p.c", &remains).answers;
  assert_int_equal(answers.len, 2);
  assert_int_equal(answers.at[0].status, STATUS_BOUNDED);
  assert_string_equal(answers.at[0].solution.bound.text, CUBIC.solution.bound.text);
  assert_int_equal(answers.at[0].limit, limit);
  assert_int_equal(answers.at[1].status, limit == LIMIT_TIME ? STATUS_TIMEOUT : STATUS_UNKNOWN);
  assert_non_null(strstr(answers.at[1].message, limit_name(limit)));
  remains_free(&remains);
}

static void hang(void) { pause(); }

static int descend(int depth) {
  int (*volatile again)(int) = descend;
  return again(depth + 1) ^ depth;
}

static void overflow_stack(void) {
  setrlimit(RLIMIT_STACK, &(struct rlimit){1 << 20, 1 << 20});
  descend(0);
}

static void time_keeps_the_best_answer(void **state) {
  (void)state;
  assert_best_so_far(hang, 1, LIMIT_TIME);
}

static void stack_keeps_the_best_answer(void **state) {
  (void)state;
  assert_best_so_far(overflow_stack, 0, LIMIT_STACK);
}

static void huge_number(void) {
#ifdef __SANITIZE_ADDRESS__
  mem_exhausted();
#else
  setrlimit(RLIMIT_AS, &(struct rlimit){1 << 28, 1 << 28});
  mpz_t number;
  mpz_init2(number, 1UL << 33);
#endif
}

static void memory_keeps_the_best_answer(void **state) {
  (void)state;
  assert_best_so_far(huge_number, 0, LIMIT_MEMORY);
}

static void segmentation_fault(void) { (void)raise(SIGSEGV); }

static void a_crash_keeps_no_bound(void **state) {
  (void)state;
  Remains remains = remains_after(segmentation_fault, 0);
  const Answer answer = outcome_of("p.c", &remains).answers.at[0];
  assert_int_equal(answer.status, STATUS_ERROR);
  assert_int_equal(answer.exit_status, EXIT_INTERNAL);
  assert_null(answer.solution.bound.text);
  assert_string_equal(answer.message, "p.c: f: internal error: Segmentation fault");
  remains_free(&remains);
}

/* A worker can be killed in the middle of an entry. */
static void only_whole_entries_count(void **state) {
  (void)state;
  Remains remains = remains_after(NULL, 0);
  for (size_t size = 0; size <= remains.journal.size; size++) {
    Outcome outcome = {0};
    journal_replay(remains.journal.at, size, &outcome);
    const char *bound = outcome.answers.len ? outcome.answers.at[0].solution.bound.text : NULL;
    if (size == remains.journal.size)
      assert_string_equal(bound, SQUARE.solution.bound.text);
    else if (bound)
      assert_string_equal(bound, CUBIC.solution.bound.text);
  }
  remains_free(&remains);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(time_keeps_the_best_answer),   cmocka_unit_test(stack_keeps_the_best_answer),
      cmocka_unit_test(memory_keeps_the_best_answer), cmocka_unit_test(a_crash_keeps_no_bound),
      cmocka_unit_test(only_whole_entries_count),
  };
  Region *region = region_open();
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  region_close(region);
  return failures;
}
