#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "support/reading.h"

#include "base/budget.h"
#include "ts/print_koat.h"

#include <string.h>

int reading_setup(void **state) {
  *state = region_open();
  budget_start(0, 0);
  return 0;
}

int reading_teardown(void **state) {
  region_close(*state);
  return 0;
}

static bool read_bytes(const char *bytes, size_t size, Programs *programs, Diagnostic *error) {
  Source source;
  return source_from_bytes("-", bytes, size, &source, error) &&
         read_programs(&source, &(ReadOptions){0}, programs, error);
}

Programs programs_of_bytes(const char *bytes, size_t size) {
  Programs programs = {0};
  Diagnostic error;
  if (!read_bytes(bytes, size, &programs, &error))
    fail_msg("%s\n%s", diagnostic_string(&error), error.excerpt ? error.excerpt : "");
  assert_int_equal(programs.systems.len, 1);
  EACH (ts, programs.systems)
    if (ts_check(*ts))
      fail_msg("%s", ts_check(*ts));
  return programs;
}

Programs programs_of_text(const char *text) { return programs_of_bytes(text, strlen(text)); }

Ts *system_of_text(const char *text) {
  const Programs programs = programs_of_text(text);
  return programs.systems.len ? programs.systems.at[0] : NULL;
}

Diagnostic refusal_of_text(const char *text) {
  Programs programs;
  Diagnostic error = {0};
  if (read_bytes(text, strlen(text), &programs, &error))
    fail_msg("not refused: %.300s", text);
  return error;
}

void assert_refused(const char *text, const char *expected) {
  const Diagnostic error = refusal_of_text(text);
  const char *found = str_format("%d:%d: %s", error.line, error.column, error.message);
  if (strncmp(found, expected, strlen(expected)) != 0)
    fail_msg("%.300s\nexpected %s\nfound    %s", text, expected, found);
}

const char *rules_string(const Ts *ts) {
  Text text = {0};
  const char *line = strstr(print_koat(ts), "(RULES\n") + strlen("(RULES\n");
  for (; *line == ' '; line = strchr(line, '\n') + 1) {
    const char *rule = str_copy(line + 2, strcspn(line + 2, "\n"));
    const char *compound = strstr(rule, " Com_1("), *guard = strstr(rule, " :|: ");
    const char *end = guard ? guard : rule + strlen(rule);
    text_add(&text, text.len ? "\n" : "");
    if (compound) {
      const char *target = compound + strlen(" Com_1(");
      text_add_bytes(&text, rule, (size_t)(compound + 1 - rule));
      text_add_bytes(&text, target, (size_t)(end - 1 - target));
    }
    text_add(&text, compound ? end : rule);
  }
  return text_string(&text);
}

const char *repeated(const char *piece, int count) {
  Text text = {0};
  for (int i = 0; i < count; i++)
    for (const char *c = piece; *c; c++)
      if (*c == '@')
        text_printf(&text, "%d", i);
      else
        text_add_bytes(&text, c, 1);
  return text_string(&text);
}
