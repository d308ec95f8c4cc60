/* Conditions that users state on the inputs. */
#include "read/infix.h"

#include <string.h>

/* No cases would mean that nothing is assumed, so a false condition keeps one false case. */
bool read_condition(const char *text, const Ts *ts, Cases *condition, Diagnostic *error) {
  const Source source = {.path = "assumption", .text = text, .size = strlen(text)};
  Reader reader = reader_of(&source, error);
  reader.exact = true;
  Parser parser = {lexer_of(&reader), builder_of(&reader), ts};
  Formula *formula = infix_condition(&parser);
  lexer_expect(&parser.lexer, TOKEN_END, "an operator or the end of the condition");
  *condition = formula_cases(&reader, text, formula);
  if (!condition->len)
    PUSH(*condition, atoms_with((Atoms){0}, atom_of(poly_int(-1), REL_GE)));
  return !reader.failed;
}
