#include "engine/terms.h"

#include <string.h>

bool unify_atom(term_t term, const char *utf8) {
  return PL_unify_chars(term, PL_ATOM | REP_UTF8, strlen(utf8), utf8);
}

bool unify_string(term_t term, const char *utf8) {
  return PL_unify_chars(term, PL_STRING | REP_UTF8, strlen(utf8), utf8);
}

bool unify_num(term_t term, Num value) {
  if (num_is_small(value))
    return PL_unify_int64(term, num_int(value));
  NumView storage;
  return PL_unify_mpz(term, (mpz_ptr)num_view(value, &storage));
}

term_t unify_compound(term_t term, const char *name, int arity) {
  const term_t arguments = PL_new_term_refs(arity);
  const atom_t atom = PL_new_atom(name);
  bool unified = arguments && PL_unify_compound(term, PL_new_functor(atom, (size_t)arity));
  PL_unregister_atom(atom);
  for (int i = 0; unified && i < arity; i++)
    unified = PL_get_arg(i + 1, term, arguments + i);
  return unified ? arguments : 0;
}

term_t get_arg(term_t term, int index) {
  const term_t argument = PL_new_term_ref();
  return PL_get_arg(index, term, argument) ? argument : term;
}

bool has_name(term_t term, const char *name) {
  atom_t atom;
  size_t arity;
  const char *text = PL_get_name_arity(term, &atom, &arity) ? PL_atom_chars(atom) : NULL;
  return text && !strcmp(text, name);
}

const char *get_text(term_t term) {
  char *text;
  size_t size;
  const char *copy = "";
  PL_STRINGS_MARK();
  if (PL_get_nchars(term, &size, &text, CVT_ATOMIC | REP_UTF8))
    copy = str_copy(text, size);
  PL_STRINGS_RELEASE();
  return copy;
}

const char *get_optional_string(term_t term) { return PL_is_string(term) ? get_text(term) : NULL; }

int get_int(term_t term) {
  int value;
  return PL_get_integer(term, &value) ? value : 0;
}

Num get_num(term_t term) {
  int64_t small;
  if (PL_get_int64(term, &small))
    return num(small);
  mpz_t wide;
  mpz_init(wide);
  const Num value = PL_get_mpz(term, wide) ? num_from_mpz(wide) : num(0);
  mpz_clear(wide);
  return value;
}

bool unify_bound(term_t term, const Bound *bound) {
  if (!bound || !bound->text)
    return unify_atom(term, "none");
  const term_t recorded = PL_new_term_ref();
  return PL_recorded_external(bound->term.bytes, recorded) && PL_unify(term, recorded);
}
