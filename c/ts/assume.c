#include "ts/assume.h"

#include "ts/rule.h"

/* Invariants would blur the cases of a disjunction, so each gets its own copy of the system, as
 * long as that adds no more rules than this. */
enum { MOST_COPIED_RULES = 2000, MOST_SPLIT_CASES = 16 };

Loc ts_add_copy(Ts *result, const Ts *ts) {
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

/* Each linear p != 0 becomes the cases p < 0 and p > 0, as long as those are few. */
static Cases convex_cases(Cases condition) {
  Cases cases = CLONE(condition);
  for (int i = 0; i < cases.len; i++)
    for (int j = 0; j < cases.at[i].len && cases.len < MOST_SPLIT_CASES; j++) {
      const Atom atom = cases.at[i].at[j];
      if (atom.rel != REL_NE || !poly_is_linear(atom.poly))
        continue;
      cases.at[i] = CLONE(cases.at[i]);
      cases.at[i].at[j] = atom_gt(poly_int(0), atom.poly);
      PUSH(cases, CLONE(cases.at[i]));
      cases.at[i].at[j] = atom_gt(atom.poly, poly_int(0));
    }
  return cases;
}

static Ts *with_guarded_start(const Ts *ts, Cases condition, int most_copied_rules) {
  Ts *result = ts_copy(ts);
  const Location *start = &ts->locations.at[ts->start];
  result->start = ts_add_location(result, start->name, start->line, ts->inputs);
  result->locations.at[result->start].results = start->results;
  for (int i = 0; i < condition.len; i++) {
    const bool copied = i && (int64_t)i * ts->rules.len <= most_copied_rules;
    const Loc target = copied ? ts_add_copy(result, ts) : ts->start;
    PUSH(result->rules, rule_jump(result->start, atoms_tidy(condition.at[i]), target, (Subst){0}));
  }
  return result;
}

Ts *ts_assume(const Ts *ts, Cases condition) {
  return with_guarded_start(ts, convex_cases(condition), MOST_COPIED_RULES);
}

Ts *ts_restrict(const Ts *ts, Cases condition) { return with_guarded_start(ts, condition, -1); }
