#include "read/lexer.h"

#include <string.h>

/* A token comes before those that are a prefix of it. */
static const struct {
  char text[4];
  TokenKind kind;
  Comparison comparison;
} PUNCTUATION[] = {
    {",", TOKEN_COMMA, 0},
    {"(", TOKEN_OPEN, 0},
    {")", TOKEN_CLOSE, 0},
    {"->", TOKEN_ARROW, 0},
    {"-{", TOKEN_COST_OPEN, 0},
    {"}>", TOKEN_COST_CLOSE, 0},
    {":|:", TOKEN_SUCH_THAT, 0},
    {":+:", TOKEN_CHANCE, 0},
    {"[", TOKEN_GUARD_OPEN, 0},
    {"]", TOKEN_GUARD_CLOSE, 0},
    {"&&", TOKEN_AND, 0},
    {"/\\", TOKEN_AND, 0},
    {"||", TOKEN_OR, 0},
    {"\\/", TOKEN_OR, 0},
    {"<=", TOKEN_COMPARISON, CMP_LE},
    {"<", TOKEN_COMPARISON, CMP_LT},
    {">=", TOKEN_COMPARISON, CMP_GE},
    {">", TOKEN_COMPARISON, CMP_GT},
    {"==", TOKEN_COMPARISON, CMP_EQ},
    {"=", TOKEN_COMPARISON, CMP_EQ},
    {"!=", TOKEN_COMPARISON, CMP_NE},
    {"!", TOKEN_NOT, 0},
    {"+", TOKEN_PLUS, 0},
    {"-", TOKEN_MINUS, 0},
    {"**", TOKEN_POWER, 0},
    {"^", TOKEN_POWER, 0},
    {"*", TOKEN_TIMES, 0},
    {"/", TOKEN_DIVIDE, 0},
    {"%", TOKEN_DIVIDE, 0},
};

static bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

static size_t character_size(const char *at) {
  size_t size = 1;
  while (((unsigned char)at[size] & 0xC0) == 0x80)
    size++;
  return size;
}

/* The Unicode blocks of letters. A typeset minus or comparison sign must not pass for one. */
static size_t foreign_letter(const char *at) {
  const size_t size = character_size(at);
  uint32_t code = (unsigned char)*at & 0x7FU >> (size & 7);
  for (size_t i = 1; i < size; i++)
    code = code << 6 | (at[i] & 0x3F);
  const bool letter = (code >= 0xC0 && code < 0x2000 && code != 0xD7 && code != 0xF7) ||
                      (code >= 0x3040 && code < 0xD800);
  return letter ? size : 0;
}

size_t name_character(const char *at) {
  const unsigned char byte = (unsigned char)*at;
  if (byte >= 0x80)
    return foreign_letter(at);
  return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || is_digit(*at) || byte == '_' ||
         byte == '.' || byte == '\'' || byte == '$';
}

size_t space_character(const char *at) {
  if (at[0] == '\xC2' && at[1] == '\xA0')
    return 2;
  return *at == ' ' || (*at >= '\t' && *at <= '\r');
}

static const char *skip_blanks(Reader *reader, const char *at) {
  for (;;) {
    if (space_character(at)) {
      at += space_character(at);
    } else if (*at == '#') {
      at += strcspn(at, "\n");
    } else if (*at == '/' && strncmp(at, "///***", strlen("///***")) == 0) {
      const char *end = strstr(at + strlen("///"), "***///");
      if (!end) {
        reader_fail(reader, at, "this comment is never closed by '***///'");
        return at;
      }
      at = end + strlen("***///");
    } else {
      return at;
    }
  }
}

static void scan_word(Lexer *lexer, const char *at) {
  size_t size = 0;
  for (size_t step = name_character(at); step; step = name_character(at + size))
    size += step;
  lexer->word.size = size;
  if (is_digit(*at))
    lexer->kind = strspn(at, "0123456789") == size ? TOKEN_NUMBER : TOKEN_OTHER;
  else
    lexer->kind = *at == '.' || *at == '\'' ? TOKEN_OTHER : TOKEN_NAME;
}

static void scan_punctuation(Lexer *lexer, const char *at) {
  for (size_t i = 0; i < sizeof PUNCTUATION / sizeof *PUNCTUATION; i++) {
    const char *text = PUNCTUATION[i].text;
    if (*text == *at && strncmp(at, text, strlen(text)) == 0) {
      lexer->kind = PUNCTUATION[i].kind;
      lexer->comparison = PUNCTUATION[i].comparison;
      lexer->word.size = strlen(text);
      return;
    }
  }
  lexer->kind = *at ? TOKEN_OTHER : TOKEN_END;
  lexer->word.size = *at ? character_size(at) : 0;
}

void lexer_seek(Lexer *lexer, const char *at) {
  lexer->previous_end = at;
  lexer->word.at = at = skip_blanks(lexer->reader, at);
  if (name_character(at))
    scan_word(lexer, at);
  else
    scan_punctuation(lexer, at);
}

Lexer lexer_of(Reader *reader) {
  Lexer lexer = {.reader = reader};
  lexer_seek(&lexer, reader->source->text);
  return lexer;
}

Word lexer_take(Lexer *lexer) {
  const Word word = lexer->word;
  lexer_seek(lexer, word.at + word.size);
  return word;
}

bool lexer_accept(Lexer *lexer, TokenKind kind) {
  const bool found = lexer_at(lexer, kind);
  if (found)
    lexer_take(lexer);
  return found;
}

static void fail_expecting(Lexer *lexer, const char *at, const char *what) {
  if (lexer->kind == TOKEN_END)
    reader_fail(lexer->reader, lexer->previous_end, "expected %s, but the text ends", what);
  else
    reader_fail(lexer->reader, at, "expected %s, found %s", what, word_quoted(lexer->word));
}

void lexer_expected(Lexer *lexer, const char *what) { fail_expecting(lexer, lexer->word.at, what); }

Word lexer_expect(Lexer *lexer, TokenKind kind, const char *what) {
  if (!lexer_at(lexer, kind))
    lexer_expected(lexer, what);
  return lexer_take(lexer);
}

/* A bracket that is missing at the end of a line is reported there, not on the next line. */
void lexer_close(Lexer *lexer, TokenKind kind, const char *what, Word opener) {
  if (lexer_accept(lexer, kind) || lexer->reader->failed)
    return;
  const char *end = lexer->previous_end;
  const bool next_line = memchr(end, '\n', (size_t)(lexer->word.at - end));
  const Diagnostic opened = diagnostic_at(lexer->reader->source, opener.at, "");
  fail_expecting(lexer, next_line ? end : lexer->word.at,
                 str_format("%s to close the %s at %d:%d", what, word_quoted(opener), opened.line,
                            opened.column));
}
