#include "math/join.h"

#include "base/set.h"
#include "math/polyhedra.h"
#include "math/project.h"

/* Beyond these sizes a hull is too slow to compute, or too intricate to be of use. */
enum { HULL_DIMENSIONS = 12, HULL_ATOMS = 28, FACET_TERMS = 4, FACET_BITS = 4 };

Atoms as_inequalities(Atoms atoms) {
  Atoms split = {0};
  EACH (atom, atoms) {
    PUSH(split, (Atom){atom->poly, REL_GE});
    if (atom->rel == REL_EQ)
      PUSH(split, (Atom){poly_neg(atom->poly), REL_GE});
  }
  return split;
}

/* The variables of the atoms that only one side has. */
static Vars disputed_vars(Atoms a, Atoms b) {
  Vars vars = {0};
  EACH (atom, a)
    if (!atoms_contain(b, *atom))
      poly_collect_vars(atom->poly, &vars);
  EACH (atom, b)
    if (!atoms_contain(a, *atom))
      poly_collect_vars(atom->poly, &vars);
  return set_of(vars);
}

/* Adds each inequality of `own`, loosened until the other side satisfies it. */
static void add_loosened(Atoms own, Atoms other, Atoms *result) {
  Oracle oracle = oracle_open(other);
  const Atoms inequalities = as_inequalities(own);
  EACH (atom, inequalities) {
    const Maximum excess = oracle_maximum(&oracle, poly_neg(atom->poly));
    if (excess.kind == LP_SOLVED)
      PUSH(*result, (Atom){poly_add(atom->poly, poly_num(num_max(excess.value, num(0)))), REL_GE});
  }
  oracle_close(&oracle);
}

static Atoms equations_of(Atoms atoms) {
  Atoms equations = {0};
  EACH (atom, atoms)
    if (atom->rel == REL_EQ)
      PUSH(equations, *atom);
  return equations;
}

static bool is_plain_facet(Atom atom) {
  if (atom.rel == REL_EQ)
    return true;
  int large = 0;
  EACH (term, atom.poly)
    large += num_bits(term->coef) > FACET_BITS;
  return atom.poly.len <= FACET_TERMS && large <= 1;
}

static Atoms join_disputed(Atoms a, Atoms b) {
  Atoms hull = {0}, result = {0};
  const bool small = set_union(atoms_vars(a), atoms_vars(b)).len <= HULL_DIMENSIONS &&
                     a.len <= HULL_ATOMS && b.len <= HULL_ATOMS;
  const bool exact = small && polyhedron_hull(a, b, &hull);
  if (!exact && equations_of(a).len && equations_of(b).len)
    polyhedron_hull(equations_of(a), equations_of(b), &hull);
  EACH (facet, hull)
    if (is_plain_facet(*facet))
      PUSH(result, *facet);
  if (exact && result.len == hull.len)
    return result;
  add_loosened(a, b, &result);
  add_loosened(b, a, &result);
  return linear_minimise(result);
}

Atoms join(Atoms a, Atoms b) {
  if (atoms_are_false(a) || atoms_are_false(b))
    return atoms_are_false(a) ? b : a;
  const Vars disputed = atoms_vars(linear_relevant(atoms_and(a, b), disputed_vars(a, b)));
  const Vars undisputed = set_difference(atoms_vars(atoms_and(a, b)), disputed);
  Atoms shared = {0}, only_a = {0}, only_b = {0};
  EACH (atom, a)
    if (poly_is_within(atom->poly, undisputed))
      PUSH(shared, *atom);
    else
      PUSH(only_a, *atom);
  EACH (atom, b)
    if (!poly_is_within(atom->poly, undisputed))
      PUSH(only_b, *atom);
  if (!only_a.len || !only_b.len)
    return shared;
  const Vars in_both = set_intersection(atoms_vars(only_a), atoms_vars(only_b));
  only_a = project_onto(only_a, in_both);
  only_b = project_onto(only_b, in_both);
  return atoms_tidy(only_a.len && only_b.len ? atoms_and(shared, join_disputed(only_a, only_b))
                                             : shared);
}

Atoms join_all(Cases cases) {
  Atoms all = cases.at[0];
  for (int i = 1; i < cases.len; i++)
    all = join(all, cases.at[i]);
  return all;
}

Atoms join_by_dropping(Atoms old, Atoms added) {
  const Atoms inequalities = as_inequalities(old);
  Atoms kept = {0};
  Oracle oracle = oracle_open(added);
  EACH (atom, inequalities)
    if (oracle_entails(&oracle, *atom))
      PUSH(kept, *atom);
  oracle_close(&oracle);
  return kept;
}
