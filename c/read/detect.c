#include "read/detect.h"

#include <string.h>
#include <strings.h>

typedef struct {
  const char *text;
  Format format;
} Clue;

static const Clue EXTENSIONS[] = {{".koat", FORMAT_KOAT}, {".ari", FORMAT_ARI}, {".c", FORMAT_C},
                                  {".ll", FORMAT_LLVM},   {".bc", FORMAT_LLVM}, {".pl", FORMAT_CLP},
                                  {NULL, FORMAT_C}};

/* What follows the first parenthesis of an .ari file; anything else there is .koat. */
static const Clue FIRST_FORMS[] = {{"format", FORMAT_ARI},     {"theory", FORMAT_ARI},
                                   {"meta-info", FORMAT_ARI},  {"fun ", FORMAT_ARI},
                                   {"entrypoint", FORMAT_ARI}, {NULL, FORMAT_C}};

static const Clue FIRST_WORDS[] = {{"source_filename", FORMAT_LLVM},
                                   {"target ", FORMAT_LLVM},
                                   {"define ", FORMAT_LLVM},
                                   {"declare ", FORMAT_LLVM},
                                   {"@", FORMAT_LLVM},
                                   {":-", FORMAT_CLP},
                                   {NULL, FORMAT_C}};

static const char SPACE[] = " \t\n\f\v";

bool is_bitcode(const char *bytes, size_t size) {
  return size >= 4 &&
         (memcmp(bytes, "BC\xC0\xDE", 4) == 0 || memcmp(bytes, "\xDE\xC0\x17\x0B", 4) == 0);
}

static bool starts_with(const char *text, const char *prefix) {
  return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

static const Clue *clue_at(const char *text, const Clue *clues) {
  while (clues->text && !starts_with(text, clues->text))
    clues++;
  return clues->text ? clues : NULL;
}

static const char *after(const char *text, const char *closer) {
  const char *found = strstr(text, closer);
  return found ? found + strlen(closer) : text + strlen(text);
}

/* Skips the comments of all formats, and C's preprocessor lines with them. */
static const char *skip_comments(const char *text) {
  for (bool closed = true;;) {
    text += strspn(text, SPACE);
    const bool banner = starts_with(text, "///***");
    closed = closed && (!banner || strstr(text, "***///"));
    if (banner && closed)
      text = after(text, "***///");
    else if (starts_with(text, "/*"))
      text = after(text, "*/");
    else if (*text && (strchr("#;%", *text) || starts_with(text, "//")))
      text = after(text, "\n");
    else
      return text;
  }
}

/* Without a telling start: a clause has a neck before any brace, and a C function has a brace. */
static bool detect_by_content(const char *text, Format *format) {
  text = skip_comments(text);
  const Clue *clue = *text == '(' ? clue_at(text + 1 + strspn(text + 1, SPACE), FIRST_FORMS)
                                  : clue_at(text, FIRST_WORDS);
  const char *neck = strstr(text, ":-"), *brace = strchr(text, '{');
  if (clue)
    *format = clue->format;
  else if (*text == '(')
    *format = FORMAT_KOAT;
  else
    *format = neck && (!brace || neck < brace) ? FORMAT_CLP : FORMAT_C;
  return clue || *text == '(' || neck || brace;
}

bool detect_format(const char *path, const char *text, Format *format) {
  const char *extension = strrchr(path, '.');
  for (const Clue *clue = EXTENSIONS; extension && clue->text; clue++)
    if (strcasecmp(extension, clue->text) == 0) {
      *format = clue->format;
      return true;
    }
  return detect_by_content(text, format);
}
