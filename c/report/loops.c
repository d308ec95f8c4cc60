#include "report/loops.h"

#include "base/table.h"

#include <string.h>

/* A longer sum of the parts' bounds is shown by its class. */
enum { LONGEST_SUM = 100 };

const LoopReport *part_parent(const Solution *solution, const LoopReport *part) {
  for (const LoopReport *earlier = part; part->depth && earlier > solution->loops.at;)
    if ((--earlier)->depth < part->depth)
      return earlier;
  return NULL;
}

static int *number_of(Table *numbers, const LoopReport *part, bool from_c) {
  const char *key = str_format("%d %s", part->line, from_c && part->line ? "" : part->location);
  return table_at(numbers, key, strlen(key));
}

SourceLoops source_loops(const Solution *solution, bool from_c) {
  SourceLoops loops = {NEW_ARRAY(SourceLoop, solution->loops.len), 0, solution->loops.len};
  Table numbers = {0};
  EACH (part, solution->loops) {
    if (*number_of(&numbers, part, from_c) == ABSENT) {
      const LoopReport *parent = part_parent(solution, part);
      const int depth = parent ? loops.at[*number_of(&numbers, parent, from_c)].depth + 1 : 0;
      *number_of(&numbers, part, from_c) = loops.len;
      PUSH(loops, (SourceLoop){.location = part->location, .line = part->line, .depth = depth});
    }
    SourceLoop *loop = &loops.at[*number_of(&numbers, part, from_c)];
    PUSH(loop->parts, part);
  }
  return loops;
}

/* Without a ranking function nothing else matters, so such a part comes first. */
static const LoopReport *blocked_part(const SourceLoop *loop) {
  const LoopReport *blocked = NULL;
  EACH (part, loop->parts)
    if ((*part)->obstacle && (!blocked || (blocked->ranking && !(*part)->ranking)))
      blocked = *part;
  return blocked;
}

const char *source_loop_obstacle(const SourceLoop *loop) {
  const LoopReport *blocked = blocked_part(loop);
  return blocked ? blocked->obstacle : NULL;
}

static bool grows_faster(Growth a, Growth b) {
  if (a.exponential != b.exponential)
    return a.exponential;
  return a.degree != b.degree ? a.degree > b.degree : a.logs > b.logs;
}

/* The sum of one figure of all parts, or null if one of them lacks it. */
static const char *sum_of(const SourceLoop *loop, size_t figure) {
  Text sum = {0};
  const Bound *fastest = NULL;
  EACH (part, loop->parts) {
    const Bound *bound = (const Bound *)((const char *)*part + figure);
    if (!bound->text)
      return NULL;
    text_printf(&sum, "%s%s", sum.len ? " + " : "at most ", bound->text);
    if (!fastest || grows_faster(bound->growth, fastest->growth))
      fastest = bound;
  }
  return fastest && loop->parts.len > 1 && sum.len > LONGEST_SUM ? fastest->complexity
                                                                 : text_string(&sum);
}

const char *source_loop_count(const SourceLoop *loop, const char *count) {
  const char *phase = loop->parts.at[0]->phase;
  if (loop->parts.len > 1)
    return str_format("%s iterations in its %d parts", count, loop->parts.len);
  return str_format("%s iterations%s%s", count, phase ? " when " : "", phase ? phase : "");
}

static const char *unblocked_finding(const SourceLoop *loop) {
  const char *sum = sum_of(loop, offsetof(LoopReport, in_total));
  if (sum)
    return source_loop_count(loop, sum);
  const LoopReport *first = loop->parts.at[0];
  if (loop->parts.len == 1 && first->per_entry.text)
    return str_format("at most %s iterations each time it is entered", first->per_entry.text);
  if (first->cost.text && loop->parts.len == 1)
    return str_format("costs at most %s", first->cost.text);
  if (first->ranking && loop->parts.len == 1)
    return str_format("has the ranking function %s", first->ranking);
  return "ends each time it is entered";
}

const char *source_loop_finding(const SourceLoop *loop) {
  const LoopReport *blocked = blocked_part(loop);
  if (!blocked)
    return unblocked_finding(loop);
  int obstacles = 0;
  EACH (part, loop->parts)
    obstacles += (*part)->obstacle != NULL;
  const bool one_phase = blocked->phase && obstacles == 1 && loop->parts.len > 1;
  return one_phase ? str_format("when %s: %s", blocked->phase, blocked->obstacle)
                   : blocked->obstacle;
}
