/* Operations on one rule. They keep its meaning over the integers exactly. */
#ifndef MAXCORE_TS_RULE_H
#define MAXCORE_TS_RULE_H

#include "ts/ts.h"

/* Substitutes in every polynomial of the rule. */
Rule rule_subst(Rule rule, Subst subst);
/* The set of variables in the rule outside its guard. */
Vars rule_effect_vars(const Rule *rule);
/* The last call. */
static inline const Call *rule_jump_of(const Rule *rule) {
  return &rule->calls.at[rule->calls.len - 1];
}
Rule rule_retarget(Rule rule, int call, Loc target);

/* Removes the locals outside the set `used` wherever that leaves the same integer solutions. */
Atoms guard_without_locals(Atoms guard, Vars used);
/* Tidies the guard, and eliminates and renumbers locals. False if the rule can never apply. */
bool rule_normalise(Rule *rule);
/* Whether no integers satisfy the atoms, as far as their linear view shows. */
bool guard_is_empty(Atoms guard);

#endif
