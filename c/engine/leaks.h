/* SWI-Prolog never frees some of what it allocates to start, or to run its toplevel. The leak
 * checker is told to overlook just those two; any other leak counts. */
#ifndef MAXCORE_ENGINE_LEAKS_H
#define MAXCORE_ENGINE_LEAKS_H

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
static inline void overlook_leaks(void) { __lsan_disable(); }
static inline void count_leaks(void) { __lsan_enable(); }
#else
static inline void overlook_leaks(void) {}
static inline void count_leaks(void) {}
#endif

#endif
