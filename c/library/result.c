#include "library/result.h"

#include "cli/answer.h"

static bool unify_optional(term_t term, const char *text) {
  return text ? unify_string(term, text) : unify_atom(term, "none");
}

bool unify_diagnostic(term_t term, const Diagnostic *diagnostic) {
  const term_t part = unify_compound(term, "diagnostic", 4);
  return part && unify_atom(part, diagnostic->path) &&
         PL_unify_integer(part + 1, diagnostic->line) &&
         PL_unify_integer(part + 2, diagnostic->column) &&
         unify_string(part + 3, diagnostic->message);
}

static bool unify_loop(term_t term, const LoopReport *loop) {
  const term_t part = unify_compound(term, "loop", 7);
  return part && unify_atom(part, loop->location) && PL_unify_integer(part + 1, loop->line) &&
         PL_unify_integer(part + 2, loop->depth) && unify_optional(part + 3, loop->phase) &&
         unify_bound(part + 4, &loop->in_total) && unify_bound(part + 5, &loop->cost) &&
         unify_optional(part + 6, loop->obstacle);
}

bool unify_analysis(term_t term, const Analysis *analysis, const char *function,
                    const Crs *relations) {
  Answer answer = answer_of(analysis);
  if (answer.status == STATUS_TIMEOUT)
    answer_stop(&answer, LIMIT_TIME);
  const char *status = answer.exit_status == EXIT_INPUT ? "refused" : status_name(answer.status);
  const term_t part = unify_compound(term, "analysis", 8);
  return part && unify_atom(part, function ? function : "none") && unify_atom(part + 1, status) &&
         UNIFY_LIST(part + 2, answer.variables, unify_atom(head, *item)) &&
         unify_bound(part + 3, answer_has_bound(&answer) ? &answer.solution.bound : NULL) &&
         UNIFY_LIST(part + 4, answer.assumptions, unify_string(head, *item)) &&
         unify_optional(part + 5, answer.message) &&
         UNIFY_LIST(part + 6, answer.solution.loops, unify_loop(head, item)) &&
         (relations ? unify_system(part + 7, relations) : unify_atom(part + 7, "none"));
}
