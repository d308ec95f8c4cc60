#include "ts/print_dot.h"

#include "base/table.h"

/* Graphviz refuses strings above 16 KB, and cannot lay out labels that are nearly that large. */
enum { MAX_LABEL_LINES = 12, MAX_LINE_BYTES = 72 };

static const char *const PHASE_COLOURS[] = {"#cfe5f7", "#fde3bd", "#d3eecd",
                                            "#ecd7f2", "#f9d3d3", "#f4f1b8"};

typedef struct {
  const Ts *ts;
  LoopForest loops;
  Table phases;
  Text text;
} Printer;

/* In a label, a backslash starts an escape and an ampersand an entity. */
static void add_escaped(Text *text, const char *line) {
  for (int i = 0; line[i]; i++) {
    const unsigned char byte = (unsigned char)line[i];
    if (i >= MAX_LINE_BYTES && (byte & 0xC0) != 0x80) {
      text_add(text, "...");
      return;
    }
    if (byte == '"' || byte == '\\')
      text_add(text, "\\");
    text_add_bytes(text, byte < ' ' ? " " : line + i, 1);
    if (byte == '&')
      text_add(text, "amp;");
  }
}

static void add_label(Text *text, Strings lines, const char *line_end) {
  const int shown = lines.len > MAX_LABEL_LINES ? MAX_LABEL_LINES - 1 : lines.len;
  text_add(text, "label=\"");
  for (int i = 0; i < shown; i++) {
    add_escaped(text, lines.at[i]);
    text_add(text, line_end);
  }
  if (shown < lines.len)
    text_printf(text, "and %d more%s", lines.len - shown, line_end);
  text_add(text, "\"");
}

static const char *phase_colour(Printer *printer, Atoms phase) {
  if (!phase.len)
    return "white";
  Text key = {0};
  atoms_key(phase, &key);
  int *number = table_at(&printer->phases, key.at, (size_t)key.len);
  if (*number == ABSENT)
    *number = (int)printer->phases.len - 1;
  return PHASE_COLOURS[(size_t)*number % (sizeof PHASE_COLOURS / sizeof *PHASE_COLOURS)];
}

static void add_location(Printer *printer, Loc loc, int loop) {
  const Location *location = &printer->ts->locations.at[loc];
  Strings lines = {0};
  PUSH(lines, location->name);
  EACH (atom, location->phase)
    PUSH(lines, str_format("[%s]", atom_string(*atom, ts_var_name, printer->ts)));
  const bool head =
      loop >= 0 && loop < printer->loops.head.len && printer->loops.head.at[loop] == loc;
  text_printf(&printer->text, "  n%d [", loc);
  add_label(&printer->text, lines, "\\n");
  text_printf(&printer->text, ", fillcolor=\"%s\"%s];\n", phase_colour(printer, location->phase),
              head ? ", penwidth=2" : "");
}

/* What lies directly in a loop. */
typedef struct {
  Ints locations, loops;
} Contents;

/* `contents` is indexed by loop, from -1 for the whole system. */
static void add_loop(Printer *printer, const Contents *contents, int loop, int level) {
  EACH (loc, contents[loop].locations)
    add_location(printer, *loc, loop);
  EACH (inner, contents[loop].loops) {
    text_printf(&printer->text,
                "  subgraph cluster_%d {\n  label=\"loop, level %d\"; labeljust=l; "
                "style=\"rounded,filled\"; color=\"#8894a0\"; fillcolor=\"%s\";\n",
                *inner, level + 1, level % 2 ? "#e9edf1" : "#f6f8fa");
    add_loop(printer, contents, *inner, level + 1);
    text_add(&printer->text, "  }\n");
  }
}

/* Passes leave locations behind that no rule mentions; these are not drawn. */
static void add_locations(Printer *printer) {
  const Ts *ts = printer->ts;
  const LoopForest *loops = &printer->loops;
  bool *used = NEW_ARRAY(bool, ts->locations.len);
  used[ts->start] = true;
  EACH (rule, ts->rules) {
    used[rule->source] = true;
    EACH (call, rule->calls)
      used[call->target] = true;
  }
  Contents *contents = NEW_ARRAY(Contents, loops->parent.len + 1) + 1;
  for (int loop = 0; loop < loops->parent.len; loop++)
    PUSH(contents[loops->parent.at[loop] < 0 ? -1 : loops->parent.at[loop]].loops, loop);
  for (Loc loc = 0; loc < ts->locations.len; loc++) {
    const int loop = loc < loops->loop_of.len ? loops->loop_of.at[loc] : -1;
    if (used[loc])
      PUSH(contents[loop < 0 ? -1 : loop].locations, loc);
  }
  add_loop(printer, contents, -1, 0);
}

static Strings rule_lines(const RuleScope *scope) {
  const Rule *rule = scope->rule;
  Strings lines = {0};
  if (!poly_equal(rule->cost, poly_int(1)))
    PUSH(lines, str_format("cost %s", poly_string(rule->cost, rule_var_name, scope)));
  EACH (atom, rule->guard)
    PUSH(lines, atom_string(*atom, rule_var_name, scope));
  if (rule->unless.len)
    PUSH(lines, "if stuck");
  EACH (result, rule->results)
    PUSH(lines, str_format("return %s", poly_string(*result, rule_var_name, scope)));
  return lines;
}

static Strings with_call_lines(Strings lines, const RuleScope *scope, const Call *call) {
  EACH (assign, call->update)
    PUSH(lines, str_format("%s := %s", ts_var_name(scope->ts, assign->var),
                           poly_string(assign->value, rule_var_name, scope)));
  EACH (result, call->results)
    PUSH(lines, str_format("gives %s", rule_var_name(scope, *result)));
  return lines;
}

static void add_edge(Text *text, const char *ends, Strings lines, const Rule *rule) {
  text_printf(text, "  %s [", ends);
  add_label(text, lines, "\\l");
  text_add(text, rule->unless.len ? ", style=dashed];\n" : "];\n");
}

/* A rule without exactly one call goes to a point, where it ends or forks. */
static void add_rule(Printer *printer, int index) {
  const Rule *rule = &printer->ts->rules.at[index];
  const RuleScope scope = {printer->ts, rule};
  Text *text = &printer->text;
  if (rule->calls.len == 1) {
    add_edge(text, str_format("n%d -> n%d", rule->source, rule->calls.at->target),
             with_call_lines(rule_lines(&scope), &scope, rule->calls.at), rule);
    return;
  }
  text_printf(text, "  r%d [shape=point, fillcolor=black%s];\n", index,
              rule->calls.len ? "" : ", peripheries=2");
  add_edge(text, str_format("n%d -> r%d", rule->source, index), rule_lines(&scope), rule);
  EACH (call, rule->calls) {
    Strings lines = {0};
    PUSH(lines, str_format("call %d", (int)(call - rule->calls.at) + 1));
    add_edge(text, str_format("r%d -> n%d", index, call->target),
             with_call_lines(lines, &scope, call), rule);
  }
}

const char *print_dot(const Ts *ts, const LoopForest *loops) {
  Printer printer = {.ts = ts};
  if (loops)
    printer.loops = *loops;
  text_add(&printer.text, "digraph system {\n"
                          "  graph [fontname=Helvetica, fontsize=10];\n"
                          "  node [fontname=Helvetica, fontsize=11, shape=box, "
                          "style=\"rounded,filled\"];\n"
                          "  edge [fontname=Helvetica, fontsize=9];\n"
                          "  entry [shape=point, fillcolor=black];\n");
  add_locations(&printer);
  text_printf(&printer.text, "  entry -> n%d;\n", ts->start);
  for (int i = 0; i < ts->rules.len; i++)
    add_rule(&printer, i);
  text_add(&printer.text, "}\n");
  return text_string(&printer.text);
}
