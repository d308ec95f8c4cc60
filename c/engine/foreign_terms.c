#include "engine/foreign_terms.h"

#include "engine/terms.h"

#include <string.h>

static void expect(Parse *parse, int succeeded) { parse->failed |= !succeeded; }

term_t parse_argument(Parse *parse, term_t compound, size_t index) {
  const term_t argument = PL_new_term_ref();
  expect(parse, argument && PL_get_arg(index, compound, argument));
  return argument ? argument : compound;
}

int parse_int(Parse *parse, term_t term) {
  int value = 0;
  expect(parse, PL_get_integer(term, &value));
  return value;
}

/* PL_get_mpq() of SWI-Prolog 9.0.4 crashes, so Prolog takes a fraction apart. */
static Rat parse_rat(Parse *parse, term_t term) {
  if (PL_is_integer(term))
    return (Rat){get_num(term), num(1)};
  const term_t parts = PL_new_term_refs(3);
  const bool split = parts && PL_put_term(parts, term) &&
                     PL_call_predicate(NULL, PL_Q_NODEBUG | PL_Q_PASS_EXCEPTION,
                                       PL_predicate("rational", 3, "system"), parts);
  expect(parse, split);
  return split ? (Rat){get_num(parts + 1), get_num(parts + 2)} : (Rat){num(0), num(1)};
}

Num parse_num(Parse *parse, term_t term) {
  const Rat value = parse_rat(parse, term);
  expect(parse, num_is(value.den, 1));
  return value.num;
}

Ints parse_ints(Parse *parse, term_t list) {
  Ints items = {0};
  EACH_ELEMENT (element, list)
    PUSH(items, parse_int(parse, element));
  return items;
}

static Var parse_var(Parse *parse, term_t term) {
  const bool local = PL_is_compound(term);
  const int number = parse_int(parse, local ? parse_argument(parse, term, 1) : term);
  expect(parse, number >= 0 && number < FIRST_LOCAL);
  return local ? FIRST_LOCAL + (number & (FIRST_LOCAL - 1)) : number;
}

Quotient parse_quotient(Parse *parse, term_t term) {
  const term_t first = PL_new_term_ref();
  Terms terms = {0};
  Num constant = num(0), den = num(1);
  EACH_ELEMENT (pair, term) {
    const term_t monomial = parse_argument(parse, pair, 1);
    const Rat coef = parse_rat(parse, parse_argument(parse, pair, 2));
    if (!num_is(num_mod(den, coef.den), 0)) {
      constant = num_mul(constant, coef.den);
      EACH (earlier, terms)
        earlier->coef = num_mul(earlier->coef, coef.den);
      den = num_mul(den, coef.den);
    }
    const Num scaled = num_mul(coef.num, num_floor_div(den, coef.den));
    Vars factors = {0};
    EACH_ELEMENT (factor, monomial)
      PUSH(factors, parse_var(parse, factor));
    if (factors.len)
      PUSH(terms, (Term){scaled, factors.at[0], factors.len, factors.at});
    else
      constant = scaled;
    PL_reset_term_refs(monomial);
  }
  PL_reset_term_refs(first);
  return (Quotient){poly_of_terms(terms, constant), den};
}

Poly parse_poly(Parse *parse, term_t term) {
  const Quotient quotient = parse_quotient(parse, term);
  expect(parse, num_is(quotient.den, 1));
  return quotient.poly;
}

Atom parse_atom(Parse *parse, term_t term) {
  atom_t name;
  size_t arity;
  const char *text = PL_get_name_arity(term, &name, &arity) ? PL_atom_chars(name) : "";
  const Rel rel = strcmp(text, "ge") == 0 ? REL_GE : strcmp(text, "eq") == 0 ? REL_EQ : REL_NE;
  expect(parse, rel != REL_NE || strcmp(text, "ne") == 0);
  return atom_of(parse_quotient(parse, parse_argument(parse, term, 1)).poly, rel);
}

Atoms parse_atoms(Parse *parse, term_t list) {
  Atoms atoms = {0};
  EACH_ELEMENT (element, list)
    PUSH(atoms, parse_atom(parse, element));
  return atoms;
}

Subst parse_subst(Parse *parse, term_t list) {
  Subst subst = {0};
  EACH_ELEMENT (pair, list) {
    const Var var = parse_var(parse, parse_argument(parse, pair, 1));
    PUSH(subst, (Assign){var, parse_poly(parse, parse_argument(parse, pair, 2))});
  }
  return subst_of(subst);
}

term_t make_int(int value) {
  const term_t term = PL_new_term_ref();
  return term && PL_put_integer(term, value) ? term : 0;
}

static term_t make_rat(Rat value) {
  const term_t term = PL_new_term_ref();
  if (!term || (num_is(value.den, 1) && num_is_small(value.num)))
    return term && PL_put_int64(term, num_int(value.num)) ? term : 0;
  NumView numerator, denominator;
  mpq_t fraction;
  mpq_init(fraction);
  mpq_set_num(fraction, num_view(value.num, &numerator));
  mpq_set_den(fraction, num_view(value.den, &denominator));
  const bool made = num_is(value.den, 1) ? PL_unify_mpz(term, mpq_numref(fraction))
                                         : PL_unify_mpq(term, fraction);
  mpq_clear(fraction);
  return made ? term : 0;
}

term_t make_num(Num value) { return make_rat((Rat){value, num(1)}); }

term_t make_nil(void) {
  const term_t term = PL_new_term_ref();
  return term && PL_put_nil(term) ? term : 0;
}

term_t make_prefixed(term_t element, term_t list) {
  return element && list && PL_cons_list(list, element, list) ? list : 0;
}

term_t make_compound(const char *name, term_t first, term_t second) {
  const functor_t functor = PL_new_functor(PL_new_atom(name), 2);
  return first && second && PL_cons_functor(first, functor, first, second) ? first : 0;
}

term_t make_unary(const char *name, term_t argument) {
  const functor_t functor = PL_new_functor(PL_new_atom(name), 1);
  return argument && PL_cons_functor(argument, functor, argument) ? argument : 0;
}

term_t make_ints(Ints items) {
  term_t list = make_nil();
  for (int i = items.len; i-- > 0;)
    list = make_prefixed(make_int(items.at[i]), list);
  return list;
}

term_t make_linear(Quotient linear) {
  term_t list = make_nil();
  for (int i = linear.poly.len; i-- > 0;) {
    const Term *term = &linear.poly.at[i];
    const term_t var = var_is_local(term->var) ? make_unary("t", make_int(term->var - FIRST_LOCAL))
                                               : make_int(term->var);
    const term_t monomial = make_prefixed(var, make_nil());
    list = make_prefixed(make_compound("-", monomial, make_rat(rat(term->coef, linear.den))), list);
  }
  if (num_is(linear.poly.constant, 0))
    return list;
  const term_t constant = make_rat(rat(linear.poly.constant, linear.den));
  return make_prefixed(make_compound("-", make_nil(), constant), list);
}

term_t make_atoms(Atoms linear) {
  term_t list = make_nil();
  for (int i = linear.len; i-- > 0;)
    list = make_prefixed(make_unary(linear.at[i].rel == REL_EQ ? "eq" : "ge",
                                    make_linear((Quotient){linear.at[i].poly, num(1)})),
                         list);
  return list;
}
