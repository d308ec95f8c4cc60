#include "engine/engine.h"
#include "engine/foreign.h"
#include "engine/image.h"
#include "engine/terms.h"

#include <locale.h>
#include <malloc.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static foreign_t file_text(term_t name, term_t text) {
  char *file;
  const char *found = PL_get_atom_chars(name, &file) ? image_file(file) : NULL;
  return found && unify_string(text, found);
}

static bool run(const char *goal) {
  const term_t term = PL_new_term_ref();
  return PL_chars_to_term(goal, term) && PL_call(term, NULL);
}

/* Page faults are a third of the time that it takes to load the saved state. So the heap grows
 * once, up to the start of a huge page and well beyond it, and asks for huge pages there. */
static void prepare_heap(void) {
  enum { HUGE_PAGE = 2 << 20, RESERVE = 16 << 20, ORDINARY_PAD = 128 << 10 };
  static void *volatile filler;
  const char *before = sbrk(0);
  (void)mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGE);
  (void)mallopt(M_TRIM_THRESHOLD, 2 * RESERVE);
  (void)mallopt(M_TOP_PAD, RESERVE);
  filler = malloc(HUGE_PAGE + -(uintptr_t)before % HUGE_PAGE);
  (void)mallopt(M_TOP_PAD, ORDINARY_PAD);
  char *after = sbrk(0);
  if (filler && after - before > RESERVE)
    (void)madvise(after - RESERVE, RESERVE, MADV_HUGEPAGE);
}

/* No thread and no signal handler, so that the process can fork and keeps its own handlers. */
static bool initialise(void) {
  static char *arguments[] = {
      "/proc/self/exe", "-q",           "-f",       "none",         "-F", "none",
      "--no-packs",     "--no-signals", "--no-tty", "--sigalert=0", NULL};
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
         run("set_prolog_flag(stack_limit, 536870912),"
             "maxcore_embedded:load_engine(maxcore_image:file_text)");
}

static const char *start(void) {
  prepare_heap();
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
