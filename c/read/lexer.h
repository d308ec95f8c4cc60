/* The tokens of .koat files and of conditions. */
#ifndef MAXCORE_READ_LEXER_H
#define MAXCORE_READ_LEXER_H

#include "read/builder.h"

typedef enum {
  TOKEN_END,
  TOKEN_OTHER,
  TOKEN_NAME,
  TOKEN_NUMBER,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_COMMA,
  TOKEN_ARROW,
  TOKEN_COST_OPEN,
  TOKEN_COST_CLOSE,
  TOKEN_SUCH_THAT,
  TOKEN_GUARD_OPEN,
  TOKEN_GUARD_CLOSE,
  TOKEN_CHANCE,
  TOKEN_OR,
  TOKEN_AND,
  TOKEN_NOT,
  TOKEN_COMPARISON,
  TOKEN_PLUS, /* the arithmetic operators come last */
  TOKEN_MINUS,
  TOKEN_TIMES,
  TOKEN_DIVIDE,
  TOKEN_POWER
} TokenKind;

/* After an error the current token is TOKEN_END. */
typedef struct {
  Reader *reader;
  TokenKind kind;
  Word word;
  Comparison comparison;
  const char *previous_end;
} Lexer;

Lexer lexer_of(Reader *reader);
/* Continues with the first token at or after `at`. */
void lexer_seek(Lexer *lexer, const char *at);
/* Returns the current token's text, and moves on. */
Word lexer_take(Lexer *lexer);
static inline bool lexer_at(const Lexer *lexer, TokenKind kind) {
  return (lexer->reader->failed ? TOKEN_END : lexer->kind) == kind;
}
bool lexer_accept(Lexer *lexer, TokenKind kind);
/* Fails with "expected <what>, found <the current token>". */
void lexer_expected(Lexer *lexer, const char *what);
Word lexer_expect(Lexer *lexer, TokenKind kind, const char *what);
/* Expects the token that closes `opener`. */
void lexer_close(Lexer *lexer, TokenKind kind, const char *what, Word opener);

/* The number of bytes of the character at `at` if it may continue a name, or else 0. */
size_t name_character(const char *at);
/* The same for white space. */
size_t space_character(const char *at);

#endif
