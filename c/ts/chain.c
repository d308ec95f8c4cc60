/* With explicit stops, a run that reaches a location goes on through one of its rules. So the
 * chained rules have the runs of the old ones. A run that ends between two chained rules costs no
 * more than its continuation, because only rules of constant, non-negative cost are appended. Loop
 * heads stay, so no cycle is ever hidden. */
#include "ts/chain.h"

#include "base/budget.h"
#include "base/set.h"
#include "math/linear.h"
#include "ts/flow.h"
#include "ts/merge.h"
#include "ts/rule.h"

/* Limits on one chained rule. */
enum { LARGEST_DEGREE = 12, LARGEST_EXPANSION = 2000, LARGEST_BITS = 4096, MOST_CALLS = 16 };

typedef struct {
  Ts *ts;
  int paths;
  Ints *from, *into; /* rule indices, among them removed ones */
  VEC(bool) removed;
} Chainer;

static void index_rule(Chainer *chainer, int index) {
  const Rule *rule = &chainer->ts->rules.at[index];
  PUSH(chainer->removed, false);
  PUSH(chainer->from[rule->source], index);
  EACH (call, rule->calls)
    PUSH(chainer->into[call->target], index);
}

static Ints remaining(const Chainer *chainer, Ints indices) {
  Ints rest = {0};
  EACH (index, indices)
    if (!chainer->removed.at[*index])
      PUSH(rest, *index);
  return set_of(rest);
}

static bool stays_small(Poly p, Subst update) {
  EACH (term, p) {
    int64_t degree = 0, terms = 1, bits = num_bits(term->coef);
    for (int i = 0; i < term->degree && terms <= LARGEST_EXPANSION; i++) {
      const Poly *value = subst_find(update, term_factor(term, i));
      degree += value ? poly_degree(*value) : 1;
      terms *= value && term->degree > 1 ? value->len + !num_is(value->constant, 0) : 1;
      bits += value && term->degree > 1 ? num_bits(value->constant) : 0;
    }
    if ((degree > LARGEST_DEGREE && degree > term->degree) || terms > LARGEST_EXPANSION ||
        bits > LARGEST_BITS)
      return false;
  }
  return true;
}

static bool reads_results(Poly p, const Rule *first) {
  const Poly value = poly_subst(p, rule_jump_of(first)->update);
  EACH (call, first->calls)
    EACH (result, call->results)
      if (poly_mentions(value, *result))
        return true;
  return false;
}

static bool can_follow(const Rule *first, const Rule *second) {
  const Subst update = rule_jump_of(first)->update;
  if (!poly_is_constant(second->cost) || num_sign(second->cost.constant) < 0 ||
      (first->calls.len > 1 && !second->calls.len) ||
      first->calls.len + second->calls.len > MOST_CALLS)
    return false;
  EACH (atom, second->guard)
    if (!stays_small(atom->poly, update) ||
        (first->calls.len > 1 && reads_results(atom->poly, first)))
      return false;
  EACH (result, second->results)
    if (!stays_small(*result, update))
      return false;
  EACH (call, second->calls)
    EACH (assign, call->update)
      if (!stays_small(assign->value, update))
        return false;
  return true;
}

static Rule compose(const Ts *ts, const Rule *first, const Rule *second) {
  const Subst update = rule_jump_of(first)->update;
  Subst before = CLONE(update);
  Rule named = {.locals = CLONE(first->locals)};
  for (int i = 0; i < second->locals.len; i++)
    PUSH(before, (Assign){FIRST_LOCAL + i, poly_var(rule_add_local(&named, second->locals.at[i]))});
  const Rule later = rule_subst(*second, subst_of(before));
  Rule both = {.source = first->source,
               .guard = atoms_and(first->guard, later.guard),
               .cost = poly_add(first->cost, later.cost),
               .results = later.results,
               .locals = named.locals,
               .lines = set_union(first->lines, second->lines)};
  for (int i = 0; i + 1 < first->calls.len; i++)
    PUSH(both.calls, first->calls.at[i]);
  for (int i = 0; i < later.calls.len; i++) {
    Call call = later.calls.at[i];
    call.update = CLONE(call.update);
    EACH (assign, update)
      if (!subst_find(second->calls.at[i].update, assign->var) &&
          set_has(ts->locations.at[call.target].params, assign->var))
        PUSH(call.update, *assign);
    call.update = subst_of(call.update);
    PUSH(both.calls, call);
  }
  return both;
}

static int count_jumps(const Ts *ts, Ints indices) {
  int count = 0;
  EACH (index, indices)
    count += ts->rules.at[*index].calls.len > 0;
  return count;
}

/* Whether the location is reached only by jumps, and every rule of `out` can follow them. */
static bool can_chain(const Ts *ts, Loc location, Ints in, Ints out) {
  EACH (i, in) {
    const Rule *first = &ts->rules.at[*i];
    for (int call = 0; call + 1 < first->calls.len; call++)
      if (first->calls.at[call].target == location)
        return false;
    EACH (j, out)
      if (first->source == location || !can_follow(first, &ts->rules.at[*j]))
        return false;
  }
  return true;
}

static Rules all_ways(const Ts *ts, Ints in, Ints out) {
  Rules ways = {0};
  EACH (i, in)
    EACH (j, out) {
      Rule way = compose(ts, &ts->rules.at[*i], &ts->rules.at[*j]);
      if (ts->rules.at[*j].guard.len && !rule_normalise(&way))
        continue;
      if (ts->rules.at[*j].guard.len && way.guard.len > 2 * ts->rules.at[*j].guard.len)
        way.guard = linear_minimise(way.guard);
      PUSH(ways, way);
    }
  return in.len * out.len > 1 ? rules_merge(ways) : ways;
}

/* A stop rule with `unless` stays behind, and the jumps to it stay too. */
static bool chain_location(Chainer *chainer, Loc location) {
  Ts *ts = chainer->ts;
  const Ints in = remaining(chainer, chainer->into[location]);
  const Ints all_out = remaining(chainer, chainer->from[location]);
  Ints out = {0};
  EACH (index, all_out)
    if (!ts->rules.at[*index].unless.len)
      PUSH(out, *index);
  const int jumps = count_jumps(ts, out);
  const int allowed = in.len + jumps > chainer->paths ? in.len + jumps : chainer->paths;
  if (!in.len || !out.len || (Work)in.len * out.len > 4 * (Work)(allowed + out.len) ||
      !can_chain(ts, location, in, out))
    return false;
  const Rules ways = all_ways(ts, in, out);
  int new_jumps = 0;
  EACH (way, ways)
    new_jumps += way->calls.len > 0;
  if (new_jumps > allowed)
    return false;
  EACH (index, in)
    chainer->removed.at[*index] = out.len == all_out.len;
  EACH (index, out)
    chainer->removed.at[*index] = true;
  EACH (way, ways) {
    PUSH(ts->rules, *way);
    index_rule(chainer, ts->rules.len - 1);
  }
  return true;
}

bool ts_chain(Ts *ts, int paths) {
  const int count = ts->locations.len;
  Chainer chainer = {ts, paths, NEW_ARRAY(Ints, count), NEW_ARRAY(Ints, count), {0}};
  for (int i = 0; i < ts->rules.len; i++)
    index_rule(&chainer, i);
  const bool *heads = ts_loop_heads(ts);
  bool changed = false;
  for (Loc location = 0; location < count && budget_left(); location++)
    if (location != ts->start && !heads[location] && chain_location(&chainer, location))
      changed = true;
  Rules kept = {0};
  for (int i = 0; i < ts->rules.len; i++)
    if (!chainer.removed.at[i])
      PUSH(kept, ts->rules.at[i]);
  ts->rules = kept;
  return changed;
}
