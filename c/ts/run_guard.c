/* Backtracking over the locals, the narrowest first. Interval propagation on the linear atoms only
 * says where to look: a solution is an assignment that makes every atom true. */
#include "ts/run_guard.h"

#include "base/set.h"

enum { PROPAGATION_ROUNDS = 4, PROPOSALS = 3, MAX_CHOICES = 2000 };

Num bound_value(const void *bindings, Var var) {
  const Bindings *in = bindings;
  return var_is_local(var) ? in->locals[var - FIRST_LOCAL] : in->values[var];
}

Num interval_clamp(Interval interval, Num wish) {
  wish = interval.has_low ? num_max(wish, interval.low) : wish;
  return interval.has_high ? num_min(wish, interval.high) : wish;
}

Vars rule_choices(const Rule *rule) {
  Vars used = atoms_vars(rule->guard), returned = {0}, choices = {0};
  poly_collect_vars(rule->cost, &used);
  EACH (result, rule->results)
    poly_collect_vars(*result, &used);
  EACH (call, rule->calls) {
    APPEND(returned, call->results);
    EACH (assign, call->update)
      poly_collect_vars(assign->value, &used);
  }
  used = set_difference(set_of(used), set_of(returned));
  EACH (var, used)
    if (var_is_local(*var))
      PUSH(choices, *var);
  return choices;
}

static bool mentions_any(Poly p, Vars vars) {
  EACH (term, p)
    for (int i = 0; i < term->degree; i++)
      if (set_has(vars, term_factor(term, i)))
        return true;
  return false;
}

/* The polynomial over the `open` locals, with the values of all other variables put in. */
static Poly residue(const Bindings *bindings, Poly p, Vars open) {
  Terms terms = {0};
  Num constant = p.constant;
  EACH (term, p) {
    Num coef = term->coef;
    Vars factors = {0};
    for (int i = 0; i < term->degree; i++)
      if (set_has(open, term_factor(term, i)))
        PUSH(factors, term_factor(term, i));
      else
        coef = num_mul(coef, bound_value(bindings, term_factor(term, i)));
    if (factors.len)
      PUSH(terms, (Term){coef, factors.at[0], factors.len, factors.at});
    else
      constant = num_add(constant, coef);
  }
  return poly_of_terms(terms, constant);
}

/* Keeps the atoms that still depend on the open locals; false if another one fails. */
static bool reduce(const Bindings *bindings, Atoms atoms, Vars open, Atoms *rest) {
  EACH (atom, atoms)
    if (mentions_any(atom->poly, open))
      PUSH(*rest, (Atom){residue(bindings, atom->poly, open), atom->rel});
    else if (!atom_holds(*atom, bound_value, bindings))
      return false;
  return true;
}

/* The largest value of coef * x for x in the interval, if there is one. */
static bool largest(Num coef, const Interval *interval, Num *value) {
  const bool rising = num_sign(coef) > 0;
  *value = num_mul(coef, rising ? interval->high : interval->low);
  return rising ? interval->has_high : interval->has_low;
}

/* Narrows the interval by coef * x + rest >= 0, and tells whether that bounds a new side. */
static bool narrow(Interval *interval, Num coef, Num rest) {
  const bool rising = num_sign(coef) > 0;
  const bool had = rising ? interval->has_low : interval->has_high;
  if (rising) {
    const Num low = num_ceil_div(num_neg(rest), coef);
    interval->low = had ? num_max(interval->low, low) : low;
    interval->has_low = true;
  } else {
    const Num high = num_floor_div(rest, num_neg(coef));
    interval->high = had ? num_min(interval->high, high) : high;
    interval->has_high = true;
  }
  return !had;
}

/* From p >= 0: each term is at least minus the largest value of the others. */
static bool propagate(Poly p, Vars open, Interval *intervals) {
  Num total = p.constant, part = {0};
  int unbounded = 0;
  EACH (term, p)
    if (largest(term->coef, &intervals[set_find(open, term->var)], &part))
      total = num_add(total, part);
    else
      unbounded++;
  bool progress = false;
  EACH (term, p) {
    Interval *interval = &intervals[set_find(open, term->var)];
    const bool bounded = largest(term->coef, interval, &part);
    if (unbounded == (bounded ? 0 : 1))
      progress |= narrow(interval, term->coef, bounded ? num_sub(total, part) : total);
  }
  return progress;
}

static const Interval *intervals_of(Atoms atoms, Vars open) {
  Interval *intervals = NEW_ARRAY(Interval, open.len);
  bool progress = true;
  for (int round = 0; progress && round < PROPAGATION_ROUNDS; round++) {
    progress = false;
    EACH (atom, atoms) {
      if (atom->rel == REL_NE || !poly_is_linear(atom->poly))
        continue;
      progress |= propagate(atom->poly, open, intervals);
      if (atom->rel == REL_EQ)
        progress |= propagate(poly_neg(atom->poly), open, intervals);
    }
  }
  return intervals;
}

static bool narrower(const Interval *a, const Interval *b) {
  const int a_sides = a->has_low + a->has_high, b_sides = b->has_low + b->has_high;
  if (a_sides != 2 || b_sides != 2)
    return a_sides > b_sides;
  return num_cmp(num_sub(a->high, a->low), num_sub(b->high, b->low)) < 0;
}

static bool solve(Search *search, Atoms atoms, Vars open, const Cases *unless, Vars chosen);

/* A case that the steps do not suffice to decide counts as satisfied. */
static bool excluded(Search *search, Cases unless, Vars chosen) {
  EACH (atoms, unless) {
    Vars open = {0};
    const Vars others = set_difference(atoms_vars(*atoms), chosen);
    EACH (var, others)
      if (var_is_local(*var))
        PUSH(open, *var);
    Search inner = {.bindings = search->bindings, .range = search->range, .steps = search->steps};
    const bool satisfied = solve(&inner, *atoms, open, &(Cases){0}, open);
    search->steps = inner.steps;
    if (satisfied || inner.steps < 0)
      return true;
    search->clipped |= inner.clipped;
  }
  return false;
}

static Interval window(Search *search, Interval allowed) {
  if (allowed.has_low && allowed.has_high)
    return allowed;
  search->clipped = true;
  const Num centre = interval_clamp(allowed, num(0));
  return (Interval){interval_clamp(allowed, num_sub(centre, num(search->range))),
                    interval_clamp(allowed, num_add(centre, num(search->range))), true, true};
}

static bool solve(Search *search, Atoms atoms, Vars open, const Cases *unless, Vars chosen) {
  Atoms rest = {0};
  if (!reduce(&search->bindings, atoms, open, &rest))
    return false;
  if (!open.len)
    return !excluded(search, *unless, chosen) && (!search->found || search->found(search));
  if (open.len > MAX_CHOICES) {
    search->steps = -1;
    return false;
  }
  const Interval *intervals = intervals_of(rest, open);
  int next = 0;
  for (int i = 1; i < open.len; i++)
    next = narrower(&intervals[i], &intervals[next]) ? i : next;
  const Vars later = set_difference(open, (Vars){&open.at[next], 1, 1});
  const Interval allowed = intervals[next], tried = window(search, allowed);
  const Num count = num_add(num_sub(tried.high, tried.low), num(1));
  const Num tries = search->propose ? num_min(count, num(PROPOSALS)) : count;
  for (int64_t i = 0; num_cmp(num(i), tries) < 0 && --search->steps >= 0; i++) {
    search->bindings.locals[open.at[next] - FIRST_LOCAL] =
        search->propose ? search->propose(search, allowed) : num_add(tried.low, num(i));
    if (solve(search, rest, later, unless, chosen))
      return true;
  }
  return false;
}

bool search_rule(Search *search, const Rule *rule, Vars choices) {
  return solve(search, rule->guard, choices, &rule->unless, choices);
}
