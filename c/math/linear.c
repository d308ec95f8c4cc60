#include "math/linear.h"

#include "base/budget.h"
#include "base/set.h"

#include <stdlib.h>

/* How many fractional solutions an emptiness test branches on. */
enum { BRANCH_LIMIT = 6 };

Atoms linear_part(Atoms atoms) {
  Atoms convex = {atoms.at, 0, 0}; /* shares the atoms until one is left out */
  while (convex.len < atoms.len && atom_is_convex(atoms.at[convex.len]))
    convex.len++;
  for (int i = convex.len; i < atoms.len; i++)
    if (atom_is_convex(atoms.at[i]))
      PUSH(convex, atoms.at[i]);
  return convex;
}

static int root_of(int *parent, int item) {
  while (parent[item] != item)
    item = parent[item] = parent[parent[item]];
  return item;
}

/* A union-find forest on the positions in `vars`, which joins the variables of each atom. */
static int *connect(Atoms atoms, Vars vars) {
  int *parent = set_range(vars.len).at;
  budget_spend(4 * (Work)(atoms.len + vars.len));
  EACH (atom, atoms)
    EACH (term, atom->poly)
      for (int i = 0; i < term->degree; i++) {
        const int first = root_of(parent, set_find(vars, atom->poly.at[0].var));
        parent[root_of(parent, set_find(vars, term_factor(term, i)))] = first;
      }
  return parent;
}

Cases linear_blocks(Atoms atoms) {
  const Vars vars = atoms_vars(atoms);
  int *parent = connect(atoms, vars);
  int *block_of = NEW_ARRAY(int, vars.len + 1); /* from 1; the last is for constant atoms */
  Cases blocks = {0};
  EACH (atom, atoms) {
    const int root =
        atom->poly.len ? root_of(parent, set_find(vars, atom->poly.at[0].var)) : vars.len;
    if (!block_of[root]) {
      PUSH(blocks, (Atoms){0});
      block_of[root] = blocks.len;
    }
    PUSH(blocks.at[block_of[root] - 1], *atom);
  }
  return blocks;
}

Atoms linear_relevant(Atoms atoms, Vars vars) {
  const Vars all = atoms_vars(atoms);
  int *parent = connect(atoms, all);
  bool *wanted = NEW_ARRAY(bool, all.len);
  EACH (var, vars)
    if (set_has(all, *var))
      wanted[root_of(parent, set_find(all, *var))] = true;
  Atoms relevant = {0};
  EACH (atom, atoms)
    if (!atom->poly.len || wanted[root_of(parent, set_find(all, atom->poly.at[0].var))])
      PUSH(relevant, *atom);
  return relevant;
}

/* `sign * p` over the oracle's unknowns; false if it has another variable. */
static bool translate(const Oracle *oracle, Poly p, int sign, Poly *translated) {
  Term *terms = NEW_ARRAY(Term, p.len);
  for (int i = 0; i < p.len; i++) {
    terms[i] =
        (Term){num_mul(num(sign), p.at[i].coef), set_find(oracle->vars, p.at[i].var), 1, NULL};
    if (terms[i].var < 0 || p.at[i].degree > 1)
      return false;
  }
  *translated = (Poly){num_mul(num(sign), p.constant), terms, p.len};
  return true;
}

static Var assume(const Oracle *oracle, Atom atom) {
  const Mark mark = mem_mark();
  Poly row = {0};
  translate(oracle, atom.poly, 1, &row);
  const Var slack = lp_require(oracle->lp, row, atom.rel);
  mem_release(mark);
  return slack;
}

/* An oracle that knows the variables and the equations of `atoms`. */
static Oracle open_on_equations(Atoms atoms) {
  const Oracle oracle = {lp_new(), atoms_vars(atoms)};
  budget_spend(20);
  for (int i = 0; i < oracle.vars.len; i++)
    lp_add_unknown(oracle.lp, false);
  EACH (atom, atoms)
    if (atom->rel == REL_EQ && atom_is_convex(*atom))
      assume(&oracle, *atom);
  return oracle;
}

Oracle oracle_open(Atoms atoms) {
  const Oracle oracle = open_on_equations(atoms);
  EACH (atom, atoms)
    if (atom->rel == REL_GE && atom_is_convex(*atom))
      assume(&oracle, *atom);
  return oracle;
}

void oracle_close(Oracle *oracle) {
  lp_free(oracle->lp);
  oracle->lp = NULL;
}

Maximum oracle_maximum(const Oracle *oracle, Poly linear) {
  Poly negated;
  Rat least;
  if (!translate(oracle, linear, -1, &negated)) {
    const LpResult feasible = lp_solve(oracle->lp);
    return (Maximum){.kind = feasible == LP_SOLVED ? LP_UNBOUNDED : feasible};
  }
  const LpResult kind = lp_minimise(oracle->lp, negated, &least);
  return (Maximum){kind, kind == LP_SOLVED ? num_floor_div(num_neg(least.num), least.den) : num(0)};
}

static bool at_most(const Oracle *oracle, Poly p, int limit) {
  const Mark mark = mem_mark();
  const Maximum maximum = oracle_maximum(oracle, p);
  mem_release(mark);
  return maximum.kind == LP_INFEASIBLE ||
         (maximum.kind == LP_SOLVED && num_cmp(maximum.value, num(limit)) <= 0);
}

bool oracle_entails(const Oracle *oracle, Atom atom) {
  if (atom.rel == REL_NE)
    return at_most(oracle, atom.poly, -1) || at_most(oracle, poly_neg(atom.poly), -1);
  return at_most(oracle, poly_neg(atom.poly), 0) &&
         (atom.rel == REL_GE || at_most(oracle, atom.poly, 0));
}

/* Whether branching on fractional values refutes every integer solution. */
static bool refuted(Lp *lp, int unknowns, int *branches) {
  const LpResult result = lp_solve(lp);
  if (result != LP_SOLVED)
    return result == LP_INFEASIBLE;
  Var var = 0;
  while (var < unknowns && num_is(lp_value(lp, var).den, 1))
    var++;
  if (var == unknowns || (*branches)-- <= 0)
    return false;
  const Rat value = lp_value(lp, var);
  const Poly above = poly_sub(poly_var(var), poly_num(num_ceil_div(value.num, value.den)));
  Lp *other = lp_copy(lp);
  lp_require(other, above, REL_GE);
  const bool upper_refuted = refuted(other, unknowns, branches);
  lp_free(other);
  lp_require(lp, poly_plus(poly_neg(above), -1), REL_GE);
  return upper_refuted && refuted(lp, unknowns, branches);
}

static bool has_only_units(Atoms atoms) {
  EACH (atom, atoms)
    EACH (term, atom->poly)
      if (!num_is(term->coef, 1) && !num_is(term->coef, -1))
        return false;
  return true;
}

/* Substitutes the variables that equations define, so that rounding can expose divisibility. */
static Atoms without_defined_variables(Atoms atoms) {
  for (int i = 0; i < atoms.len && budget_left(); i++) {
    const Poly equation = atoms.at[i].poly;
    for (int j = 0; atoms.at[i].rel == REL_EQ && j < equation.len; j++) {
      const Term *term = &equation.at[j];
      if (!num_is(num_abs(term->coef), 1))
        continue;
      Assign solved = {term->var,
                       poly_combine(num(1), poly_var(term->var), num_neg(term->coef), equation)};
      atoms = atoms_subst(atoms, (Subst){&solved, 1, 1});
      break;
    }
  }
  return atoms_tidy(atoms);
}

bool linear_empty(Atoms atoms) {
  const Mark mark = mem_mark();
  Atoms convex = linear_part(atoms);
  if (!has_only_units(convex))
    convex = without_defined_variables(convex);
  Oracle oracle = oracle_open(convex);
  int branches = BRANCH_LIMIT;
  const bool empty = refuted(oracle.lp, oracle.vars.len, &branches);
  oracle_close(&oracle);
  mem_release(mark);
  return empty;
}

static Oracle open_around(Atoms atoms, Poly question) {
  Vars vars = {0};
  poly_collect_vars(question, &vars);
  return oracle_open(linear_relevant(atoms, vars));
}

Maximum linear_maximum(Atoms atoms, Poly linear) {
  if (poly_is_constant(linear))
    return (Maximum){LP_SOLVED, linear.constant};
  const Mark mark = mem_mark();
  Oracle oracle = open_around(atoms, linear);
  const Maximum maximum = oracle_maximum(&oracle, linear);
  oracle_close(&oracle);
  mem_release(mark);
  return maximum;
}

bool linear_entails(Atoms atoms, Atom atom) {
  if (atoms_contain(atoms, atom))
    return true;
  const Mark mark = mem_mark();
  Oracle oracle = open_around(atoms, atom.poly);
  const bool entailed = oracle_entails(&oracle, atom);
  oracle_close(&oracle);
  mem_release(mark);
  return entailed;
}

static int complexity(const Atom *atom) {
  int size = 0;
  EACH (term, atom->poly)
    size += 2 + num_bits(term->coef);
  return size;
}

static int simpler_first(const void *a, const void *b) {
  const int order = complexity(a) - complexity(b);
  return order ? order : poly_order(((const Atom *)a)->poly, ((const Atom *)b)->poly);
}

/* Adds the equations of the block that do not follow from simpler ones. */
static void keep_independent_equations(Atoms block, Atoms *kept) {
  Oracle oracle = {lp_new(), atoms_vars(block)};
  for (int i = 0; i < oracle.vars.len; i++)
    lp_add_unknown(oracle.lp, false);
  EACH (atom, block)
    if (atom->rel == REL_EQ && !oracle_entails(&oracle, *atom)) {
      assume(&oracle, *atom);
      PUSH(*kept, *atom);
    }
  oracle_close(&oracle);
}

/* Adds the atoms of the block that the others do not imply; false if it has no solution. */
static bool keep_needed(Atoms block, Atoms *kept) {
  qsort(block.at, (size_t)block.len, sizeof(Atom), simpler_first);
  Oracle oracle = open_on_equations(block);
  Var *slack = NEW_ARRAY(Var, block.len);
  for (int i = 0; i < block.len; i++)
    if (block.at[i].rel == REL_GE)
      slack[i] = assume(&oracle, block.at[i]);
  const bool empty = lp_solve(oracle.lp) == LP_INFEASIBLE;
  for (int i = block.len; !empty && i-- > 0;)
    if (block.at[i].rel == REL_GE && !lp_drop_if_implied(oracle.lp, slack[i]))
      PUSH(*kept, block.at[i]);
  oracle_close(&oracle);
  keep_independent_equations(block, kept);
  return !empty;
}

Atoms linear_minimise(Atoms atoms) {
  atoms = atoms_tidy(atoms);
  if (atoms.len < 3)
    return atoms;
  Atoms kept = {0};
  EACH (atom, atoms)
    if (!atom_is_convex(*atom))
      PUSH(kept, *atom);
  const Cases blocks = linear_blocks(linear_part(atoms));
  EACH (block, blocks)
    if (block->len < 3)
      APPEND(kept, *block);
    else if (!keep_needed(*block, &kept))
      PUSH(kept, atom_of(poly_int(-1), REL_GE));
  return atoms_tidy(kept);
}

Atoms linear_find_equations(Atoms atoms) {
  Atoms result = {0};
  const Cases blocks = linear_blocks(atoms);
  EACH (block, blocks) {
    if (block->len >= 3) {
      Oracle oracle = oracle_open(*block);
      EACH (atom, *block)
        if (atom->rel == REL_GE && at_most(&oracle, atom->poly, 0))
          atom->rel = REL_EQ;
      oracle_close(&oracle);
    }
    APPEND(result, *block);
  }
  return result;
}

Subst linear_sample(Atoms atoms, int depth) {
  const Oracle oracle = open_on_equations(atoms);
  const Poly margin = poly_var(lp_add_unknown(oracle.lp, true));
  lp_require(oracle.lp, poly_sub(poly_int(depth), margin), REL_GE);
  EACH (atom, atoms) {
    Poly row;
    if (atom->rel == REL_GE && translate(&oracle, atom->poly, 1, &row))
      lp_require(oracle.lp, poly_sub(row, margin), REL_GE);
  }
  Subst point = {0};
  if (lp_minimise(oracle.lp, poly_neg(margin), &(Rat){0}) == LP_SOLVED)
    for (int i = 0; i < oracle.vars.len; i++) {
      const Rat value = lp_value(oracle.lp, i);
      PUSH(point, (Assign){oracle.vars.at[i], poly_num(num_floor_div(value.num, value.den))});
    }
  lp_free(oracle.lp);
  return point;
}
