#include "math/cases.h"

#include "base/budget.h"
#include "math/join.h"

/* Two cases that each have more atoms of their own than this are not tried for a union. */
enum { MOST_UNSHARED = 2 };

static bool refuted(Atoms tidy) {
  return atoms_are_false(tidy) || (tidy.len > 1 && linear_empty(tidy));
}

static Atoms sides_of(Atom atom) {
  const Atoms alone = atoms_with((Atoms){0}, atom);
  return atom_is_convex(atom) ? as_inequalities(alone) : alone;
}

Cases cases_all(void) { return (Cases){NEW(Atoms), 1, 1}; }

Cases cases_outside(Atoms within, Atoms excluded) {
  Cases cases = {0};
  if (refuted(atoms_tidy(atoms_and(within, excluded)))) {
    PUSH(cases, within);
    return cases;
  }
  EACH (atom, excluded) {
    const Atoms sides = atoms_contain(within, *atom) ? (Atoms){0} : sides_of(*atom);
    EACH (side, sides) {
      const Mark mark = mem_mark();
      const Atoms outside = atoms_tidy(atoms_with(within, atom_not(*side)));
      if (refuted(outside)) {
        mem_release(mark);
        continue;
      }
      PUSH(cases, outside);
      within = atoms_with(within, *side);
    }
  }
  return cases;
}

bool cases_subtract(Cases *cases, Cases excluded, int limit) {
  EACH (exclusion, excluded) {
    Cases rest = {0};
    EACH (within, *cases) {
      if (exclusion->len > within->len + limit)
        return false;
      const Cases outside = cases_outside(*within, *exclusion);
      APPEND(rest, outside);
      if (rest.len > limit || !budget_left())
        return false;
    }
    *cases = rest;
  }
  return true;
}

bool case_within(Atoms inner, Atoms outer) {
  Oracle oracle = oracle_open(inner);
  bool within = true;
  EACH (atom, outer)
    within = within && oracle_entails(&oracle, *atom);
  oracle_close(&oracle);
  return within;
}

/* Adds the atoms of `own` that `other` entails, and returns how many it does not. */
static int add_shared(Atoms own, Atoms other, Atoms *shared) {
  int unshared = 0;
  Oracle oracle = oracle_open(other);
  EACH (atom, own) {
    const bool verbatim = atoms_contain(other, *atom);
    const Atoms sides = sides_of(*atom);
    EACH (side, sides)
      if (verbatim || (poly_is_linear(side->poly) && oracle_entails(&oracle, *side)))
        PUSH(*shared, *side);
      else
        unshared++;
  }
  oracle_close(&oracle);
  return unshared;
}

static bool find_union(Atoms a, Atoms b, Atoms *united) {
  Atoms envelope = {0};
  const int only_a = add_shared(a, b, &envelope);
  const int only_b = only_a ? add_shared(b, a, &envelope) : 1;
  if (!only_a || !only_b) {
    *united = only_a ? b : a;
    return true;
  }
  if (only_a > MOST_UNSHARED || only_b > MOST_UNSHARED)
    return false;
  envelope = atoms_tidy(envelope);
  const Cases gaps = cases_outside(envelope, a);
  EACH (gap, gaps)
    if (add_shared(b, *gap, &(Atoms){0}))
      return false;
  *united = linear_minimise(envelope);
  return true;
}

bool cases_unite(Atoms a, Atoms b, Atoms *united) {
  const Mark mark = mem_mark();
  const bool found = find_union(a, b, united);
  if (!found)
    mem_release(mark);
  return found;
}
