/* The table by class that closes a batch. */
#ifndef MAXCORE_CLI_TALLY_H
#define MAXCORE_CLI_TALLY_H

#include "cli/answer.h"

/* All zero is empty. It lives outside the regions, which come and go with each file. */
typedef struct {
  struct TallyRow *rows;
  int len;
} Tally;

void tally_add(Tally *tally, const Answer *answer);
/* The table, best classes first. Empties the tally. */
const char *tally_close(Tally *tally);

#endif
