#include "report/page.h"

#include "report/argument.h"
#include "report/html.h"

#include <ctype.h>
#include <string.h>

enum { SHOWN_INPUTS = 8 };

static void open_section(Text *page, const char *id, const char *heading) {
  text_printf(page, "<section id=%s><h2>%s</h2>\n", id, heading);
}

static void add_row(Text *page, const char *label, const char *value) {
  if (value)
    text_printf(page, "<tr><th>%s<td>%s\n", html_escape(label), html_escape(value));
}

static void add_head(Text *page, const char *subject) {
  text_printf(page,
              "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
              "<meta name=viewport content='width=device-width,initial-scale=1'>\n"
              "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
              "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
              "<title>%s - maxcore-clp</title>\n<style>\n%s</style>\n",
              subject, HTML_STYLE);
}

static void add_answer(Text *page, const char *subject, const Analysis *analysis) {
  const Bound *bound = &analysis->solution.bound;
  const bool conditional = analysis->status == STATUS_CONDITIONAL;
  text_printf(page, "<header><h1>%s</h1><span class='class%s'>%s%s</span>\n", subject,
              conditional   ? " conditional"
              : bound->text ? ""
                            : " none",
              bound->text ? html_escape(bound->complexity) : "no bound",
              conditional ? ", conditional" : "");
  text_printf(page,
              "<nav><a href=#source>Source</a><a href=#runs>Runs</a>%s<a href=#proof>Proof</a>"
              "<a href=#equations>Equations</a></nav></header>\n<section id=answer><table>\n",
              analysis->input ? "<a href=#system>Transition system</a>" : "");
  add_row(page, "Bound", bound->text);
  add_row(page, "Precondition", analysis->precondition);
  EACH (assumption, analysis->assumptions)
    add_row(page, "Assumption", *assumption);
  add_row(page, "Reason", analysis->message);
  text_add(page, "</table></section>\n");
}

static void add_source_line(Text *page, int number, const char *line, Argumentation argument) {
  Text margin = {0};
  bool is_obstacle = false;
  EACH (section, argument)
    if (section->line == number && section->margin) {
      text_printf(&margin, "<a href=#step%d>%s</a>", (int)(section - argument.at),
                  html_escape(section->margin));
      is_obstacle = is_obstacle || section->is_obstacle;
    }
  text_printf(page, "<tr%s><th>%d<td>%s%s</tr>\n",
              is_obstacle  ? " class=obstacle"
              : margin.len ? " class=loop"
                           : "",
              number, text_string(&margin), html_escape(line));
}

static void add_source(Text *page, const Source *source, Argumentation argument) {
  open_section(page, "source", "Source");
  if (source->format == FORMAT_LLVM) {
    text_add(page, "<p class=notice>The input is LLVM IR. The lines on this page are those of "
                   "the source that it was compiled from.</p></section>\n");
    return;
  }
  text_add(page, "<div class=scroll><table class=source>\n");
  int number = 1;
  for (const char *line = source->text; *line; number++) {
    const char *end = strchrnul(line, '\n');
    add_source_line(page, number, str_copy(line, (size_t)(end - line)), argument);
    line = end + (*end != 0);
  }
  text_add(page, "</table></div></section>\n");
}

static void add_runs(Text *page, const Analysis *analysis, const Check *check) {
  const char *verdict = html_escape(check_verdict(check, analysis));
  open_section(page, "runs", "The bound and sampled runs");
  if (!check->skipped)
    html_plot(page, check, analysis->variables);
  text_printf(page, "<p%s>%c%s%s%s.</p>\n", check->excess ? " class=wrong" : "",
              toupper((unsigned char)*verdict), verdict + 1, check->abstracted ? "; " : "",
              check->abstracted ? ABSTRACTED_RUNS : "");
  if (!check->skipped) {
    text_add(page, "<details><summary>The longest runs</summary><table class=runs>\n"
                   "<tr><th class=number>cost<th class=number>bound<th>inputs\n");
    const Samples selection = check_selection(check);
    EACH (sample, selection)
      text_printf(page, "<tr><td class=number>%s%s<td class=number>%s<td>%s\n",
                  sample->ended ? "" : "&ge; ", sample_number(sample->cost),
                  sample->has_bound ? sample_number(sample->bound) : "&ndash;",
                  html_escape(sample_inputs(sample, analysis->variables, SHOWN_INPUTS)));
    text_add(page, "</table></details>\n");
  }
  text_add(page, "</section>\n");
}

static void add_passage(Text *page, const Passage *passage) {
  if (passage->heading)
    text_printf(page, "<h4>%s</h4>\n", html_escape(passage->heading));
  text_add(page, "<table>\n");
  EACH (note, passage->notes) {
    const bool repeats = note > passage->notes.at && strcmp(note->label, note[-1].label) == 0;
    add_row(page, repeats ? "" : note->label, note->text);
  }
  text_add(page, "</table>\n");
}

static void add_proof(Text *page, Argumentation argument) {
  open_section(page, "proof", "Proof");
  text_add(page, "<p>Conditions and ranking functions speak of the current values, and whatever "
                 "follows &ldquo;at most&rdquo; or &ldquo;at least&rdquo; of the inputs. "
                 "nat(e) is max(e, 0).</p>\n");
  EACH (section, argument) {
    text_printf(page, "<article id=step%d%s><h3>%s</h3>\n", (int)(section - argument.at),
                section->is_obstacle ? " class=obstacle" : "", html_escape(section->heading));
    EACH (passage, section->passages)
      add_passage(page, passage);
    text_add(page, "</article>\n");
  }
  text_add(page, "</section>\n");
}

const char *report_page(const Source *source, const Analysis *analysis, const Check *check) {
  const char *function = analysis->input ? analysis->input->function : NULL;
  const char *subject =
      html_escape(function ? str_format("%s: %s", source->path, function) : source->path);
  const Argumentation argument = argument_for(analysis);
  Text page = {0};
  add_head(&page, subject);
  add_answer(&page, subject, analysis);
  text_add(&page, "<div class=pair>\n");
  add_source(&page, source, argument);
  add_runs(&page, analysis, check);
  text_add(&page, "</div>\n");
  if (analysis->input) {
    open_section(&page, "system", "Transition system");
    html_graphs(&page, analysis);
    text_add(&page, "</section>\n");
  }
  add_proof(&page, argument);
  open_section(&page, "equations", "Cost equations");
  if (analysis->crs)
    html_equations(&page, analysis->crs);
  else
    text_add(&page, "<p class=notice>The analysis ended before there were any.</p>\n");
  text_printf(&page, "</section>\n<script>\n%s</script>\n</html>\n", HTML_SCRIPT);
  return text_string(&page);
}
