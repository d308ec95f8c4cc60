/* Counted work, and the time and work that each pass takes.
 *
 * Budgets count work, so that a file gives the same answer under any load; the clock is only a
 * backstop. A procedure whose budget runs out answers "could not tell", never "no". */
#ifndef MAXCORE_BASE_BUDGET_H
#define MAXCORE_BASE_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

/* A unit is about one operation on one coefficient. */
typedef int64_t Work;

/* Starts this thread's accounts afresh. Zero stands for no limit. */
void budget_start(Work limit, double seconds);
/* Installs a test that is polled now and then, and ends all work once it answers true. */
void budget_on_poll(bool (*interrupted)(void));
/* Charges the work; false once the budget has run out. */
bool budget_spend(Work work);
static inline bool budget_left(void) { return budget_spend(0); }
/* Whether the clock, the memory cap or an interrupt ended the work. */
bool budget_cut_short(void);
/* The same, after a look at all three: for those who wait rather than work. */
bool budget_poll(void);
Work budget_spent(void);
Work budget_remaining(void);

/* Allows at most `allowance` more work until the returned limit is restored. */
Work budget_narrow(Work allowance);
/* The same, whatever the narrowings around it allow: only the limit of budget_start still holds. */
Work budget_grant(Work allowance);
void budget_restore(Work limit);

double clock_seconds(void);

#define PASSES(X)                                                                                  \
  X(OTHER, "other")                                                                                \
  X(READ, "read")                                                                                  \
  X(SIMPLIFY, "simplify")                                                                          \
  X(INVARIANTS, "invariants")                                                                      \
  X(PROVE, "prove")                                                                                \
  X(REFINE, "refine")                                                                              \
  X(NEST, "nest")                                                                                  \
  X(EQUATIONS, "equations")                                                                        \
  X(ENGINE, "engine")                                                                              \
  X(SOLVE, "solve")                                                                                \
  X(PRECONDITION, "precondition")

#define PASS_ENUM(id, name) PASS_##id,
typedef enum { PASSES(PASS_ENUM) PASS_COUNT } Pass;
#undef PASS_ENUM

typedef struct {
  const char *name;
  double seconds;
  Work work;
} PassAccount;

/* Charges time and work to `pass` from now on, and returns the pass that was charged so far. */
Pass pass_switch(Pass pass);
PassAccount pass_account(Pass pass);

#endif
