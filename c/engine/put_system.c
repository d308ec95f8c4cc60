/* A Crs as the system term that maxcore_clauses describes. */
#include "engine/terms.h"

static bool unify_var(term_t term, Var var) {
  if (!var_is_local(var))
    return PL_unify_integer(term, var);
  const term_t index = unify_compound(term, "t", 1);
  return index && PL_unify_integer(index, var - FIRST_LOCAL);
}

static bool unify_vars(term_t term, Vars vars) {
  return UNIFY_LIST(term, vars, unify_var(head, *item));
}

static bool unify_term(term_t pair, const Term *term) {
  const Vars factors = {.at = (Var *)(term->degree > 1 ? term->factors : &term->var),
                        .len = term->degree};
  const term_t parts = unify_compound(pair, "-", 2);
  return parts && unify_vars(parts, factors) && unify_num(parts + 1, term->coef);
}

static bool unify_poly(term_t term, Poly poly) {
  const Terms terms = {.at = (Term *)poly.at, .len = poly.len};
  if (num_is(poly.constant, 0))
    return UNIFY_LIST(term, terms, unify_term(head, item));
  const term_t cell = unify_compound(term, "[|]", 2);
  return cell && unify_term(cell, &(Term){.coef = poly.constant}) &&
         UNIFY_LIST(cell + 1, terms, unify_term(head, item));
}

static bool unify_polys(term_t term, Polys polys) {
  return UNIFY_LIST(term, polys, unify_poly(head, *item));
}

static bool unify_constraint(term_t term, Atom atom) {
  static const char *const names[] = {[REL_GE] = "ge", [REL_EQ] = "eq", [REL_NE] = "ne"};
  const term_t poly = unify_compound(term, names[atom.rel], 1);
  return poly && unify_poly(poly, atom.poly);
}

static bool unify_constraints(term_t term, Atoms atoms) {
  return UNIFY_LIST(term, atoms, unify_constraint(head, *item));
}

static bool unify_cases(term_t term, Cases cases) {
  return UNIFY_LIST(term, cases, unify_constraints(head, *item));
}

static bool unify_argument(term_t term, Argument argument) {
  if (argument.len == 1)
    return unify_poly(term, argument.at[0]);
  const term_t polys = unify_compound(term, "max", 1);
  return polys && unify_polys(polys, argument);
}

static bool unify_call(term_t term, const Crs *crs, const CrsCall *call) {
  const term_t part = unify_compound(term, "call", 4);
  return part && unify_atom(part, crs->relations.at[call->relation].name) &&
         UNIFY_LIST(part + 1, call->inputs, unify_argument(head, *item)) &&
         unify_vars(part + 2, call->outputs) && unify_constraints(part + 3, call->size);
}

static bool unify_equation(term_t term, const Crs *crs, const Equation *equation) {
  const term_t part = unify_compound(term, "eq", 5);
  return part && unify_constraints(part, equation->guard) && unify_poly(part + 1, equation->cost) &&
         UNIFY_LIST(part + 2, equation->calls, unify_call(head, crs, item)) &&
         unify_polys(part + 3, equation->outputs) &&
         UNIFY_LIST(part + 4, equation->lines, PL_unify_integer(head, *item));
}

static bool unify_rule(term_t term, const Crs *crs, const Equation *equation) {
  const term_t part = unify_compound(term, "rule", 3);
  return part && unify_equation(part, crs, equation) && unify_cases(part + 1, equation->unless) &&
         UNIFY_LIST(part + 2, equation->locals, unify_atom(head, *item));
}

static bool add_text(term_t list, const char *name, const char *text) {
  const term_t head = PL_new_term_ref();
  return !text || (PL_unify_list(list, head, list) &&
                   PL_unify_term(head, PL_FUNCTOR_CHARS, name, 1, PL_UTF8_STRING, text));
}

static bool unify_info(term_t term, const Relation *relation) {
  const term_t list = PL_copy_term_ref(term), head = PL_new_term_ref();
  return add_text(list, "location", relation->location ? relation->location : relation->name) &&
         PL_unify_list(list, head, list) &&
         PL_unify_term(head, PL_FUNCTOR_CHARS, "line", 1, PL_INT, relation->line) &&
         add_text(list, "phase", relation->phase) && add_text(list, "purpose", relation->purpose) &&
         PL_unify_nil(list);
}

static bool unify_relation(term_t term, const Crs *crs, const Relation *relation) {
  const term_t part = unify_compound(term, "relation", 5);
  return part && unify_atom(part, relation->name) && unify_vars(part + 1, relation->inputs) &&
         unify_vars(part + 2, relation->outputs) && unify_info(part + 3, relation) &&
         UNIFY_LIST(part + 4, relation->equations, unify_rule(head, crs, item));
}

static bool unify_declared(term_t term, const Crs *crs, const CrsVar *var) {
  static const char *const roles[] = {
      [ROLE_DATA] = "data", [ROLE_CONTROL] = "control", [ROLE_RANK] = "rank"};
  const term_t part = unify_compound(term, "var", 3);
  return part && PL_unify_integer(part, var - crs->vars.at) && unify_atom(part + 1, var->name) &&
         unify_atom(part + 2, roles[var->role]);
}

bool unify_system(term_t term, const Crs *crs) {
  Strings flags = {0};
  if (crs->abstracted)
    PUSH(flags, "abstracted");
  if (crs->imported)
    PUSH(flags, "imported");
  const term_t part = unify_compound(term, "system", 6);
  return part && unify_atom(part, crs->relations.at[crs->entry].name) &&
         UNIFY_LIST(part + 1, crs->vars, unify_declared(head, crs, item)) &&
         UNIFY_LIST(part + 2, crs->relations, unify_relation(head, crs, item)) &&
         unify_cases(part + 3, crs->precondition) &&
         UNIFY_LIST(part + 4, crs->assumptions, unify_string(head, *item)) &&
         UNIFY_LIST(part + 5, flags, unify_atom(head, *item));
}
