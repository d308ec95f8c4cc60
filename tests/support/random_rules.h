/* Random terms, guards and updates, and the rules that random programs are made of. */
#ifndef MAXCORE_TESTS_RANDOM_RULES_H
#define MAXCORE_TESTS_RANDOM_RULES_H

#include "base/random.h"
#include "base/text.h"
#include "support/random_program.h"

enum { MOST_VARIABLES = 5 };

/* A variable is its letter, from 'a'. A set of them has one bit each. */
typedef unsigned Letters;
static inline Letters letter_bit(char variable) { return 1U << (variable - 'a'); }

typedef struct {
  Random random;
  unsigned features;
  int variables, locations;
  int slips; /* one rule in so many is not what its shape meant */
  Text rules;
} Writer;

/* A rule in the making. Null stands for no guard, and for an unchanged variable. */
typedef struct {
  const char *guard;
  const char *values[MOST_VARIABLES];
} Step;

/* With a random part of the features. Location 0 is the start, and 1 has no rules. */
Writer writer_of(uint64_t seed, Features allowed);
int writer_between(Writer *writer, int low, int high);
bool writer_one_in(Writer *writer, int count);
int writer_location(Writer *writer);

/* A variable outside the set, if there is one. */
char random_variable(Writer *writer, Letters avoided);
const char *random_term(Writer *writer, Letters avoided);
const char *random_guard(Writer *writer);

Step step_if(const char *guard);
Step step_and(Step step, const char *guard);
Step step_set(Step step, char variable, const char *value);
Step step_add(Step step, char variable, int amount);
/* Also changes one variable that is not in the set, if there is one. */
Step step_scramble(Writer *writer, Step step, Letters kept);

void write_rule(Writer *writer, int source, Step step, int target);
/* Both targets are called, under the guard of the first step. */
void write_fork(Writer *writer, int source, Step first, int callee, Step second, int target);
const char *writer_program(const Writer *writer);

#endif
