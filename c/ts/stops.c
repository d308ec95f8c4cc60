#include "ts/stops.h"

#include "base/set.h"
#include "math/cases.h"
#include "ts/flow.h"
#include "ts/rule.h"

/* Up to this many cases, the stuck states are spelled out as guards, which provers can use. */
enum { SPELLED_CASES = 4, WORKING_CASES = 24 };

/* A guard of the location, with as few locals as exact elimination leaves. */
static Rule enabling_condition(const Rule *rule) {
  Rule bare = {.guard = rule->guard, .locals = rule->locals};
  if (bare.locals.len)
    rule_normalise(&bare);
  return bare;
}

static void add_stops_at(Ts *ts, Loc location, Ints rules) {
  Rule stop = {.source = location};
  Cases plain = {0}, quantified = {0}, stuck = {0};
  EACH (index, rules) {
    const Rule bare = enabling_condition(&ts->rules.at[*index]);
    if (!bare.guard.len)
      return;
    PUSH(*(bare.locals.len ? &quantified : &plain), bare.guard);
    while (stop.locals.len < bare.locals.len)
      rule_add_local(&stop, bare.locals.at[stop.locals.len]);
  }
  PUSH(stuck, (Atoms){0});
  Cases spelled = stuck;
  if (cases_subtract(&spelled, plain, WORKING_CASES) && spelled.len <= SPELLED_CASES)
    stuck = spelled;
  else
    APPEND(quantified, plain);
  stop.unless = quantified;
  EACH (guard, stuck) {
    stop.guard = linear_minimise(*guard);
    PUSH(ts->rules, stop);
  }
}

Ts *ts_add_stops(const Ts *ts) {
  Ts *result = ts_copy(ts);
  const Ints *from = ts_rules_from(ts);
  for (Loc location = 0; !ts->stops_explicit && location < ts->locations.len; location++)
    if (!ts->locations.at[location].results)
      add_stops_at(result, location, from[location]);
  result->stops_explicit = true;
  return result;
}
