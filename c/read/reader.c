#include "read/reader.h"

#include <string.h>

enum { EXCERPT_REACH = 70, QUOTE_REACH = 60 };

const char *diagnostic_string(const Diagnostic *diagnostic) {
  if (!diagnostic->line)
    return str_format("%s: %s", diagnostic->path, diagnostic->message);
  if (!diagnostic->column)
    return str_format("%s:%d: %s", diagnostic->path, diagnostic->line, diagnostic->message);
  return str_format("%s:%d:%d: %s", diagnostic->path, diagnostic->line, diagnostic->column,
                    diagnostic->message);
}

static bool continues_character(char byte) { return ((unsigned char)byte & 0xC0) == 0x80; }

/* Control characters would reach the user's terminal. */
static void add_printable(Text *text, const char *from, const char *to) {
  for (; from < to; from++) {
    const bool control = ((unsigned char)*from < ' ' && *from != '\t') || *from == '\x7F';
    text_add_bytes(text, control ? "?" : from, 1);
  }
}

/* At most `reach` bytes on, at the start of a character. */
static const char *clip(const char *from, const char *to, int reach) {
  if (to - from <= reach)
    return to;
  for (to = from + reach; to > from && continues_character(*to);)
    to--;
  return to;
}

const char *quoted(const char *text, size_t size) {
  const char *end = clip(text, text + size, QUOTE_REACH);
  Text result = {0};
  text_add(&result, "'");
  add_printable(&result, text, end);
  text_add(&result, end < text + size ? "...'" : "'");
  return text_string(&result);
}

static const char *excerpt(const char *line, const char *at) {
  const char *first = at - line > EXCERPT_REACH ? at - EXCERPT_REACH : line;
  while (first < at && continues_character(*first))
    first++;
  const char *line_end = at + strcspn(at, "\n");
  const char *end = clip(at, line_end, EXCERPT_REACH);
  Text text = {0};
  text_add(&text, first > line ? "..." : "");
  add_printable(&text, first, end);
  text_printf(&text, "%s\n%s", end < line_end ? "..." : "", first > line ? "   " : "");
  for (; first < at; first++)
    if (!continues_character(*first))
      text_add(&text, *first == '\t' ? "\t" : " ");
  text_add(&text, "^");
  return text_string(&text);
}

Diagnostic diagnostic_at(const Source *source, const char *at, const char *message) {
  Diagnostic diagnostic = {source->path, 1, 1, message, NULL};
  const char *line = source->text;
  for (const char *byte = line; byte < at; byte++)
    if (*byte == '\n') {
      diagnostic.line++;
      diagnostic.column = 1;
      line = byte + 1;
    } else if (!continues_character(*byte)) {
      diagnostic.column++;
    }
  if (*line && *line != '\n')
    diagnostic.excerpt = excerpt(line, at);
  return diagnostic;
}

Reader reader_of(const Source *source, Diagnostic *error) {
  return (Reader){.source = source,
                  .error = error,
                  .memory_before = region_bytes(),
                  .counted = source->text,
                  .line = 1};
}

int reader_line(Reader *reader, const char *at) {
  while (reader->counted < at)
    reader->line += *reader->counted++ == '\n';
  while (reader->counted > at)
    reader->line -= *--reader->counted == '\n';
  return reader->line;
}

bool reader_fail(Reader *reader, const char *at, const char *pattern, ...) {
  if (reader->failed)
    return false;
  Text message = {0};
  va_list arguments;
  va_start(arguments, pattern);
  text_vprintf(&message, pattern, arguments);
  va_end(arguments);
  *reader->error = diagnostic_at(reader->source, at, text_string(&message));
  reader->failed = true;
  return false;
}

void reader_warn(Reader *reader, const char *at, const char *message) {
  PUSH(reader->warnings, diagnostic_at(reader->source, at, message));
}

void reader_abstract(Reader *reader, const char *at, const char *cause, const char *effect) {
  if (reader->exact)
    reader_fail(reader, at, "%s", cause);
  else if (!reader->abstracted)
    reader_warn(reader, at, str_format("%s; %s", cause, effect));
  reader->abstracted = true;
}

bool reader_ok(Reader *reader, const char *at) {
  if (region_bytes() > reader->memory_before + ((size_t)MAX_MEMORY_MIB << 20))
    reader_fail(reader, at, "the program expands to more than %d MiB", MAX_MEMORY_MIB);
  return !reader->failed;
}

bool reader_enter(Reader *reader, const char *at) {
  if (reader->depth >= MAX_DEPTH)
    reader_fail(reader, at, "this is nested more than %d levels deep", MAX_DEPTH);
  if (!reader_ok(reader, at))
    return false;
  reader->depth++;
  return true;
}
