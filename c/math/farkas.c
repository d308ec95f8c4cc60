/* A domain is a product of independent blocks, so a form is non-negative on it exactly if it does
 * not depend on any unconstrained variable, and its constant and its minima on the blocks add up to
 * at least 0. The minimum of  c.x  on a block is at least m
 *
 *  - if c = sum of multiples of the block's atoms a.x + b >= 0, and m = -(the same sum of the b);
 * or, which is the dual,
 *  - if c.p >= m at each of its points, c.r >= 0 on each ray, and c.l = 0 on each line.
 *
 * The second needs no multipliers, and so is taken where PPL finds few generators. */
#include "math/farkas.h"

#include "base/budget.h"
#include "base/set.h"
#include "math/polyhedra.h"

#include <stdlib.h>

enum { GENERATOR_DIMENSIONS = 6 };

typedef struct {
  Atoms atoms;
  Vars vars;
  bool converted;
  Generators generators; /* empty if multipliers are to be used */
} Block;

struct Domain {
  Vars vars;
  int *block_of; /* for each of `vars` */
  VEC(Block) blocks;
};

Domain *domain_of(Atoms atoms) {
  Domain *domain = NEW(Domain);
  domain->vars = atoms_vars(atoms);
  domain->block_of = NEW_ARRAY(int, domain->vars.len);
  const Cases blocks = linear_blocks(atoms);
  EACH (block, blocks) {
    const Vars vars = atoms_vars(*block);
    EACH (var, vars)
      domain->block_of[set_find(domain->vars, *var)] = domain->blocks.len;
    PUSH(domain->blocks, (Block){.atoms = *block, .vars = vars});
  }
  return domain;
}

void form_add(Form *form, Num weight, Poly linear, Var unknown) {
  if (!num_is(linear.constant, 0))
    PUSH(*form, (Summand){ONE, unknown, num_mul(weight, linear.constant)});
  EACH (term, linear)
    PUSH(*form, (Summand){term->var, unknown, num_mul(weight, term->coef)});
}

Quotient form_value(Form form, const Lp *lp) {
  Num den = num(1), constant = num(0);
  EACH (summand, form)
    den = num_lcm(den, lp_value(lp, summand->unknown).den);
  Terms terms = {0};
  EACH (summand, form) {
    const Rat value = lp_value(lp, summand->unknown);
    const Num coef = num_mul(summand->weight, num_mul(value.num, num_floor_div(den, value.den)));
    if (summand->var == ONE)
      constant = num_add(constant, coef);
    else
      PUSH(terms, (Term){coef, summand->var, 1, NULL});
  }
  return (Quotient){poly_of_terms(terms, constant), den};
}

static int by_variable(const void *a, const void *b) {
  const Var x = ((const Summand *)a)->var, y = ((const Summand *)b)->var;
  return (x > y) - (x < y);
}

/* The non-zero coefficient of each variable, and of ONE, as a polynomial over the unknowns. */
static Subst coefficients_of(Form form) {
  Subst coefficients = {0};
  if (form.len > 1)
    qsort(form.at, (size_t)form.len, sizeof(Summand), by_variable);
  for (int i = 0; i < form.len;) {
    const Var var = form.at[i].var;
    Terms terms = {0};
    Num constant = num(0);
    for (; i < form.len && form.at[i].var == var; i++)
      if (form.at[i].unknown == ONE)
        constant = num_add(constant, form.at[i].weight);
      else
        PUSH(terms, (Term){form.at[i].weight, form.at[i].unknown, 1, NULL});
    const Poly coefficient = poly_of_terms(terms, constant);
    if (coefficient.len || !num_is(constant, 0))
      PUSH(coefficients, (Assign){var, coefficient});
  }
  return coefficients;
}

static Poly coefficient(Subst coefficients, Var var) {
  const Poly *found = subst_find(coefficients, var);
  return found ? *found : poly_int(0);
}

static void convert(Block *block) {
  block->converted = true;
  mem_pin();
  Generators generators = {0};
  if (block->atoms.len > 1 && block->vars.len <= GENERATOR_DIMENSIONS &&
      polyhedron_generators(block->atoms, &generators) &&
      generators.len <= block->atoms.len + block->vars.len)
    block->generators = generators;
}

static Poly minimum_by_multipliers(Lp *lp, const Block *block, Subst coefficients) {
  Terms *combined = NEW_ARRAY(Terms, block->vars.len), minimum = {0};
  EACH (atom, block->atoms) {
    const Var multiplier = lp_add_unknown(lp, atom->rel == REL_GE);
    PUSH(minimum, (Term){num_neg(atom->poly.constant), multiplier, 1, NULL});
    EACH (term, atom->poly)
      PUSH(combined[set_find(block->vars, term->var)], (Term){term->coef, multiplier, 1, NULL});
  }
  for (int i = 0; i < block->vars.len; i++) {
    const Poly wanted = coefficient(coefficients, block->vars.at[i]);
    lp_require(lp, poly_sub(wanted, poly_of_terms(combined[i], num(0))), REL_EQ);
  }
  return poly_of_terms(minimum, num(0));
}

static Poly minimum_by_generators(Lp *lp, const Block *block, Subst coefficients) {
  Quotients at_points = {0};
  EACH (generator, block->generators) {
    Poly value = poly_int(0);
    EACH (term, generator->vector)
      value = poly_combine(num(1), value, term->coef, coefficient(coefficients, term->var));
    if (generator->kind == GENERATOR_POINT)
      PUSH(at_points, (Quotient){value, generator->divisor});
    else
      lp_require(lp, value, generator->kind == GENERATOR_RAY ? REL_GE : REL_EQ);
  }
  if (at_points.len == 1 && num_is(at_points.at[0].den, 1))
    return at_points.at[0].poly;
  const Poly minimum = poly_var(lp_add_unknown(lp, false));
  EACH (point, at_points)
    lp_require(lp, poly_combine(num(1), point->poly, num_neg(point->den), minimum), REL_GE);
  return minimum;
}

void farkas_require(Lp *lp, Domain *domain, Form form) {
  const Mark mark = mem_mark();
  const Subst coefficients = coefficients_of(form);
  Ints touched = {0};
  EACH (entry, coefficients) {
    const int place = set_find(domain->vars, entry->var);
    if (place >= 0)
      PUSH(touched, domain->block_of[place]);
    else if (entry->var != ONE)
      lp_require(lp, entry->value, REL_EQ);
  }
  touched = set_of(touched);
  const Poly constant = coefficient(coefficients, ONE);
  Terms least = {0};
  Num least_constant = constant.constant;
  APPEND(least, constant);
  EACH (index, touched) {
    Block *block = &domain->blocks.at[*index];
    if (!block->converted)
      convert(block);
    const Poly minimum = block->generators.len ? minimum_by_generators(lp, block, coefficients)
                                               : minimum_by_multipliers(lp, block, coefficients);
    APPEND(least, minimum);
    least_constant = num_add(least_constant, minimum.constant);
  }
  lp_require(lp, poly_of_terms(least, least_constant), REL_GE);
  mem_release(mark);
}
