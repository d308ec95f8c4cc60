#include "base/budget.h"

#include "base/mem.h"

#include <time.h>

enum { POLL_INTERVAL = 1 << 15 };
static const size_t MEMORY_CAP = (size_t)640 << 20;

typedef struct {
  Work spent, limit, first_limit, next_poll; /* a limit of zero is none */
  double deadline;
  bool cut_short;
  bool (*interrupted)(void);
  Pass pass;
  Work pass_began_work;
  double pass_began;
  PassAccount passes[PASS_COUNT];
} Accounts;

static _Thread_local Accounts accounts;

double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void budget_start(Work limit, double seconds) {
  const double now = clock_seconds();
  accounts = (Accounts){.limit = limit,
                        .first_limit = limit,
                        .deadline = seconds > 0 ? now + seconds : 0,
                        .pass_began = now};
}

void budget_on_poll(bool (*interrupted)(void)) { accounts.interrupted = interrupted; }

static void poll_backstops(void) {
  accounts.next_poll = accounts.spent + POLL_INTERVAL;
  accounts.cut_short = accounts.cut_short || region_bytes() > MEMORY_CAP ||
                       (accounts.deadline > 0 && clock_seconds() > accounts.deadline) ||
                       (accounts.interrupted && accounts.interrupted());
}

bool budget_spend(Work work) {
  accounts.spent += work;
  if (accounts.spent >= accounts.next_poll)
    poll_backstops();
  return !accounts.cut_short && (!accounts.limit || accounts.spent < accounts.limit);
}

bool budget_cut_short(void) { return accounts.cut_short; }

bool budget_poll(void) {
  poll_backstops();
  return accounts.cut_short;
}

Work budget_spent(void) { return accounts.spent; }

Work budget_remaining(void) { return accounts.limit ? accounts.limit - accounts.spent : INT64_MAX; }

Work budget_narrow(Work allowance) {
  const Work outer = accounts.limit;
  const Work inner = accounts.spent + (allowance > 0 ? allowance : 1);
  if (!outer || inner < outer)
    accounts.limit = inner;
  return outer;
}

Work budget_grant(Work allowance) {
  const Work outer = accounts.limit;
  accounts.limit = accounts.first_limit;
  budget_narrow(allowance);
  return outer;
}

void budget_restore(Work limit) { accounts.limit = limit; }

Pass pass_switch(Pass pass) {
  const Pass previous = accounts.pass;
  const double now = clock_seconds();
  accounts.passes[previous].seconds += now - accounts.pass_began;
  accounts.passes[previous].work += accounts.spent - accounts.pass_began_work;
  accounts.pass = pass;
  accounts.pass_began = now;
  accounts.pass_began_work = accounts.spent;
  return previous;
}

PassAccount pass_account(Pass pass) {
#define PASS_NAME(id, name) name,
  static const char *const names[] = {PASSES(PASS_NAME)};
  pass_switch(accounts.pass);
  PassAccount account = accounts.passes[pass];
  account.name = names[pass];
  return account;
}
