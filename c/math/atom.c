#include "math/atom.h"

#include "base/budget.h"
#include "base/set.h"

#include <stdlib.h>

static Atom decided(bool truth) { return (Atom){poly_int(truth ? 0 : -1), REL_GE}; }

static bool sign_satisfies(int sign, Rel rel) {
  return rel == REL_GE ? sign >= 0 : (sign == 0) == (rel == REL_EQ);
}

Atom atom_of(Poly poly, Rel rel) {
  if (poly_is_constant(poly))
    return decided(sign_satisfies(num_sign(poly.constant), rel));
  Num divisor = poly_content(poly);
  if (rel != REL_GE) {
    if (!num_is(num_mod(poly.constant, divisor), 0))
      return decided(rel == REL_NE);
    if (num_sign(poly.at[0].coef) < 0)
      divisor = num_neg(divisor);
  }
  return (Atom){poly_divide(poly, divisor), rel};
}

Atom atom_ge(Poly left, Poly right) { return atom_of(poly_sub(left, right), REL_GE); }
Atom atom_gt(Poly left, Poly right) { return atom_ge(left, poly_plus(right, 1)); }
Atom atom_eq(Poly left, Poly right) { return atom_of(poly_sub(left, right), REL_EQ); }

Atom atom_not(Atom atom) {
  if (atom.rel == REL_GE)
    return atom_gt(poly_int(0), atom.poly);
  return atom_of(atom.poly, atom.rel == REL_EQ ? REL_NE : REL_EQ);
}

Atom atom_subst(Atom atom, Subst subst) { return atom_of(poly_subst(atom.poly, subst), atom.rel); }

bool atom_is_true(Atom atom) { return !atom.poly.len && num_sign(atom.poly.constant) >= 0; }
bool atom_is_false(Atom atom) { return !atom.poly.len && num_sign(atom.poly.constant) < 0; }
bool atom_equal(Atom a, Atom b) { return a.rel == b.rel && poly_equal(a.poly, b.poly); }

bool atom_holds(Atom atom, Valuation value_of, const void *context) {
  return sign_satisfies(num_sign(poly_eval(atom.poly, value_of, context)), atom.rel);
}

/* An atom in normal form, with the sign that makes its first coefficient positive. */
typedef struct {
  Atom atom;
  Poly oriented;
  bool flipped;
} Oriented;

static int compare_oriented(const void *a, const void *b) {
  return poly_order(((const Oriented *)a)->oriented, ((const Oriented *)b)->oriented);
}

/* Of parallel atoms in ascending order, the one that excludes the value `-constant`. */
static bool excluded(const Oriented *group, int count, Num constant) {
  for (int i = 0; i < count; i++)
    if (group[i].atom.rel == REL_NE && num_equal(group[i].oriented.constant, constant))
      return true;
  return false;
}

/* Parallel atoms say p + lower >= 0, p + upper <= 0 and p + c != 0. False if they conflict. */
static bool merge_parallel(const Oriented *group, int count, Atoms *merged) {
  Poly lower = group->oriented, upper = group->oriented;
  bool has_lower = false, has_upper = false;
  for (const Oriented *item = group; item < group + count; item++) {
    const Rel rel = item->atom.rel;
    if (!has_lower && (rel == REL_EQ || (rel == REL_GE && !item->flipped))) {
      lower = item->oriented;
      has_lower = true;
    }
    if (rel == REL_EQ || item->flipped) {
      upper = item->oriented;
      has_upper = true;
    }
  }
  while (has_lower && excluded(group, count, lower.constant))
    lower = poly_plus(lower, -1);
  while (has_upper && excluded(group, count, upper.constant))
    upper = poly_plus(upper, 1);
  const int width = has_lower && has_upper ? num_cmp(lower.constant, upper.constant) : 1;
  if (has_lower)
    PUSH(*merged, (Atom){lower, width ? REL_GE : REL_EQ});
  if (has_upper && width)
    PUSH(*merged, (Atom){poly_neg(upper), REL_GE});
  for (const Oriented *item = group; item < group + count; item++)
    if (item->atom.rel == REL_NE &&
        (!has_lower || num_cmp(item->oriented.constant, lower.constant) < 0) &&
        (!has_upper || num_cmp(item->oriented.constant, upper.constant) > 0) &&
        !(merged->len && atom_equal(merged->at[merged->len - 1], item->atom)))
      PUSH(*merged, item->atom);
  return width >= 0;
}

static Atoms false_atoms(void) {
  Atoms atoms = {0};
  PUSH(atoms, decided(false));
  return atoms;
}

Atoms atoms_tidy(Atoms atoms) {
  budget_spend(1 + 8 * (Work)atoms.len);
  Oriented *items = NEW_ARRAY(Oriented, atoms.len);
  int count = 0;
  EACH (given, atoms) {
    const Atom atom = atom_of(given->poly, given->rel);
    if (atom_is_false(atom))
      return false_atoms();
    if (atom_is_true(atom))
      continue;
    const bool flipped = num_sign(atom.poly.at[0].coef) < 0;
    items[count++] = (Oriented){atom, flipped ? poly_neg(atom.poly) : atom.poly, flipped};
  }
  qsort(items, (size_t)count, sizeof(Oriented), compare_oriented);
  Atoms tidy = {NEW_ARRAY(Atom, count), 0, count};
  for (int first = 0, end = 0; first < count; first = end) {
    end = first + 1;
    while (end < count && poly_parallel(items[first].oriented, items[end].oriented))
      end++;
    if (end == first + 1)
      PUSH(tidy, items[first].atom);
    else if (!merge_parallel(items + first, end - first, &tidy))
      return false_atoms();
  }
  tidy.cap = tidy.len;
  return tidy;
}

bool atoms_are_false(Atoms atoms) { return atoms.len == 1 && atom_is_false(atoms.at[0]); }

bool atoms_contain(Atoms atoms, Atom atom) {
  budget_spend(atoms.len / 2);
  EACH (other, atoms)
    if (atom_equal(*other, atom))
      return true;
  return false;
}

Atoms atoms_and(Atoms a, Atoms b) {
  Atoms both = {NEW_ARRAY(Atom, a.len + b.len), 0, a.len + b.len};
  APPEND(both, a);
  APPEND(both, b);
  return both;
}

Atoms atoms_with(Atoms atoms, Atom atom) { return atoms_and(atoms, (Atoms){&atom, 1, 1}); }

Atoms atoms_subst(Atoms atoms, Subst subst) {
  const Atoms result = CLONE(atoms);
  EACH (atom, result)
    *atom = atom_subst(*atom, subst);
  return result;
}

Vars atoms_vars(Atoms atoms) {
  int terms = 0;
  EACH (atom, atoms)
    terms += atom->poly.len;
  budget_spend(terms);
  Vars vars = {NEW_ARRAY(Var, terms), 0, terms};
  EACH (atom, atoms)
    poly_collect_vars(atom->poly, &vars);
  return set_of(vars);
}

void atoms_key(Atoms atoms, Text *key) {
  EACH (atom, atoms) {
    text_add_bytes(key, &">=!"[atom->rel], 1);
    poly_key(atom->poly, key);
  }
  text_add(key, ";");
}

const char *atom_string(Atom atom, Naming name_of, const void *context) {
  Terms positive = {0};
  EACH (term, atom.poly)
    if (num_sign(term->coef) > 0)
      PUSH(positive, *term);
  Poly left = poly_of_terms(positive, num(0));
  Poly right = poly_sub(left, atom.poly);
  const bool mirrored = !left.len && right.len;
  if (mirrored) {
    left = (Poly){num(0), right.at, right.len};
    right = poly_num(atom.poly.constant);
  }
  const char *order = mirrored ? "<=" : ">=";
  if (atom.rel == REL_GE && right.len && num_is(right.constant, 1)) {
    order = ">";
    right.constant = num(0);
  }
  const char *equality = atom.rel == REL_EQ ? "=" : "!=";
  return str_format("%s %s %s", poly_string(left, name_of, context),
                    atom.rel == REL_GE ? order : equality, poly_string(right, name_of, context));
}

const char *atoms_string(Atoms atoms, Naming name_of, const void *context) {
  Text text = {0};
  EACH (atom, atoms)
    text_printf(&text, "%s%s", text.len ? " && " : "", atom_string(*atom, name_of, context));
  return atoms.len ? text_string(&text) : "0 = 0";
}

const char *cases_string(Cases cases, Naming name_of, const void *context) {
  Text text = {0};
  EACH (atoms, cases) {
    const bool bracketed = cases.len > 1 && atoms->len > 1;
    text_printf(&text, "%s%s%s%s", text.len ? " || " : "", bracketed ? "(" : "",
                atoms_string(*atoms, name_of, context), bracketed ? ")" : "");
  }
  return text_string(&text);
}
