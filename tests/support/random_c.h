/* Seeded random C functions that can count their own cost. */
#ifndef MAXCORE_TESTS_RANDOM_C_H
#define MAXCORE_TESTS_RANDOM_C_H

#include "base/random.h"
#include "math/num.h"

/* The parameters a, b and c, and then the global g. */
enum { C_INPUTS = 4 };

typedef struct {
  const char *text; /* defines f<seed> */
  int types[C_INPUTS];
} RandomFunction;

/* What the functions need before them. Where they would pay 1, they evaluate the macro ROUND,
 * which does nothing unless it is defined earlier. */
extern const char RANDOM_C_PRELUDE[];

RandomFunction random_function(uint64_t seed);
/* A value of the input's type: mostly small, and sometimes near an end of its range. */
Num random_c_input(const RandomFunction *function, int input, Random *random);

#endif
