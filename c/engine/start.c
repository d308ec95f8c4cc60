#include "engine/engine.h"
#if __has_include("engine/foreign.h")
#include "engine/foreign.h"
#else
#define foreign_register() ((void)0)
#endif
#include "engine/image.h"
#include "engine/terms.h"

#include <locale.h>

static foreign_t file_text(term_t name, term_t text) {
  char *file;
  const char *found = PL_get_atom_chars(name, &file) ? image_file(file) : NULL;
  return found && unify_string(text, found);
}

static bool run(const char *goal) {
  const term_t term = PL_new_term_ref();
  return PL_chars_to_term(goal, term) && PL_call(term, NULL);
}

/* No thread and no signal handler, so that the process can fork and keeps its own handlers. */
static bool initialise(void) {
  static char *arguments[] = {"maxcore-clp",
                              "-q",
                              "-f",
                              "none",
                              "-F",
                              "none",
                              "--no-packs",
                              "--no-signals",
                              "--no-tty",
                              "--sigalert=0",
                              "--stack-limit=512m",
                              NULL};
  PL_action(PL_GMP_SET_ALLOC_FUNCTIONS, FALSE);
  const bool started = PL_initialise(sizeof arguments / sizeof *arguments - 1, arguments);
  (void)setlocale(LC_ALL, "C"); /* Prolog has adopted the user's decimal point */
  return started;
}

static bool load(bool from_state) {
  PL_register_foreign_in_module("maxcore_image", "file_text", 2, (pl_function_t)file_text, 0);
  foreign_register();
  return (from_state || run("set_prolog_gc_thread(false),"
                            "maxcore_image:file_text('maxcore/embedded.pl', Text),"
                            "open_string(Text, In),"
                            "load_files(maxcore_embedded, [stream(In), imports([])]),"
                            "close(In)")) &&
         run("maxcore_embedded:load_engine(maxcore_image:file_text)");
}

static const char *start(void) {
  size_t size;
  const unsigned char *state = image_state(&size);
  if ((state && !PL_set_resource_db_mem(state, size)) || !initialise())
    return "SWI-Prolog does not start";
  const fid_t frame = PL_open_foreign_frame();
  const bool loaded = load(state != NULL);
  PL_discard_foreign_frame(frame);
  return loaded ? NULL : "this SWI-Prolog cannot load the solver; build maxcore-clp again";
}

const char *engine_start(void) {
  static bool tried;
  static const char *failure;
  if (!tried) {
    tried = true;
    failure = start();
  }
  return failure;
}
