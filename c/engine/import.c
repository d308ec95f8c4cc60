#include "engine/terms.h"
#include "read/reader.h"

#include <string.h>

/* Prolog's reader recurses on the C stack at each bracket. */
enum { DEEPEST_NESTING = 1000 };

static const char *past(const char *from, const char *end) {
  const char *found = strstr(from, end);
  return found ? found + strlen(end) : from + strlen(from);
}

/* The end of the comment, quoted text, character code or single character that starts here. */
static const char *token_end(const char *at) {
  if (*at == '%')
    return past(at, "\n");
  if (!strncmp(at, "/*", 2))
    return past(at + 2, "*/");
  if (!strncmp(at, "0'", 2) && at[2])
    return at + ((at[2] == '\\' || at[2] == '\'') && at[3] ? 4 : 3);
  if (!strchr("'\"`", *at))
    return at + 1;
  const char *end = at + 1;
  while (*end && *end != *at && *end != '\n')
    end += *end == '\\' && end[1] ? 2 : 1;
  return *end ? end + 1 : end;
}

static const char *too_deep(const char *text) {
  int depth = 0;
  for (const char *at = text; *at; at = token_end(at)) {
    depth += (strchr("([{", *at) != NULL) - (depth && strchr(")]}", *at));
    if (depth > DEEPEST_NESTING)
      return at;
  }
  return NULL;
}

static Diagnostic refusal_of(const Source *source, term_t bad_input) {
  const char *at = source->text;
  for (int offset = get_int(get_arg(get_arg(bad_input, 1), 2)); *at && offset > 0; offset--)
    do
      at++;
    while ((*at & 0xC0) == 0x80);
  return diagnostic_at(source, at, get_text(get_arg(bad_input, 2)));
}

bool engine_read_clp(const Source *source, Crs **crs, Diagnostic *error) {
  const char *deep = too_deep(source->text);
  if (deep) {
    *error =
        diagnostic_at(source, deep, str_format("brackets nest more than %d deep", DEEPEST_NESTING));
    return false;
  }
  *error = (Diagnostic){.path = source->path, .message = "the clauses cannot be read"};
  const fid_t frame = PL_open_foreign_frame();
  const term_t text = PL_new_term_refs(2), result = text + 1;
  (void)unify_string(text, source->text);
  const bool answered = call_engine("text_system", 2, text, &error->message);
  const bool read = answered && has_name(result, "system");
  if (read)
    *crs = get_system(result);
  else if (answered)
    *error = refusal_of(source, result);
  PL_discard_foreign_frame(frame);
  return read;
}
