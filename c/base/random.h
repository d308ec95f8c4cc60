/* Seeded pseudo-random numbers (SplitMix64), the same on every machine. */
#ifndef MAXCORE_BASE_RANDOM_H
#define MAXCORE_BASE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

/* Any value is a good seed. */
typedef struct {
  uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random) {
  uint64_t z = random->state += 0x9E3779B97F4A7C15U;
  z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
  z = (z ^ z >> 27) * 0x94D049BB133111EBU;
  return z ^ z >> 31;
}

/* From `low` to `high`, both included. */
static inline int random_between(Random *random, int low, int high) {
  return (int)(low + (int64_t)(random_bits(random) % (uint64_t)((int64_t)high - low + 1)));
}

static inline bool random_one_in(Random *random, int count) {
  return random_between(random, 1, count) == 1;
}

#endif
