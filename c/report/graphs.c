/* The stages of the system, drawn by Graphviz. Layout time grows steeply with the labels, so a
 * large system is drawn without them, and its rules are listed below the drawing. */
#include "base/budget.h"
#include "base/table.h"
#include "read/llvm/child.h"
#include "report/html.h"
#include "ts/print_koat.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { NARROW_RULES = 16, LABELLED_RULES = 60, DRAWN_EDGES = 1500, DOT_SECONDS = 10 };
enum { DOT_ABSENT = 127, DOT_OVERRAN = 128 + SIGALRM };

static int run_dot(const void *ranking) {
  alarm(DOT_SECONDS);
  execlp("dot", "dot", "-Tsvg", "-Gbgcolor=transparent", "-Gnslimit=4", (const char *)ranking,
         "-Granksep=0.25", "-Ecolor=#a9b5c2", "-Earrowsize=0.7", NULL);
  return errno == ENOENT ? DOT_ABSENT : 1;
}

static Outcome lay_out(const char *dot, const char *ranking) {
  Child child;
  const char *refusal = child_start(&child, dot, strlen(dot), run_dot, ranking);
  Outcome refused = {.status = 1};
  if (!refusal)
    return child_finish(&child);
  text_add(&refused.errors, refusal);
  return refused;
}

/* The <svg> element; or null, with the reason in `problem`. The usual ranking of Graphviz fails on
 * some nested boxes, so the other one is tried then. */
static const char *drawing(const char *dot, const char **problem) {
  *problem = budget_poll() ? "The time ran out before this graph was drawn." : NULL;
  if (*problem)
    return NULL;
  Outcome outcome = lay_out(dot, "-Gnewrank=false");
  if (outcome.status && outcome.status != DOT_ABSENT && outcome.status != DOT_OVERRAN)
    outcome = lay_out(dot, "-Gnewrank=true");
  const char *svg = strstr(text_string(&outcome.output), "<svg");
  if (outcome.failure || outcome.status == DOT_OVERRAN)
    *problem = "Graphviz took too long to draw this graph. --emit dot writes it to a file.";
  else if (outcome.status == DOT_ABSENT)
    *problem = "This graph is missing because Graphviz is not installed: there is no dot on the "
               "PATH. On Debian, the package is graphviz.";
  else if (outcome.status || !svg)
    *problem =
        str_format("Graphviz failed to draw this graph. %.300s", text_string(&outcome.errors));
  return *problem ? NULL : svg;
}

/* The same locations, with one bare rule for each pair that a call connects. */
static const Ts *outline(const Ts *ts) {
  Ts *bare = ts_copy(ts);
  Table seen = {0};
  bare->rules = (Rules){0};
  EACH (rule, ts->rules)
    EACH (call, rule->calls) {
      const Loc ends[] = {rule->source, call->target};
      int *known = table_at(&seen, ends, sizeof ends);
      if (*known != ABSENT)
        continue;
      *known = 1;
      Rule edge = rule_jump(rule->source, (Atoms){0}, call->target, (Subst){0});
      edge.cost = poly_int(1);
      PUSH(bare->rules, edge);
    }
  return bare;
}

static void add_stage(Text *page, const char *name, const Ts *ts, const LoopForest *loops,
                      bool wide) {
  if (!ts)
    return;
  const bool labelled = ts->rules.len <= LABELLED_RULES;
  const Ts *drawn = labelled ? ts : outline(ts);
  const char *problem = "This graph is too large to draw here. --emit dot writes it to a file.";
  const char *svg =
      drawn->rules.len > DRAWN_EDGES ? NULL : drawing(print_dot(drawn, loops), &problem);
  text_printf(page, "<figure%s><figcaption><b>%s</b><span>%d rule%s%s</span>",
              wide ? " class=wide" : "", name, ts->rules.len, ts->rules.len == 1 ? "" : "s",
              svg && !labelled ? ", drawn without their labels" : "");
  if (svg)
    text_printf(page,
                "<button data-zoom=0.667 title='Zoom out'>&minus;</button>"
                "<button data-zoom=1.5 title='Zoom in'>+</button><button data-zoom=0>fit</button>"
                "</figcaption>\n<div class='graph scroll'>%s</div>\n",
                svg);
  else
    text_printf(page, "</figcaption>\n<p class=notice>%s</p>\n", html_escape(problem));
  text_printf(page,
              "<details><summary>The rules as text</summary><pre class=scroll>%s</pre></details>"
              "</figure>\n",
              html_escape(print_koat(ts)));
}

void html_graphs(Text *page, const Analysis *analysis) {
  const Ts *nested = analysis->nested.ts;
  const LoopForest loops = nested_forest(&analysis->nested);
  const bool wide =
      analysis->input->rules.len > NARROW_RULES || (nested && nested->rules.len > NARROW_RULES);
  text_add(page,
           "<p>Each phase has a colour, and its condition in brackets. Nesting puts each loop in "
           "a box. A rule costs 1 unless it says otherwise.</p>\n<div class=stages>\n");
  add_stage(page, "As read", analysis->input, NULL, wide);
  add_stage(page, "Unfolded", analysis->unfolded, NULL, wide);
  add_stage(page, "Nested", nested, &loops, wide);
  text_add(page, "</div>\n");
}
