/* Terms and conditions in the infix notation of .koat files and of preconditions. */
#ifndef MAXCORE_READ_INFIX_H
#define MAXCORE_READ_INFIX_H

#include "read/lexer.h"

typedef struct {
  Lexer lexer;
  Builder builder;
  const Ts *inputs_of; /* if set, the only variables are its inputs, however they are spelled */
} Parser;

Poly infix_term(Parser *parser);
Formula *infix_condition(Parser *parser);

#endif
