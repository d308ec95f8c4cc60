/* Encodings, the detection of formats, diagnostics, and conditions on inputs. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "support/reading.h"

#include <string.h>

static const char CLEAN[] = "# caf\xE9\n(STARTTERM CONSTRUCTOR-BASED)\n(RULES\n"
                            "\tf(x) -> f(x - 1) :|: x > 0\n)";

/* The Latin-1 text in code units of this width. */
static Text encoded(const char *mark, size_t mark_size, int width, bool big_endian,
                    const char *line_end) {
  Text bytes = {0};
  text_add_bytes(&bytes, mark, mark_size);
  for (const char *c = CLEAN; *c; c++)
    for (const char *unit = *c == '\n' ? line_end : str_copy(c, 1); *unit; unit++)
      for (int i = 0; i < width; i++)
        text_add_bytes(&bytes, i == (big_endian ? width - 1 : 0) ? unit : "", 1);
  return bytes;
}

static void files_as_people_save_them(void **state) {
  (void)state;
  static const struct {
    const char *mark;
    size_t mark_size;
    int width;
    bool big_endian;
  } encodings[] = {{"", 0, 1, false},           {"\xEF\xBB\xBF", 3, 1, false},
                   {"\xFF\xFE", 2, 2, false},   {"\xFE\xFF", 2, 2, true},
                   {"", 0, 2, false},           {"", 0, 2, true},
                   {"\xFF\xFE\0", 4, 4, false}, {"\0\0\xFE\xFF", 4, 4, true}};
  static const char *const line_ends[] = {"\n", "\r\n", "\r"};
  for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++)
    for (size_t j = 0; j < sizeof line_ends / sizeof *line_ends; j++) {
      const Text bytes = encoded(encodings[i].mark, encodings[i].mark_size, encodings[i].width,
                                 encodings[i].big_endian, line_ends[j]);
      const Ts *ts = programs_of_bytes(bytes.at, (size_t)bytes.len).systems.at[0];
      assert_string_equal(rules_string(ts), "f(x) -> f(x - 1) :|: x >= 1");
      assert_int_equal(ts->rules.at[0].lines.at[0], 4);
    }
}

static const char *decoded(const char *bytes, size_t size) {
  Source source;
  Diagnostic error;
  return source_from_bytes("a.koat", bytes, size, &source, &error) ? source.text
                                                                   : diagnostic_string(&error);
}
#define DECODED(literal) decoded(literal, sizeof(literal) - 1)

static void decoding_gives_valid_utf8(void **state) {
  (void)state;
  assert_string_equal(DECODED("#\xE9 \xD0\xB6"), "#\xC3\xA9 \xD0\xB6");
  assert_string_equal(DECODED("#\xC0\x80"), "#\xC3\x80\xC2\x80");
  assert_string_equal(DECODED("#\0\x3D\xD8\x00\xDE"), "#\xF0\x9F\x98\x80");
  assert_string_equal(DECODED("#\0\x3D\xD8#\0#"), "#\xEF\xBF\xBD#\xEF\xBF\xBD");
  assert_string_equal(DECODED("ab\n\0"), "a.koat:2:1: a zero byte: this is not a text file");
  assert_string_equal(DECODED(""), "a.koat:1:1: the file is empty");
}

static int format_of(const char *path, const char *text) {
  Source source;
  Diagnostic error;
  return source_from_bytes(path, text, strlen(text), &source, &error) ? (int)source.format : -1;
}

static void formats_by_extension_or_content(void **state) {
  (void)state;
  assert_int_equal(format_of("my files/A.KOAT", "?"), FORMAT_KOAT);
  assert_int_equal(format_of("a.ari", "?"), FORMAT_ARI);
  assert_int_equal(format_of("a.pl", "?"), FORMAT_CLP);
  assert_int_equal(format_of("a.c/b.txt", "# c {\n( goal"), FORMAT_KOAT);
  assert_int_equal(format_of("-", "///*** a\nb { ***///\n(VAR"), FORMAT_KOAT);
  assert_int_equal(format_of("-", "; c\n( format LCTRS)"), FORMAT_ARI);
  assert_int_equal(format_of("-", "#include <a.h>\n/* :- */ int f(int n) { }"), FORMAT_C);
  assert_int_equal(format_of("-", "///*** banner\nint f(int n) { return n?n:-1; }"), FORMAT_C);
  assert_int_equal(format_of("-", "; ModuleID = 'a'\nsource_filename = \"a\""), FORMAT_LLVM);
  assert_int_equal(format_of("a.c", "BC\xC0\xDE"), FORMAT_LLVM);
  assert_int_equal(format_of("-", "% {\n:- module(a, [])."), FORMAT_CLP);
  assert_int_equal(format_of("-", "f(X, C) :- X #> 0."), FORMAT_CLP);
  assert_int_equal(format_of("-", "Dear reader,"), -1);
}

static void unreadable_files(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"no such folder/a.koat", "no such folder/a.koat: cannot open: No such file or directory"},
      {".", ".: cannot read: Is a directory"},
      {"/dev/zero", "/dev/zero: the file is larger than 32 MiB"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    Source source;
    Diagnostic error;
    assert_false(source_load(cases[i][0], &source, &error));
    assert_string_equal(diagnostic_string(&error), cases[i][1]);
  }
}

static void the_caret_stands_under_the_fault(void **state) {
  (void)state;
  Diagnostic error = refusal_of_text(KOAT("\tf(\xC3\xA9) -> ? # \x1B[0m"));
  assert_int_equal(error.column, 10);
  assert_string_equal(error.excerpt, "\tf(\xC3\xA9) -> ? # ?[0m\n\t        ^");
  const char *sum = repeated("x + ", 1000);
  error = refusal_of_text(str_format(KOAT("f(x) -> f(%s?%s)"), sum, sum));
  assert_int_equal(error.column, 4011);
  const char *marks = strchr(error.excerpt, '\n') + 1;
  assert_in_range(strlen(error.excerpt), 100, 250);
  assert_int_equal(error.excerpt[strchr(marks, '^') - marks], '?');
}

static const char *condition_of(const char *text) {
  static const char *const names[] = {"s", "s->len", "*p", "v_'op.0", "a[3]", "n"};
  Ts ts = {0};
  ts_add_var(&ts, "hidden");
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    PUSH(ts.inputs, ts_add_var(&ts, names[i]));
  Cases cases;
  Diagnostic error;
  if (!read_condition(text, &ts, &cases, &error))
    return str_format("%d: %.44s", error.column, error.message);
  Text result = {0};
  EACH (atoms, cases)
    text_printf(&result, "%s%s", result.len ? " || " : "", atoms_string(*atoms, ts_var_name, &ts));
  return text_string(&result);
}

static void conditions_use_the_names_of_inputs(void **state) {
  (void)state;
  assert_string_equal(condition_of("s->len>=s-1"), "s->len >= s - 1");
  assert_string_equal(condition_of("2 * *p = n*n || a[3] != v_'op.0"),
                      "2**p = n^2 || v_'op.0 != a[3]");
  assert_string_equal(condition_of("n > 0 && n < 0"), "0 >= 1");
  assert_string_equal(condition_of("TRUE"), "0 = 0");
  assert_string_equal(condition_of("n > nn"), "5: unknown variable 'nn'; the inputs are s, s->");
  assert_string_equal(condition_of("hidden > 0"),
                      "1: unknown variable 'hidden'; the inputs are s,");
  assert_string_equal(condition_of("n > 0, s > 0"),
                      "6: expected an operator or the end of the condi");
  assert_string_equal(condition_of(""), "1: expected an integer, a variable or '(', but ");
  assert_string_equal(condition_of("2^n > 5"), "2: the exponent is not a constant");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(files_as_people_save_them),
      READING_TEST(decoding_gives_valid_utf8),
      READING_TEST(formats_by_extension_or_content),
      READING_TEST(unreadable_files),
      READING_TEST(the_caret_stands_under_the_fault),
      READING_TEST(conditions_use_the_names_of_inputs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
