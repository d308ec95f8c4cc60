#include "base/text.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

/* Makes room for `count` more bytes and a terminator, and returns where they go. */
static char *extend(Text *text, size_t count) {
  const size_t needed = (size_t)text->len + count + 1;
  if (needed > INT_MAX / 2)
    mem_exhausted();
  if (!text->at || needed > (size_t)text->cap) {
    char *grown = mem_alloc(2 * needed);
    if (text->at)
      memcpy(grown, text->at, (size_t)text->len);
    text->at = grown;
    text->cap = (int)(2 * needed);
  }
  char *end = text->at + text->len;
  text->len += (int)count;
  end[count] = '\0';
  return end;
}

void text_add_bytes(Text *text, const char *bytes, size_t count) {
  if (count)
    memcpy(extend(text, count), bytes, count);
}

void text_add(Text *text, const char *string) { text_add_bytes(text, string, strlen(string)); }

void text_vprintf(Text *text, const char *pattern, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  const int count = vsnprintf(NULL, 0, pattern, again);
  va_end(again);
  if (count > 0)
    (void)vsnprintf(extend(text, (size_t)count), (size_t)count + 1, pattern, arguments);
}

void text_printf(Text *text, const char *pattern, ...) {
  va_list arguments;
  va_start(arguments, pattern);
  text_vprintf(text, pattern, arguments);
  va_end(arguments);
}

const char *text_string(const Text *text) { return text->at ? text->at : ""; }

const char *str_format(const char *pattern, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, pattern);
  text_vprintf(&text, pattern, arguments);
  va_end(arguments);
  return text_string(&text);
}

const char *str_copy(const char *bytes, size_t count) {
  char *copy = mem_alloc(count + 1);
  return count ? memcpy(copy, bytes, count) : copy;
}
