#include "ts/assume.h"

#include "ts/rule.h"

/* Invariants would blur the cases of a disjunction, so each gets its own copy of the system, as
 * long as that adds no more rules than this. */
enum { MOST_COPIED_RULES = 2000 };

static Loc add_copy(Ts *result, const Ts *ts) {
  const Loc offset = result->locations.len;
  APPEND(result->locations, ts->locations);
  EACH (old, ts->rules) {
    Rule rule = *old;
    rule.source += offset;
    for (int i = 0; i < rule.calls.len; i++)
      rule = rule_retarget(rule, i, rule.calls.at[i].target + offset);
    PUSH(result->rules, rule);
  }
  return ts->start + offset;
}

Ts *ts_assume(const Ts *ts, Cases condition) {
  Ts *result = ts_copy(ts);
  const Location *start = &ts->locations.at[ts->start];
  result->start = ts_add_location(result, start->name, start->line, ts->inputs);
  result->locations.at[result->start].results = start->results;
  for (int i = 0; i < condition.len; i++) {
    const bool copied = i && (int64_t)i * ts->rules.len <= MOST_COPIED_RULES;
    const Loc target = copied ? add_copy(result, ts) : ts->start;
    PUSH(result->rules, rule_jump(result->start, atoms_tidy(condition.at[i]), target, (Subst){0}));
  }
  return result;
}
