#include "read/llvm/compile.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NOT_FOUND = 127 };

static void add_words(Strings *command, const char *const *words) {
  for (; *words; words++)
    PUSH(*command, *words);
}
#define ADD(command, ...) add_words(command, (const char *const[]){__VA_ARGS__, NULL})

/* Bitcode that follows the source statement by statement. */
static void add_options(Strings *command, const Source *source) {
  ADD(command, "-c", "-emit-llvm", "-O0", "-g", "-Xclang", "-disable-llvm-passes", "-o", "-");
  ADD(command, "-w", "-fno-color-diagnostics", "-fno-crash-diagnostics", "-fintegrated-cc1");
  /* Newer versions of clang refuse these habits of older C. */
  ADD(command, "-Wno-implicit-function-declaration", "-Wno-implicit-int", "-Wno-int-conversion");
  /* Otherwise inline functions, and static ones that nothing calls, have no body. */
  ADD(command, "-Dinline=");
  if (strstr(source->text, "static"))
    ADD(command, "-femit-all-decls");
  /* The IR does not say which left shifts are signed, but this check stands before just those. */
  ADD(command, "-fsanitize=shift-base", "-fsanitize-trap=shift-base", "-fno-sanitize-ignorelist");
}

/* Whether clang can be told that the file has the decoded text. It then looks for headers beside
 * the file, as it does for any other. */
static bool can_remap(const char *path) {
  struct stat status;
  return strcmp(path, "-") != 0 && !strchr(path, ';') && !stat(path, &status) &&
         S_ISREG(status.st_mode) && !access("/dev/stdin", F_OK);
}

static const char *line_directive(const char *path) {
  Text text = {0};
  text_add(&text, "#line 1 \"");
  for (const char *c = path; *c; c++)
    text_printf(&text, "\\%03o", (unsigned char)*c);
  text_add(&text, "\"\n");
  return text_string(&text);
}

/* Returns what must stand before the text. */
static const char *add_source(Strings *command, const char *path) {
  if (can_remap(path)) {
    const char *file = *path == '-' || *path == '@' ? str_format("./%s", path) : path;
    ADD(command, "-Xclang", "-remap-file", "-Xclang", str_format("%s;/dev/stdin", file));
    ADD(command, "-x", "c", file);
    return "";
  }
  const char *slash = strrchr(path, '/');
  if (slash)
    ADD(command, str_format("-iquote%.*s", (int)(slash - path) + 1, path));
  ADD(command, "-x", "c", "-");
  return line_directive(path);
}

/* The body of the child. The bitcode of a newer clang than the library would be unreadable. */
static int run_clang(const void *command) {
  static const char *const names[] = {(MAXCORE_LLVM_DIR "/bin/clang"),
                                      ("clang-" MAXCORE_LLVM_VERSION), "clang"};
  const char **words = ((const Strings *)command)->at;
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    words[0] = names[i];
    execvp(words[0], (char *const *)words);
  }
  return NOT_FOUND;
}

const char *compile_start(Child *clang, const Source *source, Strings flags) {
  Strings command = {0};
  PUSH(command, "clang");
  add_options(&command, source);
  APPEND(command, flags);
  Text input = {0};
  text_add(&input, add_source(&command, source->path));
  text_add_bytes(&input, source->text, source->size);
  PUSH(command, NULL);
  return child_start(clang, input.at, (size_t)input.len, run_clang, &command);
}

const char *compile_finish(Child *clang, Text *bitcode) {
  const Outcome outcome = child_finish(clang);
  *bitcode = outcome.output;
  if (outcome.failure || outcome.status == 0)
    return outcome.failure;
  const char *complaint = text_string(&outcome.errors);
  if (outcome.status == NOT_FOUND && !*complaint)
    return "C needs the compiler clang: install the package clang-" MAXCORE_LLVM_VERSION;
  if (outcome.status == 1 && *complaint)
    return complaint;
  return str_format("clang failed with status %d\n%s", outcome.status, complaint);
}
