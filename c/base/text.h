/* Strings built in the current region. */
#ifndef MAXCORE_BASE_TEXT_H
#define MAXCORE_BASE_TEXT_H

#include "base/mem.h"

#include <stdarg.h>

/* A growing string; all zero is empty. */
typedef VEC(char) Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t count);
void text_printf(Text *text, const char *pattern, ...) __attribute__((format(printf, 2, 3)));
void text_vprintf(Text *text, const char *pattern, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* The text so far, valid until the next addition. */
const char *text_string(const Text *text);

const char *str_format(const char *pattern, ...) __attribute__((format(printf, 1, 2)));
const char *str_copy(const char *bytes, size_t count);

#endif
