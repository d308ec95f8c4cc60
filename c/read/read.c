#include "read/read.h"

#include "read/ari.h"
#include "read/c_input.h"
#include "read/infix.h"
#include "read/koat.h"

#include <string.h>

bool read_programs(const Source *source, const ReadOptions *options, Programs *programs,
                   Diagnostic *error) {
  *programs = (Programs){0};
  if (source->format == FORMAT_C || source->format == FORMAT_LLVM)
    return read_c(source, options, programs, error);
  Reader reader = reader_of(source, error);
  if (source->format == FORMAT_CLP)
    return reader_fail(&reader, source->text, "these are cost relations, not a program");
  Ts *ts = source->format == FORMAT_KOAT ? read_koat(&reader) : read_ari(&reader);
  if (!ts)
    return false;
  PUSH(programs->systems, ts);
  programs->warnings = reader.warnings;
  return true;
}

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
