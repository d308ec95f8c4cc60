#include "analysis/obstacle.h"

#include <ctype.h>
#include <string.h>

bool is_function_entry(const char *location) {
  static const char *const kinds[] = {"_loop", "_line", "_block"};
  for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
    for (const char *mark = location; (mark = strstr(mark, kinds[i])); mark++)
      if (isdigit((unsigned char)mark[strlen(kinds[i])]))
        return false;
  return true;
}

const char *loop_title(const char *location, int line, bool from_c) {
  if (line <= 0)
    return str_format("the loop at %s", location);
  if (!from_c)
    return str_format("the loop at %s (line %d)", location, line);
  return is_function_entry(location) ? str_format("the recursion of %s (line %d)", location, line)
                                     : str_format("the loop at line %d", line);
}

/* A loop without a ranking function is a cause. The other obstacles may be its effects. */
static const LoopReport *first_cause(const Solution *solution) {
  const LoopReport *first = NULL;
  EACH (loop, solution->loops) {
    if (loop->obstacle && !loop->ranking)
      return loop;
    if (loop->obstacle && !first)
      first = loop;
  }
  return first;
}

/* For when the solver told nothing: the head of a loop that the prover left open, or null. */
static const Location *open_head(const Analysis *analysis) {
  EACH (loop, analysis->nested.loops)
    if (!loop->proof->ranking)
      return &analysis->nested.ts->locations.at[loop->head];
  return NULL;
}

const char *obstacle_message(const Analysis *analysis) {
  const Solution *solution = &analysis->solution;
  const bool from_c = is_from_c(analysis);
  const LoopReport *cause = first_cause(solution);
  if (cause)
    return str_format("%s: %s", loop_title(cause->location, cause->line, from_c), cause->obstacle);
  const char *reason = solution->failure ? solution->failure : solution->obstacle;
  const Location *head = open_head(analysis);
  if (!head)
    return reason ? reason : "the solver found no bound";
  return str_format("%s: no ranking function was found%s%s",
                    loop_title(head->name, head->line, from_c), reason ? ", and " : "",
                    reason ? reason : "");
}
