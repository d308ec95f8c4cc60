#include "ts/rule.h"

#include "base/budget.h"
#include "base/set.h"
#include "math/linearise.h"

static Subst update_subst(Subst update, Subst subst) {
  const Subst result = CLONE(update);
  EACH (assign, result)
    assign->value = poly_subst(assign->value, subst);
  return subst_of(result);
}

Rule rule_subst(Rule rule, Subst subst) {
  rule.guard = atoms_subst(rule.guard, subst);
  rule.cost = poly_subst(rule.cost, subst);
  rule.unless = CLONE(rule.unless);
  EACH (excluded, rule.unless)
    *excluded = atoms_subst(*excluded, subst);
  rule.results = CLONE(rule.results);
  EACH (result, rule.results)
    *result = poly_subst(*result, subst);
  rule.calls = CLONE(rule.calls);
  EACH (call, rule.calls) {
    call->update = update_subst(call->update, subst);
    call->size = atoms_subst(call->size, subst);
    call->results = CLONE(call->results);
    EACH (result, call->results)
      *result = subst_value(subst, *result).at[0].var;
  }
  return rule;
}

/* The variables outside the guard, in the order of their occurrences. */
static Vars effect_occurrences(const Rule *rule) {
  Vars vars = {0};
  poly_collect_vars(rule->cost, &vars);
  EACH (result, rule->results)
    poly_collect_vars(*result, &vars);
  EACH (call, rule->calls) {
    EACH (assign, call->update)
      poly_collect_vars(assign->value, &vars);
    APPEND(vars, call->results);
    EACH (atom, call->size)
      poly_collect_vars(atom->poly, &vars);
  }
  EACH (excluded, rule->unless)
    EACH (atom, *excluded)
      poly_collect_vars(atom->poly, &vars);
  return vars;
}

Vars rule_effect_vars(const Rule *rule) { return set_of(effect_occurrences(rule)); }

Rule rule_retarget(Rule rule, int call, Loc target) {
  rule.calls = CLONE(rule.calls);
  rule.calls.at[call].target = target;
  return rule;
}

/* A local that a linear equation of the guard defines, with its value. */
static bool find_definition(Atoms guard, Assign *definition) {
  EACH (atom, guard)
    for (int i = atom->poly.len; atom->rel == REL_EQ && poly_is_linear(atom->poly) && i-- > 0;) {
      const Term *term = &atom->poly.at[i];
      if (var_is_local(term->var) && num_is(num_abs(term->coef), 1)) {
        const Poly value =
            poly_combine(num(1), poly_var(term->var), num_neg(term->coef), atom->poly);
        *definition = (Assign){term->var, value};
        return true;
      }
    }
  return false;
}

typedef struct {
  Atoms lower, upper, others;
  bool unit_lower, unit_upper, excluded, entangled;
} Uses;

static Uses uses_of(Atoms guard, Var var) {
  Uses uses = {.unit_lower = true, .unit_upper = true};
  budget_spend(4 * (Work)guard.len);
  EACH (atom, guard) {
    if (!poly_mentions(atom->poly, var)) {
      PUSH(uses.others, *atom);
      continue;
    }
    const Num coef = poly_coef(atom->poly, var);
    const Poly rest = poly_combine(num(1), atom->poly, num_neg(coef), poly_var(var));
    uses.entangled |= atom->rel == REL_EQ || poly_mentions(rest, var);
    uses.excluded |= atom->rel == REL_NE;
    if (atom->rel == REL_GE) {
      PUSH(*(num_sign(coef) > 0 ? &uses.lower : &uses.upper), *atom);
      *(num_sign(coef) > 0 ? &uses.unit_lower : &uses.unit_upper) &= num_is(num_abs(coef), 1);
    }
  }
  return uses;
}

/* Fourier-Motzkin is exact over the integers if one side's coefficients are all 1. */
static bool eliminate_exactly(Atoms *guard, Var var) {
  Uses uses = uses_of(*guard, var);
  const int pairs = uses.lower.len * uses.upper.len;
  if (uses.entangled || (pairs && (uses.excluded || !(uses.unit_lower || uses.unit_upper))) ||
      pairs > uses.lower.len + uses.upper.len + 2)
    return false;
  EACH (lower, uses.lower)
    EACH (upper, uses.upper) {
      const Poly sum = poly_combine(num_neg(poly_coef(upper->poly, var)), lower->poly,
                                    poly_coef(lower->poly, var), upper->poly);
      PUSH(uses.others, atom_of(sum, REL_GE));
    }
  *guard = uses.others;
  return true;
}

Atoms guard_without_locals(Atoms guard, Vars used) {
  for (bool changed = true; changed && budget_left();) {
    changed = false;
    const Vars unused = set_difference(atoms_vars(guard), used);
    EACH (var, unused)
      if (var_is_local(*var) && eliminate_exactly(&guard, *var))
        changed = true;
    if (changed)
      guard = atoms_tidy(guard);
  }
  return guard;
}

/* Numbers the locals by first use, so that equal rules look equal. */
static void renumber_locals(Rule *rule) {
  Vars occurrences = effect_occurrences(rule);
  EACH (atom, rule->guard)
    poly_collect_vars(atom->poly, &occurrences);
  const Strings old = rule->locals;
  bool *seen = NEW_ARRAY(bool, old.len);
  Subst renaming = {0};
  rule->locals = (Strings){0};
  EACH (var, occurrences)
    if (var_is_local(*var) && !seen[*var - FIRST_LOCAL]) {
      seen[*var - FIRST_LOCAL] = true;
      PUSH(renaming, (Assign){*var, poly_var(rule_add_local(rule, old.at[*var - FIRST_LOCAL]))});
    }
  renaming = subst_of(renaming);
  if (renaming.len) {
    *rule = rule_subst(*rule, renaming);
    rule->guard = atoms_tidy(rule->guard);
  }
}

bool rule_normalise(Rule *rule) {
  rule->guard = atoms_tidy(rule->guard);
  if (rule->locals.len) {
    for (Assign definition; budget_left() && find_definition(rule->guard, &definition);) {
      *rule = rule_subst(*rule, (Subst){&definition, 1, 1});
      rule->guard = atoms_tidy(rule->guard);
    }
    rule->guard = guard_without_locals(rule->guard, rule_effect_vars(rule));
    renumber_locals(rule);
  }
  return !guard_is_empty(rule->guard);
}

bool guard_is_empty(Atoms guard) {
  if (guard.len == 1 && poly_is_linear(guard.at[0].poly))
    return atom_is_false(atom_of(guard.at[0].poly, guard.at[0].rel));
  const Mark mark = mem_mark();
  const bool empty = guard.len && linear_empty(linear_view(guard).guard);
  mem_release(mark);
  return empty;
}
