#include "transform/peel.h"

#include "base/set.h"
#include "ts/assume.h"
#include "ts/rule.h"

typedef struct {
  const Proof *loop;
  Loc first_copy;
  int laps;
} Peeling;

static Loc in_lap(const Peeling *peeling, Loc location, int lap) {
  const Ints locations = peeling->loop->locations;
  lap = lap < peeling->laps ? lap : peeling->laps;
  return lap ? peeling->first_copy + (lap - 1) * locations.len + set_find(locations, location)
             : location;
}

static Rule rule_in_lap(const Peeling *peeling, Rule rule, int index, int lap) {
  rule.source = in_lap(peeling, rule.source, lap);
  if (!set_has(peeling->loop->rules, index))
    return rule;
  const int next = lap + set_has(peeling->loop->strict, index);
  return rule_retarget(rule, rule.calls.len - 1,
                       in_lap(peeling, rule_jump_of(&rule)->target, next));
}

void peel(Ts *ts, const Proof *loop, int laps) {
  const Peeling peeling = {loop, ts->locations.len, laps};
  for (int lap = 1; lap <= laps; lap++)
    EACH (location, loop->locations)
      PUSH(ts->locations, ts->locations.at[*location]);
  for (int i = 0, count = ts->rules.len; i < count; i++) {
    const Rule rule = ts->rules.at[i];
    if (!set_has(loop->locations, rule.source))
      continue;
    ts->rules.at[i] = rule_in_lap(&peeling, rule, i, 0);
    for (int lap = 1; lap <= laps; lap++)
      PUSH(ts->rules, rule_in_lap(&peeling, rule, i, lap));
  }
}

Ts *peel_until(const Ts *ts, Ints rules) {
  Ts *result = ts_copy(ts);
  ts_add_copy(result, ts);
  EACH (index, rules) {
    Rule *rule = &result->rules.at[*index];
    for (int i = 0; i < rule->calls.len; i++)
      *rule = rule_retarget(*rule, i, rule->calls.at[i].target + ts->locations.len);
  }
  return result;
}
