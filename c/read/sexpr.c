#include "read/sexpr.h"

#include "read/lexer.h"

#include <string.h>

static void skip_blanks(SexprStream *stream) {
  while (space_character(stream->at) || *stream->at == ';')
    stream->at += *stream->at == ';' ? strcspn(stream->at, "\n") : space_character(stream->at);
}

static Sexpr read_delimited(SexprStream *stream, SexprKind kind) {
  const char *open = stream->at;
  const char *close = strchr(open + 1, *open);
  if (!close) {
    reader_fail(stream->reader, open, "this %s is never closed", quoted(open, 1));
    return (Sexpr){.word = {open, 1}};
  }
  stream->at = close + 1;
  return (Sexpr){.word = {open + 1, (size_t)(close - open - 1)}, .kind = kind};
}

static bool ends_symbol(const char *at) {
  return !*at || *at == '(' || *at == ')' || *at == ';' || *at == '|' || *at == '"' ||
         space_character(at);
}

static Sexpr read_sexpr(SexprStream *stream);

static Sexpr read_list(SexprStream *stream) {
  Sexpr list = {.word = {stream->at++, 1}, .kind = SEXPR_LIST};
  const int first = stream->pending.len;
  if (!reader_enter(stream->reader, list.word.at))
    return list;
  for (skip_blanks(stream); *stream->at != ')' && reader_ok(stream->reader, stream->at);
       skip_blanks(stream))
    if (*stream->at)
      PUSH(stream->pending, read_sexpr(stream));
    else
      reader_fail(stream->reader, list.word.at, "this '(' is never closed");
  reader_leave(stream->reader);
  stream->at += *stream->at == ')';
  list.len = stream->pending.len - first;
  if (list.len)
    list.at = mem_copy(stream->pending.at + first, sizeof(Sexpr) * (size_t)list.len);
  stream->pending.len = first;
  return list;
}

static Sexpr read_sexpr(SexprStream *stream) {
  const char *first = stream->at;
  if (*first == '(')
    return read_list(stream);
  if (*first == '|' || *first == '"')
    return read_delimited(stream, *first == '|' ? SEXPR_QUOTED : SEXPR_STRING);
  while (!ends_symbol(stream->at))
    stream->at++;
  return (Sexpr){.word = {first, (size_t)(stream->at - first)}, .kind = SEXPR_SYMBOL};
}

bool sexpr_next(SexprStream *stream, Sexpr *sexpr) {
  skip_blanks(stream);
  if (*stream->at == ')')
    reader_fail(stream->reader, stream->at, "this ')' closes nothing");
  if (!*stream->at || stream->reader->failed)
    return false;
  *sexpr = read_sexpr(stream);
  return !stream->reader->failed;
}

bool sexpr_is(const Sexpr *sexpr, const char *symbol) {
  return sexpr->kind == SEXPR_SYMBOL && word_spells(sexpr->word, symbol);
}

/* The number of digits at the start, after a minus sign. */
static size_t leading_digits(Word word) {
  return strspn(word.at + (*word.at == '-'), "0123456789");
}

bool sexpr_is_integer(const Sexpr *sexpr) {
  const size_t digits = sexpr->kind == SEXPR_SYMBOL ? leading_digits(sexpr->word) : 0;
  return digits && digits + (*sexpr->word.at == '-') == sexpr->word.size;
}

/* Beyond ASCII only letters need no bars, so that a typeset minus sign does not start a name. */
bool sexpr_is_name(const Sexpr *sexpr) {
  for (size_t i = 0; i < sexpr->word.size; i++) {
    const char *at = sexpr->word.at + i;
    const unsigned char byte = (unsigned char)*at;
    if (byte < ' ' || (byte >= 0xC0 && sexpr->kind != SEXPR_QUOTED && !name_character(at)))
      return false;
  }
  if (sexpr->kind == SEXPR_QUOTED)
    return sexpr->word.size;
  return sexpr->kind == SEXPR_SYMBOL && !leading_digits(sexpr->word) &&
         !strchr(":#", *sexpr->word.at);
}
