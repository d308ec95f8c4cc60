/* Seeded random programs as .koat text. Most of them terminate; the others are near misses. */
#ifndef MAXCORE_TESTS_RANDOM_PROGRAM_H
#define MAXCORE_TESTS_RANDOM_PROGRAM_H

#include <stdint.h>

/* What a program may contain beyond linear rules of cost 1 with one target. */
typedef enum {
  WITH_COSTS = 1,     /* constant, polynomial and negative costs */
  WITH_PRODUCTS = 2,  /* non-linear guards and updates */
  WITH_CALLS = 4,     /* Com_k and recursion */
  WITH_ARBITRARY = 8, /* locals that their guard does not confine to a finite range */
  WITH_EVERYTHING = 15
} Features;

/* Each program uses a random part of the features that are allowed. */
const char *random_program(uint64_t seed, Features allowed);
/* One loop with arbitrary updates, and a countdown from what it leaves. Many do not terminate. */
const char *wild_program(uint64_t seed, Features allowed);

#endif
