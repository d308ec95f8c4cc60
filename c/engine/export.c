#include "engine/terms.h"

#include <locale.h>
#include <stdio.h>

static const char INTERNAL_ERROR[] = "internal error in Prolog";

const char *engine_export_clp(const Crs *crs, const Bound *bound, const char *module,
                              const char **refusal) {
  const fid_t frame = PL_open_foreign_frame();
  const term_t arguments = PL_new_term_refs(4);
  const char *failure = INTERNAL_ERROR, *text = NULL;
  (void)(unify_system(arguments, crs) && unify_bound(arguments + 1, bound) &&
         unify_atom(arguments + 2, module));
  if (call_engine("export_clp", 4, arguments, &failure))
    text = get_text(arguments + 3);
  else
    *refusal = failure;
  PL_discard_foreign_frame(frame);
  return text;
}

const char *engine_export_ces(const Crs *crs, const char **refusal) {
  const fid_t frame = PL_open_foreign_frame();
  const term_t system = PL_new_term_refs(2), result = system + 1;
  const char *failure = INTERNAL_ERROR, *text = NULL;
  (void)unify_system(system, crs);
  if (!call_engine("export_ces", 2, system, &failure))
    *refusal = failure;
  else if (has_name(result, "refused"))
    *refusal = get_text(get_arg(result, 1));
  else
    text = get_text(result);
  PL_discard_foreign_frame(frame);
  return text;
}

int engine_toplevel(const Crs *crs, const Bound *bound) {
  enum { EXIT_ENGINE_FAILED = 3 };
  const fid_t frame = PL_open_foreign_frame();
  const term_t arguments = PL_new_term_refs(2);
  const char *failure = INTERNAL_ERROR;
  (void)setlocale(LC_CTYPE, "");
  (void)(unify_system(arguments, crs) && unify_bound(arguments + 1, bound));
  const bool ready = call_engine("prepare_toplevel", 2, arguments, &failure);
  PL_discard_foreign_frame(frame);
  if (!ready) {
    (void)fprintf(stderr, "maxcore-clp: %s\n", failure);
    return EXIT_ENGINE_FAILED;
  }
  const int status = PL_toplevel() ? 0 : EXIT_ENGINE_FAILED;
  (void)PL_cleanup(status | PL_CLEANUP_NO_RECLAIM_MEMORY | PL_CLEANUP_NO_CANCEL);
  return status;
}
