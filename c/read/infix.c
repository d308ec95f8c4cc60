/* From the loosest to the tightest:  ||   &&   comparisons   + -   *   unary - + !   ^
 *
 * A parenthesis may open a term or a condition, so one grammar reads both and checks the kinds. */
#include "read/infix.h"

#include "read/arith.h"

#include <string.h>

static Value read_junction(Parser *parser, TokenKind connective);
static Value read_unary(Parser *parser);

static Value number(Poly poly) { return (Value){.poly = poly}; }
static Value condition(Formula *formula) { return (Value){.formula = formula}; }

static Poly read_number(Parser *parser, Value (*read)(Parser *)) {
  const char *at = parser->lexer.word.at;
  return value_number(parser->lexer.reader, at, read(parser));
}

/* Takes the longest name of an input that stands here: `s->len` and `*p` are not single tokens. */
static bool accept_input(Parser *parser, Value *value) {
  const char *at = parser->lexer.word.at;
  size_t longest = 0;
  EACH (input, parser->inputs_of->inputs) {
    const char *name = parser->inputs_of->vars.at[*input];
    const size_t size = strlen(name);
    if (size > longest && strncmp(at, name, size) == 0 && !name_character(at + size)) {
      longest = size;
      *value = number(poly_var(*input));
    }
  }
  if (longest)
    lexer_seek(&parser->lexer, at + longest);
  return longest;
}

static void refuse_unknown(Parser *parser, Word name) {
  Text known = {0};
  EACH (input, parser->inputs_of->inputs)
    text_printf(&known, "%s%s", known.len ? ", " : "the inputs are ",
                parser->inputs_of->vars.at[*input]);
  reader_fail(parser->lexer.reader, name.at, "unknown variable %s; %s", word_quoted(name),
              known.len ? text_string(&known) : "the program has no inputs");
}

static void refuse_call(Parser *parser, Word name) {
  static const char *const distributions[] = {"UNIFORM", "BERNOULLI", "BINOMIAL", "GEOMETRIC",
                                              "HYPERGEOMETRIC"};
  for (size_t i = 0; i < sizeof distributions / sizeof *distributions; i++)
    if (word_is(name, distributions[i]))
      reader_fail(parser->lexer.reader, name.at, "probabilistic rules are not supported");
  reader_fail(parser->lexer.reader, name.at, "expected a term, found a call of %s",
              word_quoted(name));
}

static Value read_name(Parser *parser) {
  const Word name = lexer_take(&parser->lexer);
  if (lexer_at(&parser->lexer, TOKEN_OPEN))
    refuse_call(parser, name);
  else if ((word_spells(name, "true") || word_spells(name, "false")) &&
           !builder_lookup(&parser->builder, name))
    return condition(formula_constant(word_spells(name, "true")));
  else if (parser->inputs_of)
    refuse_unknown(parser, name);
  else
    return builder_variable(&parser->builder, name);
  return (Value){0};
}

static Value read_primary(Parser *parser) {
  Lexer *lexer = &parser->lexer;
  if (lexer_at(lexer, TOKEN_NAME))
    return read_name(parser);
  Value value = {0};
  if (lexer_at(lexer, TOKEN_NUMBER)) {
    const Word digits = lexer_take(lexer);
    num_parse(str_copy(digits.at, digits.size), &value.poly.constant);
    return value;
  }
  const Word open = lexer_expect(lexer, TOKEN_OPEN, "an integer, a variable or '('");
  value = read_junction(parser, TOKEN_OR);
  lexer_close(lexer, TOKEN_CLOSE, "')'", open);
  return value;
}

static Value read_power(Parser *parser, const char *at, Value base) {
  if (!lexer_at(&parser->lexer, TOKEN_POWER))
    return base;
  const Poly p = value_number(parser->lexer.reader, at, base);
  const Word caret = lexer_take(&parser->lexer);
  return number(arith_power(&parser->builder, caret.at, p, read_number(parser, read_unary)));
}

static Value read_unary(Parser *parser) {
  Lexer *lexer = &parser->lexer;
  const char *at = lexer->word.at;
  Value value = {0};
  if (!reader_enter(lexer->reader, at))
    return value;
  if (parser->inputs_of && accept_input(parser, &value))
    value = read_power(parser, at, value);
  else if (lexer_accept(lexer, TOKEN_MINUS))
    value = number(poly_neg(read_number(parser, read_unary)));
  else if (lexer_accept(lexer, TOKEN_PLUS))
    value = number(read_number(parser, read_unary));
  else if (lexer_accept(lexer, TOKEN_NOT))
    value = condition(formula_not(value_condition(lexer->reader, at + 1, read_unary(parser))));
  else
    value = read_power(parser, at, read_primary(parser));
  reader_leave(lexer->reader);
  return value;
}

static Value read_product(Parser *parser) {
  Lexer *lexer = &parser->lexer;
  const char *at = lexer->word.at;
  Value value = read_unary(parser);
  while (lexer_at(lexer, TOKEN_TIMES)) {
    const Poly p = value_number(lexer->reader, at, value);
    const Word star = lexer_take(lexer);
    value = number(arith_product(&parser->builder, star.at, p, read_number(parser, read_unary)));
  }
  if (lexer_at(lexer, TOKEN_DIVIDE))
    reader_fail(lexer->reader, lexer->word.at,
                "there is no division here; write q for x / 2, with 2*q <= x && x <= 2*q + 1");
  return value;
}

static bool at_sign(const Lexer *lexer) {
  return lexer_at(lexer, TOKEN_PLUS) || lexer_at(lexer, TOKEN_MINUS);
}

static Value read_sum(Parser *parser) {
  Lexer *lexer = &parser->lexer;
  const char *at = lexer->word.at;
  const Value first = read_product(parser);
  if (!at_sign(lexer))
    return first;
  Sum sum = {0};
  sum_add(&sum, false, value_number(lexer->reader, at, first));
  while (at_sign(lexer)) {
    const bool negated = *lexer_take(lexer).at == '-';
    sum_add(&sum, negated, read_number(parser, read_product));
  }
  return number(sum_value(sum));
}

/* A chain such as 0 <= i < n is a conjunction. */
static Value read_comparisons(Parser *parser) {
  Lexer *lexer = &parser->lexer;
  const char *at = lexer->word.at;
  const Value first = read_sum(parser);
  if (!lexer_at(lexer, TOKEN_COMPARISON))
    return first;
  Formulas links = {0};
  for (Poly left = value_number(lexer->reader, at, first); lexer_at(lexer, TOKEN_COMPARISON);) {
    const Comparison comparison = lexer->comparison;
    lexer_take(lexer);
    const Poly right = read_number(parser, read_sum);
    PUSH(links, formula_compare(left, comparison, right));
    left = right;
  }
  return condition(links.len == 1 ? links.at[0] : formula_all(links));
}

static Value read_junction(Parser *parser, TokenKind connective) {
  Lexer *lexer = &parser->lexer;
  Formulas parts = {0};
  do {
    const char *at = lexer->word.at;
    const Value part =
        connective == TOKEN_OR ? read_junction(parser, TOKEN_AND) : read_comparisons(parser);
    if (!parts.len && !lexer_at(lexer, connective))
      return part;
    PUSH(parts, value_condition(lexer->reader, at, part));
  } while (lexer_accept(lexer, connective));
  return condition(connective == TOKEN_OR ? formula_any(parts) : formula_all(parts));
}

Poly infix_term(Parser *parser) { return read_number(parser, read_sum); }

Formula *infix_condition(Parser *parser) {
  const char *at = parser->lexer.word.at;
  const Value value = read_junction(parser, TOKEN_OR);
  if (lexer_at(&parser->lexer, TOKEN_OTHER))
    lexer_expected(&parser->lexer, "an operator");
  return value_condition(parser->lexer.reader, at, value);
}
