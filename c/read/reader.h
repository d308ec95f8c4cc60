/* What the readers of transition systems share: positions, the first error, and the limits.
 *
 * A position is a pointer into the source text. After the first error a reader unwinds with
 * harmless values, and later errors are ignored. */
#ifndef MAXCORE_READ_READER_H
#define MAXCORE_READ_READER_H

#include "read/read.h"

/* docs/input.md states these. */
enum {
  MAX_FILE_MIB = 32,
  MAX_MEMORY_MIB = 384,
  MAX_DEPTH = 2000,
  MAX_CASES = 256,
  MAX_DEGREE = 128,
  MAX_PRODUCT_TERMS = 20000,
  MAX_PRODUCT_BITS = 1 << 16
};

typedef struct {
  const Source *source;
  Diagnostic *error;
  Diagnostics warnings;
  bool failed;
  bool exact; /* refuse what would have to be abstracted */
  bool abstracted;
  int depth;
  size_t memory_before;
  const char *counted; /* lines are counted up to here */
  int line;
} Reader;

Reader reader_of(const Source *source, Diagnostic *error);
int reader_line(Reader *reader, const char *at);
/* Always false. */
bool reader_fail(Reader *reader, const char *at, const char *pattern, ...)
    __attribute__((format(printf, 3, 4)));
void reader_warn(Reader *reader, const char *at, const char *message);
/* Notes that runs were added, and warns of the first place. */
void reader_abstract(Reader *reader, const char *at, const char *cause, const char *effect);

/* Whether to go on. All work allocates, so the limit on memory also limits the time. */
bool reader_ok(Reader *reader, const char *at);
/* Goes one level deeper, unless the answer is false. */
bool reader_enter(Reader *reader, const char *at);
static inline void reader_leave(Reader *reader) { reader->depth--; }

/* The message with its position, and the line with a caret. */
Diagnostic diagnostic_at(const Source *source, const char *at, const char *message);
/* Source text in quotes, shortened and without control characters, for a message. */
const char *quoted(const char *text, size_t size);

#endif
