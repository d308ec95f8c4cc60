#include "ts/merge.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/table.h"
#include "math/cases.h"

/* A rule is compared with at most this many others of the same effect. */
enum { COMPARISONS = 8 };

static void add_number(Text *key, int number) {
  text_add_bytes(key, (const char *)&number, sizeof number);
}

static Text effect_key(const Rule *rule) {
  Text key = {0};
  add_number(&key, rule->source);
  add_number(&key, rule->calls.len);
  poly_key(rule->cost, &key);
  EACH (result, rule->results)
    poly_key(*result, &key);
  EACH (call, rule->calls) {
    add_number(&key, call->target);
    add_number(&key, call->update.len);
    EACH (assign, call->update) {
      add_number(&key, assign->var);
      poly_key(assign->value, &key);
    }
    EACH (result, call->results)
      add_number(&key, *result);
    atoms_key(call->size, &key);
  }
  EACH (excluded, rule->unless)
    atoms_key(*excluded, &key);
  return key;
}

static void add_to_group(Rules *group, Rule rule) {
  for (int i = group->len, tried = 0; i-- > 0 && tried++ < COMPARISONS && budget_left();) {
    const Rule *other = &group->at[i];
    if (!cases_unite(other->guard, rule.guard, &rule.guard))
      continue;
    rule.lines = set_union(rule.lines, other->lines);
    if (other->locals.len > rule.locals.len)
      rule.locals = other->locals;
    group->at[i] = group->at[--group->len];
    add_to_group(group, rule);
    return;
  }
  PUSH(*group, rule);
}

Rules rules_merge(Rules rules) {
  if (rules.len < 2)
    return rules;
  Table group_of = {0};
  VEC(Rules) groups = {0};
  EACH (rule, rules) {
    const Text key = effect_key(rule);
    int *group = table_at(&group_of, key.at, (size_t)key.len);
    if (*group == ABSENT) {
      *group = groups.len;
      PUSH(groups, (Rules){0});
    }
    add_to_group(&groups.at[*group], *rule);
  }
  Rules merged = {0};
  EACH (group, groups)
    APPEND(merged, *group);
  return merged;
}
