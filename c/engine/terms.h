/* Values as Prolog terms, and calls into Prolog.
 *
 * A unify_ function fails only when Prolog runs out of stack. A get_ function expects a term of
 * the right shape, and copies it into the current region. */
#ifndef MAXCORE_ENGINE_TERMS_H
#define MAXCORE_ENGINE_TERMS_H

#include "engine/engine.h"

#include <SWI-Prolog.h> /* after gmp.h */

bool unify_atom(term_t term, const char *utf8);
bool unify_string(term_t term, const char *utf8);
bool unify_num(term_t term, Num value);
/* Makes `term` a compound, and returns references to its arguments in a row; or 0. */
term_t unify_compound(term_t term, const char *name, int arity);

/* Unifies `list` with one term for each item of `vec`. `unify` is an expression in `head` and
 * `item`, which is a pointer. */
#define UNIFY_LIST(list, vec, unify)                                                               \
  ({                                                                                               \
    const term_t tail = PL_copy_term_ref(list), head = PL_new_term_ref();                          \
    bool unified = tail && head;                                                                   \
    EACH (item, vec)                                                                               \
      unified = unified && PL_unify_list(tail, head, tail) && (unify);                             \
    unified = unified && PL_unify_nil(tail);                                                       \
    if (tail)                                                                                      \
      PL_reset_term_refs(tail);                                                                    \
    unified;                                                                                       \
  })

/* Pushes `get`, an expression in `head`, for each item of `list`. */
#define GET_LIST(vec, list, get)                                                                   \
  do {                                                                                             \
    const term_t tail = PL_copy_term_ref(list), head = PL_new_term_ref();                          \
    while (PL_get_list(tail, head, tail))                                                          \
      PUSH(vec, get);                                                                              \
    PL_reset_term_refs(tail);                                                                      \
  } while (0)

term_t get_arg(term_t term, int index);
bool has_name(term_t term, const char *name);

const char *get_text(term_t term);
/* Null for any term but a string. */
const char *get_optional_string(term_t term);
int get_int(term_t term);
Num get_num(term_t term);

/* The system term that maxcore_clauses describes. */
bool unify_system(term_t term, const Crs *crs);
Crs *get_system(term_t term);
/* `none` for a null bound or one without text. */
bool unify_bound(term_t term, const Bound *bound);

/* Calls a predicate of maxcore_engine once. If it raises an error, `failure` describes it; if it
 * fails, `failure` is left alone. */
bool call_engine(const char *name, int arity, term_t arguments, const char **failure);

/* In a foreign library, a signal handler of the host may raise an exception, such as that of
 * call_with_time_limit/2. It is kept, to end the work and to be raised again by the caller. */
bool interrupt_poll(void);
/* Raises and forgets the kept exception; false if there is none. */
bool interrupt_raise(void);

#endif
