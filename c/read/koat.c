#include "read/koat.h"

#include "read/infix.h"

#include <string.h>
#include <strings.h>

typedef struct {
  Parser parser;
  Word start, first_symbol; /* empty until they are read */
  Words params;             /* reused by each rule */
} Koat;

static void refuse_probabilities(const Lexer *lexer) {
  reader_fail(lexer->reader, lexer->word.at, "probabilistic rules are not supported");
}

static void read_left_side(Koat *koat) {
  Lexer *lexer = &koat->parser.lexer;
  const Word symbol = lexer_take(lexer);
  const Word open = lexer->word;
  koat->params.len = 0;
  if (lexer_accept(lexer, TOKEN_OPEN) && !lexer_accept(lexer, TOKEN_CLOSE)) {
    do {
      const bool named = lexer_at(lexer, TOKEN_NAME);
      const Word param = lexer_take(lexer);
      if (!named || lexer->kind >= TOKEN_PLUS || lexer->kind == TOKEN_OPEN)
        reader_fail(lexer->reader, param.at, "an argument on the left side must be a variable");
      PUSH(koat->params, param);
    } while (lexer_accept(lexer, TOKEN_COMMA));
    lexer_close(lexer, TOKEN_CLOSE, "',' or ')'", open);
  }
  if (!lexer_at(lexer, TOKEN_ARROW) && !lexer_at(lexer, TOKEN_COST_OPEN))
    lexer_expected(lexer, str_format("'->' after the left side %s", word_quoted(symbol)));
  if (!koat->first_symbol.size)
    koat->first_symbol = symbol;
  builder_begin_rule(&koat->parser.builder, symbol, koat->params);
}

/* The two costs of -{a,b}>; they are equal for the other arrows. */
typedef struct {
  Poly first, second;
} Costs;

static Costs read_arrow(Parser *parser) {
  if (lexer_accept(&parser->lexer, TOKEN_ARROW))
    return (Costs){poly_int(1), poly_int(1)};
  const Word open = lexer_take(&parser->lexer);
  const Poly first = infix_term(parser);
  const Poly second = lexer_accept(&parser->lexer, TOKEN_COMMA) ? infix_term(parser) : first;
  lexer_close(&parser->lexer, TOKEN_COST_CLOSE, "'}>'", open);
  return (Costs){first, second};
}

static Target read_target(Parser *parser) {
  Lexer *lexer = &parser->lexer;
  const bool fraction = lexer_at(lexer, TOKEN_OTHER) && strchr("0123456789.", *lexer->word.at);
  if (fraction || lexer_at(lexer, TOKEN_NUMBER) || lexer_at(lexer, TOKEN_GUARD_OPEN))
    refuse_probabilities(lexer);
  const Word symbol = lexer_expect(lexer, TOKEN_NAME, "a function symbol");
  const Word open = lexer->word;
  Polys arguments = {0};
  if (lexer_accept(lexer, TOKEN_OPEN) && !lexer_accept(lexer, TOKEN_CLOSE)) {
    do
      PUSH(arguments, infix_term(parser));
    while (lexer_accept(lexer, TOKEN_COMMA));
    lexer_close(lexer, TOKEN_CLOSE, "',' or ')'", open);
  }
  if (lexer_at(lexer, TOKEN_CHANCE))
    refuse_probabilities(lexer);
  return (Target){builder_symbol(&parser->builder, symbol, arguments.len), arguments};
}

static bool is_compound(Word word) {
  const size_t prefix = strlen("Com_");
  return word.size > prefix && strncmp(word.at, "Com_", prefix) == 0 &&
         strspn(word.at + prefix, "0123456789") == word.size - prefix;
}

static Targets read_right_side(Parser *parser) {
  Lexer *lexer = &parser->lexer;
  Targets targets = {0};
  if (!is_compound(lexer->word)) {
    PUSH(targets, read_target(parser));
    return targets;
  }
  const Word compound = lexer_take(lexer);
  const Word open = lexer_expect(lexer, TOKEN_OPEN, "'('");
  if (!lexer_at(lexer, TOKEN_CLOSE))
    do
      PUSH(targets, read_target(parser));
    while (lexer_accept(lexer, TOKEN_COMMA));
  lexer_close(lexer, TOKEN_CLOSE, "',' or ')'", open);
  if (!word_is(compound, str_format("Com_%d", targets.len)))
    reader_fail(lexer->reader, compound.at, "%s has %d target%s", word_quoted(compound),
                targets.len, targets.len == 1 ? "" : "s");
  return targets;
}

static Formula *read_guard(Parser *parser) {
  Lexer *lexer = &parser->lexer;
  const Word open = lexer->word;
  if (lexer_accept(lexer, TOKEN_SUCH_THAT))
    return infix_condition(parser);
  if (!lexer_accept(lexer, TOKEN_GUARD_OPEN) || lexer_accept(lexer, TOKEN_GUARD_CLOSE))
    return formula_constant(true);
  Formula *guard = infix_condition(parser);
  lexer_close(lexer, TOKEN_GUARD_CLOSE, "']'", open);
  return guard;
}

/* The larger of two costs is charged by one rule for each; a case that cannot occur is dropped. */
static void read_rule(Koat *koat) {
  Parser *parser = &koat->parser;
  read_left_side(koat);
  const Costs costs = read_arrow(parser);
  const Targets targets = read_right_side(parser);
  Formula *guard = read_guard(parser);
  if (!poly_equal(costs.first, costs.second)) {
    Formula *second_larger = formula_compare(costs.second, CMP_GT, costs.first);
    builder_add_rule(&parser->builder, formula_and(guard, second_larger), costs.second, targets);
    guard = formula_and(guard, formula_not(second_larger));
  }
  builder_add_rule(&parser->builder, guard, costs.first, targets);
}

static void read_rules(Koat *koat) {
  Lexer *lexer = &koat->parser.lexer;
  while (lexer_at(lexer, TOKEN_NAME))
    read_rule(koat);
  if (!lexer_at(lexer, TOKEN_CLOSE) && !lexer_at(lexer, TOKEN_END))
    lexer_expected(lexer, "a rule or ')'");
}

static bool accept_keyword(Lexer *lexer, const char *keyword) {
  const size_t size = strlen(keyword);
  if (strncasecmp(lexer->word.at, keyword, size) != 0 || name_character(lexer->word.at + size))
    return false;
  lexer_seek(lexer, lexer->word.at + size);
  return true;
}

static void read_goal(Koat *koat) {
  Lexer *lexer = &koat->parser.lexer;
  if (strncasecmp(lexer->word.at, "EXPECTED", strlen("EXPECTED")) == 0)
    refuse_probabilities(lexer);
  else if (!accept_keyword(lexer, "COMPLEXITY") && !accept_keyword(lexer, "TERMINATION"))
    lexer_expected(lexer, "COMPLEXITY or TERMINATION");
}

/* An empty word for CONSTRUCTOR-BASED. */
static Word read_symbol_choice(Lexer *lexer) {
  const Word open = lexer->word;
  const bool enclosed = lexer_accept(lexer, TOKEN_OPEN);
  Word symbol = {0};
  if (accept_keyword(lexer, "FUNCTIONSYMBOLS"))
    symbol = lexer_expect(lexer, TOKEN_NAME, "a function symbol");
  else if (!accept_keyword(lexer, "CONSTRUCTOR-BASED"))
    lexer_expected(lexer, "(FUNCTIONSYMBOLS name) or CONSTRUCTOR-BASED");
  if (enclosed)
    lexer_close(lexer, TOKEN_CLOSE, "')'", open);
  return symbol;
}

static void read_start(Koat *koat) { koat->start = read_symbol_choice(&koat->parser.lexer); }
static void read_sink(Koat *koat) { read_symbol_choice(&koat->parser.lexer); }

/* The list may be incomplete, so it tells nothing. */
static void read_variables(Koat *koat) {
  while (lexer_accept(&koat->parser.lexer, TOKEN_NAME))
    lexer_accept(&koat->parser.lexer, TOKEN_COMMA);
}

enum { GOAL, STARTTERM, SINKTERM, VAR, RULES, SECTION_COUNT };

static const struct {
  const char *keyword;
  void (*read)(Koat *koat);
} SECTIONS[SECTION_COUNT] = {[GOAL] = {"GOAL", read_goal},
                             [STARTTERM] = {"STARTTERM", read_start},
                             [SINKTERM] = {"SINKTERM", read_sink},
                             [VAR] = {"VAR", read_variables},
                             [RULES] = {"RULES", read_rules}};

static void read_section(Koat *koat, bool *seen) {
  Lexer *lexer = &koat->parser.lexer;
  const Word open = lexer_expect(lexer, TOKEN_OPEN,
                                 seen[RULES] ? "nothing after the ')' that ends the rules"
                                             : "'(' and a section such as RULES");
  for (int i = 0; i < SECTION_COUNT; i++)
    if (accept_keyword(lexer, SECTIONS[i].keyword)) {
      if (seen[i])
        reader_fail(lexer->reader, open.at, "this is a second %s section", SECTIONS[i].keyword);
      seen[i] = true;
      SECTIONS[i].read(koat);
      lexer_close(lexer, TOKEN_CLOSE, "')'", open);
      return;
    }
  lexer_expected(lexer, "GOAL, STARTTERM, SINKTERM, VAR or RULES");
}

Ts *read_koat(Reader *reader) {
  Koat koat = {.parser = {.lexer = lexer_of(reader), .builder = builder_of(reader)}};
  bool seen[SECTION_COUNT] = {0};
  while (!lexer_at(&koat.parser.lexer, TOKEN_END))
    read_section(&koat, seen);
  const Word start = koat.start.size ? koat.start : koat.first_symbol;
  if (!seen[RULES])
    lexer_expected(&koat.parser.lexer, "a RULES section");
  else if (!start.size)
    reader_fail(reader, koat.parser.lexer.previous_end, "there is no rule and no start symbol");
  else if (!seen[STARTTERM])
    reader_warn(reader, start.at,
                str_format("there is no STARTTERM; runs start at %s", word_quoted(start)));
  return builder_finish(&koat.parser.builder, start);
}
