#include "read/logic.h"

enum { MAX_DISJOINT_CASES = 12, MAX_DISJOINT_ATOMS = 64, UNTIDY_ATOMS = 512 };

typedef enum { ATOM, ALL, ANY, NOT, EXISTS } Kind;

struct Formula {
  Kind kind;
  Atom atom;
  Formulas parts;
  Cases *cases[2]; /* once known: where it is false, and where it is true */
};

static Formula *formula_of(Kind kind, Formulas parts) {
  return mem_copy(&(Formula){.kind = kind, .parts = parts}, sizeof(Formula));
}

static Formulas listed(Formula *first, Formula *second) {
  Formulas parts = {0};
  PUSH(parts, first);
  if (second)
    PUSH(parts, second);
  return parts;
}

Formula *formula_compare(Poly left, Comparison comparison, Poly right) {
  const bool mirrored = comparison == CMP_LT || comparison == CMP_LE;
  const bool strict = comparison == CMP_LT || comparison == CMP_GT;
  const Poly difference = mirrored ? poly_sub(right, left) : poly_sub(left, right);
  const Rel rel = comparison == CMP_EQ ? REL_EQ : comparison == CMP_NE ? REL_NE : REL_GE;
  Formula *formula = formula_of(ATOM, (Formulas){0});
  formula->atom = atom_of(poly_plus(difference, strict ? -1 : 0), rel);
  return formula;
}

Formula *formula_constant(bool truth) { return formula_of(truth ? ALL : ANY, (Formulas){0}); }
Formula *formula_all(Formulas parts) { return formula_of(ALL, parts); }
Formula *formula_any(Formulas parts) { return formula_of(ANY, parts); }
Formula *formula_and(Formula *a, Formula *b) { return formula_of(ALL, listed(a, b)); }
Formula *formula_or(Formula *a, Formula *b) { return formula_of(ANY, listed(a, b)); }
Formula *formula_not(Formula *a) { return formula_of(NOT, listed(a, NULL)); }
Formula *formula_exists(Formula *body) { return formula_of(EXISTS, listed(body, NULL)); }

Formula *formula_if(Formula *condition, Formula *then, Formula *otherwise) {
  return formula_or(formula_and(condition, then), formula_and(formula_not(condition), otherwise));
}

typedef struct {
  Reader *reader;
  const char *at;
} Site;

static Cases only(Atoms atoms) { return (Cases){mem_copy(&atoms, sizeof atoms), 1, 1}; }

static void push_unless_false(Cases *cases, Atoms atoms) {
  atoms = atoms_tidy(atoms);
  if (!atoms_are_false(atoms))
    PUSH(*cases, atoms);
}

/* Negations are pushed to the atoms, so taking a part for true only adds runs. */
static Cases weakened(const Site *site, const char *cause) {
  reader_abstract(site->reader, site->at, cause, "a part of the guard is taken for true");
  return only((Atoms){0});
}

static Cases too_many(const Site *site) {
  return weakened(site, str_format("the condition has more than %d cases", MAX_CASES));
}

static Cases cases_where(const Site *site, Formula *formula, bool truth);

static Cases disjunction(const Site *site, Formulas parts, bool truth) {
  Cases all = {0};
  EACH (part, parts) {
    const Cases cases = cases_where(site, *part, truth);
    APPEND(all, cases);
    if (all.len > MAX_CASES)
      return too_many(site);
  }
  return all;
}

static Cases product(const Site *site, Cases left, Cases right) {
  Cases all = {0};
  EACH (a, left)
    EACH (b, right) {
      push_unless_false(&all, atoms_and(*a, *b));
      if (all.len > MAX_CASES || !reader_ok(site->reader, site->at)) {
        too_many(site);
        return left;
      }
    }
  return all;
}

/* The parts with one case come first: that takes linear time, and they are never given up. */
static Cases conjunction(const Site *site, Formulas parts, bool truth) {
  Atoms common = {0};
  EACH (part, parts) {
    const Cases cases = cases_where(site, *part, truth);
    if (cases.len == 1)
      APPEND(common, cases.at[0]);
  }
  Cases all = only(common.len > UNTIDY_ATOMS ? atoms_tidy(common) : common);
  EACH (part, parts) {
    const Cases cases = cases_where(site, *part, truth);
    if (cases.len != 1)
      all = product(site, all, cases);
  }
  return all;
}

static Cases expand(const Site *site, const Formula *formula, bool truth) {
  if (formula->kind == ATOM)
    return only(atoms_with((Atoms){0}, truth ? formula->atom : atom_not(formula->atom)));
  if (formula->kind == NOT)
    return cases_where(site, formula->parts.at[0], !truth);
  if (formula->kind == EXISTS)
    return truth ? cases_where(site, formula->parts.at[0], true)
                 : weakened(site, "the condition has a universal quantifier");
  return (formula->kind == ALL) == truth ? conjunction(site, formula->parts, truth)
                                         : disjunction(site, formula->parts, truth);
}

static Cases cases_where(const Site *site, Formula *formula, bool truth) {
  if (!reader_enter(site->reader, site->at))
    return (Cases){0};
  if (!formula->cases[truth]) {
    const Cases cases = expand(site, formula, truth);
    formula->cases[truth] = mem_copy(&cases, sizeof cases);
  }
  reader_leave(site->reader);
  return *formula->cases[truth];
}

Cases formula_cases(Reader *reader, const char *at, Formula *formula) {
  const Cases cases = cases_where(&(Site){reader, at}, formula, true);
  Cases tidy = {0};
  EACH (atoms, cases)
    if (reader_ok(reader, at))
      push_unless_false(&tidy, *atoms);
  return tidy;
}

/* Splits each piece by the first atom of `taken` that fails. */
static Cases without(Cases pieces, Atoms taken) {
  Cases rest = {0};
  EACH (piece, pieces) {
    if (atoms_are_false(atoms_tidy(atoms_and(*piece, taken)))) {
      PUSH(rest, *piece);
      continue;
    }
    for (int i = 0; i < taken.len && rest.len <= MAX_DISJOINT_CASES; i++)
      push_unless_false(
          &rest, atoms_with(atoms_and(*piece, (Atoms){taken.at, i, i}), atom_not(taken.at[i])));
  }
  return rest;
}

Cases cases_disjoint(Cases cases) {
  Cases disjoint = {0};
  EACH (atoms, cases) {
    if (atoms->len > MAX_DISJOINT_ATOMS)
      return cases;
    Cases pieces = only(*atoms);
    for (const Atoms *earlier = cases.at; earlier < atoms; earlier++) {
      pieces = without(pieces, *earlier);
      if (disjoint.len + pieces.len > MAX_DISJOINT_CASES)
        return cases;
    }
    APPEND(disjoint, pieces);
  }
  return disjoint;
}
