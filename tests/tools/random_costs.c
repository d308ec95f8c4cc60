/* Prints random programs with the costs of all their runs:  random_costs FIRST_SEED COUNT
 * Each is a Prolog term program(Seed, Text, Runs). Runs has Inputs-Costs for some inputs, where the
 * interpreter could explore every run. */
#include "read/read.h"
#include "support/random_program.h"
#include "ts/run.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLES = 5, RANGE = 2, STEPS = 600 };

static void print_nums(const Num *values, int count) {
  for (int i = 0; i < count; i++)
    printf("%s%s", i ? "," : "", num_string(values[i]));
}

static void print_runs(const Ts *ts, int seed) {
  Num *inputs = NEW_ARRAY(Num, ts->inputs.len);
  const char *separator = "";
  for (int sample = 1; sample <= SAMPLES; sample++) {
    for (int i = 0; i < ts->inputs.len; i++)
      inputs[i] = num((seed + sample * (2 * i + 3) + i * i) % 7 - 2);
    const AllRuns runs = run_all(ts, inputs, RANGE, STEPS);
    if (runs.truncated || runs.clipped)
      continue;
    printf("%s[", separator);
    print_nums(inputs, ts->inputs.len);
    printf("]-[");
    print_nums(runs.costs.at, runs.costs.len);
    printf("]");
    separator = ",";
  }
}

static bool print_program(int seed) {
  const char *text = random_program((uint64_t)seed, WITH_COSTS | WITH_PRODUCTS | WITH_CALLS);
  Source source;
  Programs programs = {0};
  Diagnostic error;
  if (!source_from_bytes("random.koat", text, strlen(text), &source, &error) ||
      !read_programs(&source, &(ReadOptions){0}, &programs, &error))
    return false;
  printf("program(%d, \"", seed);
  for (const char *at = text; *at; at++)
    printf(strchr("\\\"\n", *at) ? "\\x%x\\" : "%c", *at);
  printf("\", [");
  print_runs(programs.systems.at[0], seed);
  printf("]).\n");
  return true;
}

int main(int argc, char **argv) {
  if (argc != 3) {
    (void)fputs("usage: random_costs FIRST_SEED COUNT\n", stderr);
    return 2;
  }
  const int first = (int)strtol(argv[1], NULL, 10), count = (int)strtol(argv[2], NULL, 10);
  bool printed = true;
  for (int seed = first; printed && seed < first + count; seed++) {
    Region *region = region_open();
    printed = print_program(seed);
    region_close(region);
  }
  return !printed;
}
