#include "math/polyhedra.h"

#include "base/budget.h"
#include "base/set.h"

#include <ppl_c.h>
#include <pthread.h>

/* PPL's own measure of work for one conversion, and what such a conversion is charged. */
enum { WEIGHT_LIMIT = 1500000, WORK_OF_TIMEOUT = 600000, WORK_PER_COEFFICIENT = 120 };

/* PPL has global state, so one thread uses it at a time. */
static pthread_mutex_t ppl_lock = PTHREAD_MUTEX_INITIALIZER;

typedef struct {
  Vars vars; /* dimension i stands for vars.at[i] */
  ppl_Coefficient_t coefficient;
  mpz_t integer;
  bool failed;
} Space;

static bool succeeded(Space *space, int status) {
  space->failed |= status < 0;
  return !space->failed;
}

static void space_open(Space *space, Vars vars) {
  static bool initialised;
  pthread_mutex_lock(&ppl_lock);
  if (!initialised) {
    ppl_initialize();
    ppl_restore_pre_PPL_rounding();
    initialised = true;
  }
  *space = (Space){.vars = vars};
  mpz_init(space->integer);
  if (ppl_new_Coefficient(&space->coefficient) < 0)
    mem_exhausted();
  ppl_set_deterministic_timeout(WEIGHT_LIMIT, 0);
}

static bool space_close(Space *space) {
  ppl_reset_deterministic_timeout();
  ppl_delete_Coefficient(space->coefficient);
  mpz_clear(space->integer);
  pthread_mutex_unlock(&ppl_lock);
  if (space->failed)
    budget_spend(WORK_OF_TIMEOUT);
  return !space->failed;
}

static ppl_Coefficient_t coefficient_of(Space *space, Num value) {
  NumView view;
  mpz_set(space->integer, num_view(value, &view));
  succeeded(space, ppl_assign_Coefficient_from_mpz_t(space->coefficient, space->integer));
  return space->coefficient;
}

/* The number that a PPL call with this status left in the space's coefficient. */
static Num fetched(Space *space, int status) {
  budget_spend(WORK_PER_COEFFICIENT);
  if (!succeeded(space, status) ||
      !succeeded(space, ppl_Coefficient_to_mpz_t(space->coefficient, space->integer)))
    return num(0);
  return num_from_mpz(space->integer);
}

static void add_atom(Space *space, ppl_Polyhedron_t polyhedron, Atom atom) {
  ppl_Linear_Expression_t sum = NULL;
  ppl_Constraint_t constraint = NULL;
  budget_spend(WORK_PER_COEFFICIENT * (Work)(space->vars.len + 4));
  if (!succeeded(space, ppl_new_Linear_Expression_with_dimension(&sum, (size_t)space->vars.len)))
    return;
  EACH (term, atom.poly)
    succeeded(space, ppl_Linear_Expression_add_to_coefficient(
                         sum, (size_t)set_find(space->vars, term->var),
                         coefficient_of(space, term->coef)));
  succeeded(space, ppl_Linear_Expression_add_to_inhomogeneous(
                       sum, coefficient_of(space, atom.poly.constant)));
  const enum ppl_enum_Constraint_Type type =
      atom.rel == REL_EQ ? PPL_CONSTRAINT_TYPE_EQUAL : PPL_CONSTRAINT_TYPE_GREATER_OR_EQUAL;
  if (succeeded(space, ppl_new_Constraint(&constraint, sum, type)))
    succeeded(space, ppl_Polyhedron_add_constraint(polyhedron, constraint));
  ppl_delete_Constraint(constraint);
  ppl_delete_Linear_Expression(sum);
}

static ppl_Polyhedron_t polyhedron_of(Space *space, Atoms atoms) {
  ppl_Polyhedron_t polyhedron = NULL;
  succeeded(space,
            ppl_new_C_Polyhedron_from_space_dimension(&polyhedron, (size_t)space->vars.len, 0));
  for (int i = 0; i < atoms.len && !space->failed; i++)
    add_atom(space, polyhedron, atoms.at[i]);
  return polyhedron;
}

static Generator generator_of(Space *space, ppl_const_Generator_t generator) {
  Terms terms = {0};
  for (int i = 0; i < space->vars.len; i++) {
    const int status = ppl_Generator_coefficient(generator, (size_t)i, space->coefficient);
    PUSH(terms, (Term){fetched(space, status), space->vars.at[i], 1, NULL});
  }
  Generator result = {GENERATOR_RAY, poly_of_terms(terms, num(0)), num(1)};
  const int type = ppl_Generator_type(generator);
  if (type == PPL_GENERATOR_TYPE_LINE)
    result.kind = GENERATOR_LINE;
  if (type == PPL_GENERATOR_TYPE_POINT) {
    result.kind = GENERATOR_POINT;
    result.divisor = fetched(space, ppl_Generator_divisor(generator, space->coefficient));
  }
  return result;
}

static Generators read_generators(Space *space, ppl_const_Generator_System_t system) {
  Generators generators = {0};
  ppl_Generator_System_const_iterator_t at = NULL, end = NULL;
  if (succeeded(space, ppl_new_Generator_System_const_iterator(&at)) &&
      succeeded(space, ppl_new_Generator_System_const_iterator(&end))) {
    ppl_Generator_System_begin(system, at);
    ppl_Generator_System_end(system, end);
    while (!ppl_Generator_System_const_iterator_equal_test(at, end)) {
      ppl_const_Generator_t generator;
      ppl_Generator_System_const_iterator_dereference(at, &generator);
      PUSH(generators, generator_of(space, generator));
      ppl_Generator_System_const_iterator_increment(at);
    }
  }
  ppl_delete_Generator_System_const_iterator(at);
  ppl_delete_Generator_System_const_iterator(end);
  return generators;
}

bool polyhedron_generators(Atoms atoms, Generators *generators) {
  if (!budget_left())
    return false;
  Space space;
  space_open(&space, atoms_vars(atoms));
  ppl_Polyhedron_t polyhedron = polyhedron_of(&space, atoms);
  ppl_const_Generator_System_t system;
  if (!space.failed &&
      succeeded(&space, ppl_Polyhedron_get_minimized_generators(polyhedron, &system)))
    *generators = read_generators(&space, system);
  ppl_delete_Polyhedron(polyhedron);
  return space_close(&space);
}

static Atom atom_of_constraint(Space *space, ppl_const_Constraint_t constraint) {
  Terms terms = {0};
  for (int i = 0; i < space->vars.len; i++) {
    const int status = ppl_Constraint_coefficient(constraint, (size_t)i, space->coefficient);
    PUSH(terms, (Term){fetched(space, status), space->vars.at[i], 1, NULL});
  }
  const int status = ppl_Constraint_inhomogeneous_term(constraint, space->coefficient);
  const bool equation = ppl_Constraint_type(constraint) == PPL_CONSTRAINT_TYPE_EQUAL;
  return atom_of(poly_of_terms(terms, fetched(space, status)), equation ? REL_EQ : REL_GE);
}

static Atoms read_constraints(Space *space, ppl_const_Constraint_System_t system) {
  Atoms atoms = {0};
  ppl_Constraint_System_const_iterator_t at = NULL, end = NULL;
  if (succeeded(space, ppl_new_Constraint_System_const_iterator(&at)) &&
      succeeded(space, ppl_new_Constraint_System_const_iterator(&end))) {
    ppl_Constraint_System_begin(system, at);
    ppl_Constraint_System_end(system, end);
    while (!ppl_Constraint_System_const_iterator_equal_test(at, end)) {
      ppl_const_Constraint_t constraint;
      ppl_Constraint_System_const_iterator_dereference(at, &constraint);
      PUSH(atoms, atom_of_constraint(space, constraint));
      ppl_Constraint_System_const_iterator_increment(at);
    }
  }
  ppl_delete_Constraint_System_const_iterator(at);
  ppl_delete_Constraint_System_const_iterator(end);
  return atoms;
}

bool polyhedron_hull(Atoms a, Atoms b, Atoms *hull) {
  if (!budget_left())
    return false;
  Space space;
  space_open(&space, set_union(atoms_vars(a), atoms_vars(b)));
  ppl_Polyhedron_t first = polyhedron_of(&space, a), second = polyhedron_of(&space, b);
  ppl_const_Constraint_System_t system;
  if (!space.failed && succeeded(&space, ppl_Polyhedron_poly_hull_assign(first, second)) &&
      succeeded(&space, ppl_Polyhedron_get_minimized_constraints(first, &system)))
    *hull = read_constraints(&space, system);
  if (space.failed)
    *hull = (Atoms){0};
  ppl_delete_Polyhedron(first);
  ppl_delete_Polyhedron(second);
  return space_close(&space);
}
