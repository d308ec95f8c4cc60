/* Prints the random program of a seed:  random_koat SEED [FEATURES]
 * FEATURES is a sum of the values in support/random_program.h, and all of them by default. */
#include "base/mem.h"
#include "support/random_program.h"

#include <stdio.h>
#include <stdlib.h>

static bool parse(const char *text, uint64_t *value) {
  char *end = NULL;
  *value = strtoull(text, &end, 10);
  return end > text && !*end;
}

int main(int argc, char **argv) {
  uint64_t seed = 0, features = WITH_EVERYTHING;
  if (argc < 2 || argc > 3 || !parse(argv[1], &seed) || (argc == 3 && !parse(argv[2], &features))) {
    (void)fputs("usage: random_koat SEED [FEATURES]\n", stderr);
    return 2;
  }
  Region *region = region_open();
  const int status = fputs(random_program(seed, features & WITH_EVERYTHING), stdout);
  region_close(region);
  return status < 0;
}
