/* A case is outside a conjunction once it has the negation of one of its atoms. The cases may
 * overlap, which keeps each as short as it can be. Dropping a case is always safe. */
#include "math/complement.h"

#include "base/budget.h"
#include "math/join.h"

enum { WORKING_CASES = 12, FINAL_CASES = 6, SUBTRACTED_CASES = 32, NOT_PREFERRED = 1000 };

static Cases only(Atoms atoms) { return (Cases){mem_copy(&atoms, sizeof atoms), 1, 1}; }

bool cases_meet(Cases a, Cases b) {
  EACH (left, a)
    EACH (right, b)
      if (!linear_empty(atoms_tidy(atoms_and(*left, *right))))
        return true;
  return false;
}

bool cases_within(Cases inner, Cases outer) {
  return cases_subtract(&inner, outer, SUBTRACTED_CASES) && !inner.len;
}

static Cases all_but(Cases cases, int index) {
  Cases rest = {0};
  for (int i = 0; i < cases.len; i++)
    if (i != index)
      PUSH(rest, cases.at[i]);
  return rest;
}

static Atoms atoms_but(Atoms atoms, int index) {
  Atoms rest = {0};
  for (int i = 0; i < atoms.len; i++)
    if (i != index)
      PUSH(rest, atoms.at[i]);
  return rest;
}

/* Adds the case, and unites it with each one that it can share a conjunction with. */
static void add_case(Cases *cases, Atoms atoms) {
  for (int i = cases->len; i-- > 0;)
    if (cases_unite(cases->at[i], atoms, &atoms)) {
      *cases = all_but(*cases, i);
      i = cases->len;
    }
  PUSH(*cases, atoms);
}

static int demerit(Atoms atoms, Cases preferred) {
  int sum = cases_meet(only(atoms), preferred) ? 0 : NOT_PREFERRED;
  EACH (atom, atoms)
    sum += atom->poly.len + (atom->rel == REL_EQ ? 4 : 1);
  return sum;
}

/* At most `most` of the cases, the best first. */
static Cases best_cases(Cases cases, Cases preferred, int most) {
  Cases sorted = {0};
  Ints demerits = {0};
  EACH (atoms, cases) {
    const int own = demerit(*atoms, preferred);
    PUSH(sorted, *atoms);
    PUSH(demerits, own);
    int i = sorted.len - 1;
    for (; i > 0 && demerits.at[i - 1] > own; i--) {
      sorted.at[i] = sorted.at[i - 1];
      demerits.at[i] = demerits.at[i - 1];
    }
    sorted.at[i] = *atoms;
    demerits.at[i] = own;
  }
  sorted.len = sorted.len < most ? sorted.len : most;
  return sorted;
}

static Cases outside(Cases cases, Atoms excluded) {
  const Atoms sides = as_inequalities(excluded);
  Cases rest = {0};
  EACH (atoms, cases) {
    if (!cases_meet(only(*atoms), only(excluded))) {
      add_case(&rest, *atoms);
      continue;
    }
    EACH (side, sides) {
      const Atoms part = atoms_tidy(atoms_with(*atoms, atom_not(*side)));
      if (!linear_empty(part) && budget_left())
        add_case(&rest, linear_minimise(part));
    }
  }
  return rest;
}

/* The case without the atoms that it does not need. */
static Atoms shortened(Atoms atoms, Cases within, Cases excluded) {
  for (int i = atoms.len; i-- > 0;) {
    const Cases wider = only(atoms_but(atoms, i));
    if (!cases_meet(wider, excluded) && cases_within(wider, within))
      atoms = wider.at[0];
  }
  return linear_minimise(linear_find_equations(atoms));
}

Cases cases_complement(Cases within, Cases excluded, Cases preferred) {
  Cases cases = within, result = {0};
  excluded = best_cases(excluded, (Cases){0}, excluded.len);
  EACH (exclusion, excluded)
    cases = best_cases(outside(cases, *exclusion), preferred, WORKING_CASES);
  EACH (atoms, cases)
    add_case(&result, shortened(*atoms, within, excluded));
  result = best_cases(result, preferred, result.len);
  for (int i = result.len; i-- > 0;)
    if (cases_within(only(result.at[i]), all_but(result, i)))
      result = all_but(result, i);
  return best_cases(result, preferred, FINAL_CASES);
}

static bool same_atoms(Atoms a, Atoms b) {
  bool same = a.len == b.len;
  for (int i = 0; same && i < a.len; i++)
    same = atom_equal(a.at[i], b.at[i]);
  return same;
}

static bool unite_by_disequation(Atoms a, Atoms b, Atoms *united) {
  for (int i = 0; i < a.len; i++) {
    const Poly gap = poly_plus(a.at[i].poly, 1);
    const Atoms rest = atoms_but(a, i);
    const Atoms mirror = atoms_tidy(atoms_with(rest, atom_gt(poly_int(0), gap)));
    if (a.at[i].rel == REL_GE && same_atoms(mirror, atoms_tidy(b))) {
      *united = atoms_with(rest, atom_of(gap, REL_NE));
      return true;
    }
  }
  return false;
}

Cases cases_with_disequations(Cases cases) {
  cases = CLONE(cases);
  for (int i = 0; i < cases.len; i++)
    for (int j = cases.len; --j > i;)
      if (unite_by_disequation(cases.at[i], cases.at[j], &cases.at[i]))
        cases = all_but(cases, j);
  return cases;
}
