#include "math/project.h"

#include "base/budget.h"
#include "base/set.h"

/* Variables from here on name the old values of updated variables. */
enum { FIRST_AUXILIARY = 1 << 28 };
/* The most atoms that one Fourier-Motzkin step may create. */
enum { COMBINATION_LIMIT = 100 };

typedef struct {
  int lower, upper; /* how many inequalities bound the variable from each side */
  int equation;     /* from 1: the best equation that has it */
  bool unit;
} Occurrences;

/* How much it costs to eliminate the variable. */
static int price(const Occurrences *seen) {
  if (seen->equation)
    return seen->unit ? -2 * COMBINATION_LIMIT : -COMBINATION_LIMIT;
  return seen->lower * seen->upper - seen->lower - seen->upper;
}

static Occurrences *count_occurrences(Atoms atoms, Vars doomed) {
  Occurrences *seen = NEW_ARRAY(Occurrences, doomed.len);
  for (int i = 0; i < atoms.len; i++) {
    budget_spend(2 * (Work)atoms.at[i].poly.len);
    EACH (term, atoms.at[i].poly) {
      const int place = set_find(doomed, term->var);
      if (place < 0)
        continue;
      const bool unit = num_is(num_abs(term->coef), 1);
      if (atoms.at[i].rel == REL_GE)
        ++*(num_sign(term->coef) > 0 ? &seen[place].lower : &seen[place].upper);
      else if (!seen[place].equation || (unit && !seen[place].unit))
        seen[place] = (Occurrences){.equation = i + 1, .unit = unit};
    }
  }
  return seen;
}

/* `atom` plus the multiple of `other` that cancels the variable. */
static Atom cancel(Atom atom, Poly other, Var var) {
  const Num mine = poly_coef(atom.poly, var), theirs = poly_coef(other, var);
  const Num factor = num_sign(theirs) > 0 ? num_neg(mine) : mine;
  return atom_of(poly_combine(num_abs(theirs), atom.poly, factor, other), atom.rel);
}

static Atoms eliminate(Atoms atoms, Var var, const Occurrences *seen) {
  const bool affordable = seen->lower * seen->upper <= COMBINATION_LIMIT && budget_left();
  Atoms result = {0};
  EACH (atom, atoms) {
    const int sign = num_sign(poly_coef(atom->poly, var));
    if (!sign)
      PUSH(result, *atom);
    else if (seen->equation)
      PUSH(result, cancel(*atom, atoms.at[seen->equation - 1].poly, var));
    else if (sign > 0 && affordable)
      EACH (other, atoms)
        if (num_sign(poly_coef(other->poly, var)) < 0)
          PUSH(result, cancel(*atom, other->poly, var));
  }
  return result.len > atoms.len ? linear_minimise(result) : result;
}

static Atoms project_block(Atoms atoms, Vars kept) {
  for (Vars doomed; (doomed = set_difference(atoms_vars(atoms), kept)).len;) {
    if (!budget_left())
      return (Atoms){0};
    const Occurrences *seen = count_occurrences(atoms, doomed);
    int best = 0;
    for (int i = 1; i < doomed.len; i++)
      if (price(&seen[i]) < price(&seen[best]))
        best = i;
    atoms = eliminate(atoms, doomed.at[best], &seen[best]);
  }
  return atoms;
}

Atoms project_onto(Atoms atoms, Vars kept) {
  Atoms result = {0};
  const Cases blocks = linear_blocks(linear_part(atoms));
  EACH (block, blocks) {
    const Atoms projected = project_block(*block, kept);
    APPEND(result, projected);
  }
  return atoms_tidy(result);
}

/* Whether the assignment adds a constant to its variable, and so has an inverse. */
static bool is_shift(const Assign *assign) {
  return poly_is_var((Poly){num(0), assign->value.at, assign->value.len}, assign->var);
}

Atoms project_image(Atoms guard, Subst update, Vars kept) {
  Subst old_values = {0};
  EACH (assign, update)
    PUSH(old_values,
         (Assign){assign->var, is_shift(assign) ? poly_sub(poly_var(assign->var),
                                                           poly_num(assign->value.constant))
                                                : poly_var(FIRST_AUXILIARY + assign->var)});
  Atoms relation = atoms_subst(guard, old_values);
  EACH (assign, update)
    if (!is_shift(assign) && set_has(kept, assign->var))
      PUSH(relation, atom_eq(poly_var(assign->var), poly_subst(assign->value, old_values)));
  return project_onto(relation, kept);
}

Quotients project_upper_bounds(Atoms atoms, Poly linear, Vars kept) {
  Var value = FIRST_AUXILIARY;
  Vars vars = {0};
  poly_collect_vars(linear, &vars);
  const Atoms relation = atoms_with(linear_relevant(atoms, vars), atom_eq(poly_var(value), linear));
  const Atoms projected = project_onto(relation, set_union(kept, (Vars){&value, 1, 1}));
  Quotients bounds = {0};
  EACH (atom, projected) {
    const Num coef = poly_coef(atom->poly, value);
    if (num_sign(coef) < 0 || (atom->rel == REL_EQ && num_sign(coef) > 0)) {
      const Poly rest = poly_replace(atom->poly, value, poly_int(0));
      PUSH(bounds, (Quotient){poly_scale(num(-num_sign(coef)), rest), num_abs(coef)});
    }
  }
  return bounds;
}
