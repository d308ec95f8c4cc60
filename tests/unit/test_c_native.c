/* Random C functions are compiled and run natively. Their transition systems have those runs, and
 * no run costs more than its bound. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/budget.h"
#include "read/llvm/child.h"
#include "read/llvm/library.h"
#include "support/properties.h"
#include "support/random_c.h"
#include "support/reading.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SAMPLES = 8, BATCH = 100, STEPS = 2000, WORK = 5000000 };

/* A run ends at undefined behaviour, or when it has cost 300. What it cost until then counts. */
static const char HARNESS[] =
    "#include <setjmp.h>\n#include <signal.h>\n#include <stdio.h>\n"
    "static sigjmp_buf out; static int cost;\n"
    "static void quit(int signal) { siglongjmp(out, 1); }\n"
    "#define ROUND (++cost < 300 ? (void)0 : quit(0))\n"
    "#define RUN(call) cost = 0; if (sigsetjmp(out, 1)) printf(\"%d 0 \", cost); "
    "else { call; printf(\"%d 1 \", cost); }\n";

typedef struct {
  Num inputs[C_INPUTS];
  long cost;
  bool ended;
} Sample;

typedef struct {
  uint64_t seed;
  RandomFunction function;
  Sample samples[SAMPLES];
} Trial;
typedef VEC(Trial) Trials;

static int execute(const void *words) {
  execvp(*(char *const *)words, (char *const *)words);
  return 1;
}

static const char *output_of(const char *const *command, const char *input) {
  Child child;
  assert_null(child_start(&child, input, strlen(input), execute, command));
  const Outcome outcome = child_finish(&child);
  if (outcome.status)
    fail_msg("%s: status %d\n%s", *command, outcome.status, text_string(&outcome.errors));
  return text_string(&outcome.output);
}

static const char *source_of(Trials trials) {
  Text text = {0};
  text_add(&text, RANDOM_C_PRELUDE);
  EACH (trial, trials)
    text_add(&text, trial->function.text);
  return text_string(&text);
}

static const char *native_source(Trials trials) {
  Text text = {0};
  text_printf(&text, "%s%sint main(void) {\n", HARNESS, source_of(trials));
  text_add(&text, "signal(SIGILL, quit); signal(SIGTRAP, quit); signal(SIGFPE, quit);\n");
  EACH (trial, trials)
    for (const Sample *s = trial->samples; s < trial->samples + SAMPLES; s++)
      text_printf(&text, "g = %s; RUN(f%" PRIu64 "(%sULL, %sULL, %sULL))\n",
                  num_string(s->inputs[3]), trial->seed, num_string(s->inputs[0]),
                  num_string(s->inputs[1]), num_string(s->inputs[2]));
  text_add(&text, "}\n");
  return text_string(&text);
}

static void run_natively(Trials trials) {
  char program[] = "/tmp/maxcore-native-XXXXXX";
  close(mkstemp(program));
  output_of((const char *const[]){"clang", "-w", "-fsanitize=signed-integer-overflow,shift",
                                  "-fsanitize-trap=all", "-o", program, "-x", "c", "-", NULL},
            native_source(trials));
  char *rest = (char *)output_of((const char *const[]){program, NULL}, "");
  unlink(program);
  EACH (trial, trials)
    for (Sample *sample = trial->samples; sample < trial->samples + SAMPLES; sample++) {
      assert_true(*rest && rest[1]);
      sample->cost = strtol(rest, &rest, 10);
      sample->ended = strtol(rest, &rest, 10);
    }
}

static Trials trials_of(uint64_t first, uint64_t end) {
  Trials trials = {0};
  for (uint64_t seed = first; seed < end; seed++) {
    Trial trial = {.seed = seed, .function = random_function(seed)};
    Random random = {seed};
    for (int i = 0; i < SAMPLES * C_INPUTS; i++)
      trial.samples[i / C_INPUTS].inputs[i % C_INPUTS] =
          random_c_input(&trial.function, i % C_INPUTS, &random);
    PUSH(trials, trial);
  }
  run_natively(trials);
  return trials;
}

typedef struct {
  int runs, exact_runs, bounded_runs;
} Tally;

/* A system that is not abstracted has that run and no other. */
static const char *check_run(const Ts *ts, const Sample *sample, Tally *tally) {
  const AllRuns all = run_all(ts, sample->inputs, 2, STEPS);
  if (all.truncated || all.clipped)
    return NULL;
  bool found = !sample->ended && num_cmp(all.peak, num(sample->cost)) >= 0;
  EACH (cost, all.costs)
    found = found || num_equal(*cost, num(sample->cost));
  tally->runs += sample->cost > 0;
  tally->exact_runs += sample->cost > 0 && !ts->abstracted;
  if (!found)
    return "the system lacks the run";
  return sample->ended && !ts->abstracted && all.costs.len != 1 ? "the system has other runs"
                                                                : NULL;
}

static const char *check_cost(const Analysis *analysis, const Sample *sample, Tally *tally) {
  const Bound *bound = &analysis->solution.bound;
  Num value;
  if (analysis->status == STATUS_ERROR)
    return analysis->message;
  if (analysis->status != STATUS_BOUNDED ||
      !engine_evaluate(bound, sample->inputs, analysis->variables.len, &value))
    return NULL;
  tally->bounded_runs += sample->cost > 0;
  return num_cmp(value, num(sample->cost)) < 0 ? str_format("%s is wrong", bound->text) : NULL;
}

static void check_trial(const Trial *trial, const Ts *ts, Tally *tally) {
  Region *region = region_open();
  const char *fault = ts_check(ts);
  if (!fault && ts->hopeful)
    fault = ts_check(ts->hopeful);
  if (fault)
    fail_msg("%s\n%s", fault, trial->function.text);
  budget_start(WORK, 0);
  const Analysis analysis = analyse(ts, &(AnalysisOptions){0});
  budget_start(0, 0);
  for (const Sample *sample = trial->samples; sample < trial->samples + SAMPLES; sample++) {
    fault = check_run(ts, sample, tally);
    fault = fault ? fault : check_cost(&analysis, sample, tally);
    if (fault)
      fail_msg("%s: at %s the cost is %ld\n%s", fault, inputs_string(ts, sample->inputs),
               sample->cost, trial->function.text);
  }
  region_close(region);
}

static void check_batch(uint64_t first, uint64_t end, Tally *tally) {
  Region *region = region_open();
  const Trials trials = trials_of(first, end);
  const char *text = source_of(trials);
  Programs programs = {0};
  Diagnostic error;
  if (!read_programs(&(Source){"random.c", text, strlen(text), FORMAT_C}, &(ReadOptions){0},
                     &programs, &error))
    fail_msg("%s", diagnostic_string(&error));
  for (int i = 0; i < trials.len; i++)
    check_trial(&trials.at[i], programs.systems.at[programs.systems.len - trials.len + i], tally);
  region_close(region);
}

static void native_runs_stay_within_systems_and_bounds(void **state) {
  (void)state;
  if (llvm_load())
    skip();
  assert_null(engine_start());
  const Seeds seeds = seeds_of_test(60);
  Tally tally = {0};
  for (uint64_t first = seeds.first; first < seeds.end; first += BATCH)
    check_batch(first, first + BATCH < seeds.end ? first + BATCH : seeds.end, &tally);
  print_message("runs with a cost: %d in systems, %d in exact ones, %d within bounds\n", tally.runs,
                tally.exact_runs, tally.bounded_runs);
  const int count = (int)(seeds.end - seeds.first);
  assert_true(tally.runs >= count && tally.exact_runs >= count / 2 &&
              tally.bounded_runs >= count / 2);
}

int main(void) {
  const struct CMUnitTest tests[] = {READING_TEST(native_runs_stay_within_systems_and_bounds)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
