/* Programs from text, for tests. Include this after <cmocka.h>. */
#ifndef MAXCORE_TESTS_READING_H
#define MAXCORE_TESTS_READING_H

#include "read/read.h"

/* A .koat file with these rules, which starts at the first one's symbol, on line 2. */
#define KOAT(rules) "(STARTTERM CONSTRUCTOR-BASED) (RULES\n" rules "\n)"

/* Fixtures that give a test a region of its own. */
int reading_setup(void **state);
int reading_teardown(void **state);
#define READING_TEST(test) cmocka_unit_test_setup_teardown(test, reading_setup, reading_teardown)

/* These tell the format by the content, and fail the test unless they get a well-formed system. */
Programs programs_of_bytes(const char *bytes, size_t size);
Programs programs_of_text(const char *text);
Ts *system_of_text(const char *text);
/* Fails the test unless the text is refused. */
Diagnostic refusal_of_text(const char *text);
/* Fails the test unless the refusal, as "line:column: message", starts with `expected`. */
void assert_refused(const char *text, const char *expected);

/* The rules as .koat, one a line, without indentation and Com_1. */
const char *rules_string(const Ts *ts);
/* `count` copies of the piece, each with its number in place of every '@'. */
const char *repeated(const char *piece, int count);

#endif
