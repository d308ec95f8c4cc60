/* The solver's polynomials, constraints and updates as Prolog terms; see prolog/maxcore/poly.pl. */
#ifndef MAXCORE_ENGINE_FOREIGN_TERMS_H
#define MAXCORE_ENGINE_FOREIGN_TERMS_H

#include "math/atom.h"

#include <SWI-Prolog.h>

/* Reads a term into the current region. A term of another shape sets `failed`. */
typedef struct {
  bool failed;
} Parse;

/* Runs over the elements of a list. */
#define EACH_ELEMENT(element, list)                                                                \
  for (term_t element = PL_new_term_ref(), element##_rest = PL_copy_term_ref(list);                \
       PL_get_list(element##_rest, element, element##_rest);)

term_t parse_argument(Parse *parse, term_t compound, size_t index);
int parse_int(Parse *parse, term_t term);
Num parse_num(Parse *parse, term_t term);
Ints parse_ints(Parse *parse, term_t list);
Quotient parse_quotient(Parse *parse, term_t term);
/* These three take only integer coefficients. */
Poly parse_poly(Parse *parse, term_t term);
Atoms parse_atoms(Parse *parse, term_t list);
Subst parse_subst(Parse *parse, term_t list);
Atom parse_atom(Parse *parse, term_t term);

/* These return 0 if Prolog is out of stack, also for an argument that is 0. */
term_t make_int(int value);
term_t make_num(Num value);
term_t make_ints(Ints items);
term_t make_linear(Quotient linear);
term_t make_atoms(Atoms linear);
term_t make_compound(const char *name, term_t first, term_t second);
term_t make_unary(const char *name, term_t argument);
term_t make_nil(void);
/* Puts the element in front of the list, in place. */
term_t make_prefixed(term_t element, term_t list);

#endif
