/* S-expressions, as SMT-LIB writes them. */
#ifndef MAXCORE_READ_SEXPR_H
#define MAXCORE_READ_SEXPR_H

#include "read/builder.h"

typedef enum { SEXPR_LIST, SEXPR_SYMBOL, SEXPR_QUOTED, SEXPR_STRING } SexprKind;

typedef struct Sexpr {
  Word word; /* a symbol without its bars, or the opening parenthesis */
  const struct Sexpr *at;
  int len;
  SexprKind kind;
} Sexpr;

/* All zero but for `reader` and `at` is ready. */
typedef struct {
  Reader *reader;
  const char *at;
  VEC(Sexpr) pending; /* the items of the lists that are open */
} SexprStream;

/* False at the end of the text, and after an error. */
bool sexpr_next(SexprStream *stream, Sexpr *sexpr);

/* Whether it is this keyword, in upper or lower case and without bars. */
bool sexpr_is(const Sexpr *sexpr, const char *symbol);
bool sexpr_is_integer(const Sexpr *sexpr);
/* Whether it can name a variable or a function. */
bool sexpr_is_name(const Sexpr *sexpr);

#endif
