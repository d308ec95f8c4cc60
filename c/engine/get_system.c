/* A Crs from the system term that maxcore_clauses describes. */
#include "base/table.h"
#include "engine/terms.h"

#include <string.h>

static Var get_var(term_t term) {
  return PL_is_compound(term) ? FIRST_LOCAL + get_int(get_arg(term, 1)) : get_int(term);
}

static Vars get_vars(term_t list) {
  Vars vars = {0};
  GET_LIST(vars, list, get_var(head));
  return vars;
}

static Term get_term(term_t pair) {
  const Vars factors = get_vars(get_arg(pair, 1));
  return (Term){.coef = get_num(get_arg(pair, 2)),
                .var = factors.len ? factors.at[0] : 0,
                .degree = factors.len,
                .factors = factors.len > 1 ? factors.at : NULL};
}

static Poly get_poly(term_t list) {
  Terms terms = {0};
  GET_LIST(terms, list, get_term(head));
  if (!terms.len || terms.at[0].degree)
    return poly_of_terms(terms, num(0));
  return poly_of_terms((Terms){terms.at + 1, terms.len - 1, terms.len - 1}, terms.at[0].coef);
}

static Polys get_polys(term_t list) {
  Polys polys = {0};
  GET_LIST(polys, list, get_poly(head));
  return polys;
}

static Atom get_constraint(term_t term) {
  const Rel rel = has_name(term, "ge") ? REL_GE : has_name(term, "eq") ? REL_EQ : REL_NE;
  return (Atom){get_poly(get_arg(term, 1)), rel};
}

static Atoms get_constraints(term_t list) {
  Atoms atoms = {0};
  GET_LIST(atoms, list, get_constraint(head));
  return atoms;
}

static Cases get_cases(term_t list) {
  Cases cases = {0};
  GET_LIST(cases, list, get_constraints(head));
  return cases;
}

static Argument get_argument(term_t term) {
  if (has_name(term, "max"))
    return get_polys(get_arg(term, 1));
  Argument argument = {0};
  PUSH(argument, get_poly(term));
  return argument;
}

static int get_relation_index(term_t name, const Table *indices) {
  const char *text = get_text(name);
  return table_get(indices, text, strlen(text));
}

static CrsCall get_call(term_t term, const Table *indices) {
  CrsCall call = {.relation = get_relation_index(get_arg(term, 1), indices),
                  .outputs = get_vars(get_arg(term, 3)),
                  .size = get_constraints(get_arg(term, 4))};
  GET_LIST(call.inputs, get_arg(term, 2), get_argument(head));
  return call;
}

static Equation get_rule(term_t rule, const Table *indices) {
  const term_t term = get_arg(rule, 1);
  Equation equation = {.guard = get_constraints(get_arg(term, 1)),
                       .unless = get_cases(get_arg(rule, 2)),
                       .cost = get_poly(get_arg(term, 2)),
                       .outputs = get_polys(get_arg(term, 4))};
  GET_LIST(equation.calls, get_arg(term, 3), get_call(head, indices));
  GET_LIST(equation.lines, get_arg(term, 5), get_int(head));
  GET_LIST(equation.locals, get_arg(rule, 3), get_text(head));
  return equation;
}

static void get_info(term_t list, Relation *relation) {
  const term_t item = PL_new_term_ref();
  while (PL_get_list(list, item, list)) {
    const term_t value = get_arg(item, 1);
    if (has_name(item, "line"))
      relation->line = get_int(value);
    else if (has_name(item, "location"))
      relation->location = get_text(value);
    else if (has_name(item, "phase"))
      relation->phase = get_text(value);
    else
      relation->purpose = get_text(value);
  }
}

static Relation get_relation(term_t term, const Table *indices) {
  Relation relation = {.name = get_text(get_arg(term, 1)),
                       .inputs = get_vars(get_arg(term, 2)),
                       .outputs = get_vars(get_arg(term, 3))};
  get_info(get_arg(term, 4), &relation);
  GET_LIST(relation.equations, get_arg(term, 5), get_rule(head, indices));
  return relation;
}

static CrsVar get_declared(term_t term) {
  const term_t role = get_arg(term, 3);
  return (CrsVar){get_text(get_arg(term, 2)), has_name(role, "rank")      ? ROLE_RANK
                                              : has_name(role, "control") ? ROLE_CONTROL
                                                                          : ROLE_DATA};
}

Crs *get_system(term_t term) {
  Strings names = {0};
  GET_LIST(names, get_arg(term, 3), get_text(get_arg(head, 1)));
  Table indices = {0};
  for (int i = 0; i < names.len; i++)
    *table_at(&indices, names.at[i], strlen(names.at[i])) = i;
  Crs *crs = NEW(Crs);
  crs->entry = get_relation_index(get_arg(term, 1), &indices);
  GET_LIST(crs->vars, get_arg(term, 2), get_declared(head));
  GET_LIST(crs->relations, get_arg(term, 3), get_relation(head, &indices));
  crs->precondition = get_cases(get_arg(term, 4));
  GET_LIST(crs->assumptions, get_arg(term, 5), get_text(head));
  const term_t flags = get_arg(term, 6), flag = PL_new_term_ref();
  while (PL_get_list(flags, flag, flags))
    *(has_name(flag, "abstracted") ? &crs->abstracted : &crs->imported) = true;
  return crs;
}
