/* Ends a process that runs out of memory or stack with a status that says so. */
#ifndef MAXCORE_CLI_EXHAUSTION_H
#define MAXCORE_CLI_EXHAUSTION_H

#include "base/mem.h"

enum { EXIT_OUT_OF_STACK = EXIT_OUT_OF_MEMORY + 1 };

/* Makes GMP end the process with EXIT_OUT_OF_MEMORY where it would abort. */
void exhaustion_watch_numbers(void);
/* Makes an overflow of this thread's stack end the process with EXIT_OUT_OF_STACK. */
void exhaustion_watch_stack(void);

#endif
