#include "report/argument.h"

#include "analysis/obstacle.h"
#include "base/set.h"
#include "report/loops.h"
#include "ts/flow.h"

#include <string.h>

typedef struct {
  const Analysis *analysis;
  SourceLoops loops;
  Strings names; /* for each loop of the solution: "the loop at line 7, part 2" */
} Writer;

static const char *title(const Writer *writer, const char *location, int line) {
  return loop_title(location, line, is_from_c(writer->analysis));
}

static const char *capitalised(const char *title) { return str_format("T%s", title + 1); }

static const char **name_of(const Writer *writer, const LoopReport *part) {
  return &writer->names.at[part - writer->analysis->solution.loops.at];
}

static Writer writer_of(const Analysis *analysis) {
  const int count = analysis->solution.loops.len;
  const Writer writer = {analysis,
                         source_loops(&analysis->solution, is_from_c(analysis)),
                         {NEW_ARRAY(const char *, count), count, count}};
  EACH (loop, writer.loops) {
    const char *name = title(&writer, loop->location, loop->line);
    for (int i = 0; i < loop->parts.len; i++)
      *name_of(&writer, loop->parts.at[i]) =
          loop->parts.len > 1 ? str_format("part %d of %s", i + 1, name) : name;
  }
  return writer;
}

/* Where the part is nested, by the number alone if that is in the same loop; or null. */
static const char *surroundings(const Writer *writer, const SourceLoop *loop,
                                const LoopReport *part) {
  const LoopReport *parent = part_parent(&writer->analysis->solution, part);
  for (int i = 0; i < loop->parts.len; i++)
    if (loop->parts.at[i] == parent)
      return str_format("between the iterations of part %d", i + 1);
  return parent ? str_format("inside %s", *name_of(writer, parent)) : NULL;
}

static Notes part_notes(const LoopReport *part) {
  Notes notes = {0};
  if (part->ranking)
    PUSH(notes, (Note){"ranking function", part->ranking});
  APPEND(notes, part->notes);
  if (part->obstacle)
    PUSH(notes, (Note){"obstacle", part->obstacle});
  return notes;
}

/* The parts' bounds are added as formulas here, which the terminal's short answer cannot do. */
static const char *margin_of(const Writer *writer, const SourceLoop *loop) {
  Bounds totals = {0};
  EACH (part, loop->parts)
    if ((*part)->in_total.text)
      PUSH(totals, (*part)->in_total);
  if (totals.len == loop->parts.len && !source_loop_obstacle(loop)) {
    const Bound sum = engine_balance(totals, (Bounds){0}, writer->analysis->variables);
    if (sum.text)
      return source_loop_count(loop, str_format("at most %s", sum.text));
  }
  return source_loop_finding(loop);
}

static Section loop_section(const Writer *writer, const SourceLoop *loop) {
  Section section = {.line = loop->line,
                     .margin = margin_of(writer, loop),
                     .is_obstacle = source_loop_obstacle(loop) != NULL};
  const char *name = capitalised(title(writer, loop->location, loop->line));
  const bool split = loop->parts.len > 1;
  for (int i = 0; i < loop->parts.len; i++) {
    const LoopReport *part = loop->parts.at[i];
    const char *around = surroundings(writer, loop, part);
    Text heading = {0};
    text_add(&heading, split ? str_format("Part %d", i + 1) : name);
    if (part->phase)
      text_printf(&heading, ", when %s", part->phase);
    if (around)
      text_printf(&heading, ", %s", around);
    section.heading =
        split ? str_format("%s, in %d parts", name, loop->parts.len) : text_string(&heading);
    PUSH(section.passages, (Passage){split ? text_string(&heading) : NULL, part_notes(part)});
  }
  return section;
}

/* The innermost loop of the solution that has a rule from this line, or null. */
static const LoopReport *covering_part(const Solution *solution, int line) {
  const LoopReport *found = NULL;
  EACH (part, solution->loops)
    if (set_has(part->lines, line) && (!found || part->depth > found->depth))
      found = part;
  return found;
}

static bool has_section(Argumentation argument, int line) {
  EACH (section, argument)
    if (section->line == line)
      return true;
  return false;
}

/* A loop of a C function that heads no loop of the solver's is counted with another one. */
static void add_covered_loops(const Writer *writer, Argumentation *argument) {
  const Ts *input = writer->analysis->input;
  const bool *is_head = ts_loop_heads(input);
  for (Loc at = 0; at < input->locations.len; at++) {
    const Location *head = &input->locations.at[at];
    const LoopReport *cover = covering_part(&writer->analysis->solution, head->line);
    if (!is_head[at] || !cover || has_section(*argument, head->line))
      continue;
    const char *other = title(writer, cover->location, cover->line);
    Section section = {.heading = capitalised(title(writer, head->name, head->line)),
                       .line = head->line,
                       .margin = str_format("counted with %s", other)};
    Passage passage = {0};
    PUSH(passage.notes, (Note){"iterations", section.margin});
    PUSH(section.passages, passage);
    PUSH(*argument, section);
  }
}

static bool is_count(const char *text) { return text && !text[strspn(text, "0123456789")]; }

/* Loops on different branches are not added, and the bound is simplified at the end. So it is
 * called the sum only where it is that, up to a constant. */
static void add_sum(const Writer *writer, Argumentation *argument) {
  const Solution *solution = &writer->analysis->solution;
  Passage passage = {0};
  Bounds whole = {0}, costs = {0};
  PUSH(whole, solution->bound);
  EACH (part, solution->loops)
    if (!part->depth && part->cost.text) {
      PUSH(passage.notes, (Note){*name_of(writer, part), part->cost.text});
      PUSH(costs, part->cost);
    }
  const char *rest = engine_balance(whole, costs, writer->analysis->variables).text;
  if (is_count(rest) && strcmp(rest, "0") != 0)
    PUSH(passage.notes, (Note){"other steps", rest});
  PUSH(passage.notes, (Note){is_count(rest) ? "the sum" : "the bound", solution->bound.text});
  if (!is_count(rest))
    PUSH(passage.notes, (Note){"because", "a run pays once for each loop and other step on its "
                                          "way; the dearest way counts, simplified"});
  Section section = {.heading = "Adding up the costs"};
  PUSH(section.passages, passage);
  PUSH(*argument, section);
}

Argumentation argument_for(const Analysis *analysis) {
  const Writer writer = writer_of(analysis);
  Argumentation argument = {0};
  EACH (loop, writer.loops)
    PUSH(argument, loop_section(&writer, loop));
  if (is_from_c(analysis))
    add_covered_loops(&writer, &argument);
  if (analysis->solution.bound.text)
    add_sum(&writer, &argument);
  return argument;
}

static void add_notes(Text *text, Notes notes, int indent) {
  int width = 0;
  EACH (note, notes)
    width = (int)strlen(note->label) > width ? (int)strlen(note->label) : width;
  EACH (note, notes) {
    const bool repeats = note > notes.at && strcmp(note->label, note[-1].label) == 0;
    text_printf(text, "%*s%-*s  %s\n", indent, "", width, repeats ? "" : note->label, note->text);
  }
}

const char *argument_text(Argumentation argument) {
  Text text = {0};
  EACH (section, argument) {
    text_printf(&text, "\n  %s\n", section->heading);
    EACH (passage, section->passages) {
      if (passage->heading)
        text_printf(&text, "    %s\n", passage->heading);
      add_notes(&text, passage->notes, passage->heading ? 6 : 4);
    }
  }
  return text_string(&text);
}
