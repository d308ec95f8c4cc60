#include "cli/show.h"

#include "analysis/obstacle.h"
#include "report/loops.h"

/* The text without control characters, which a name could use to command a terminal. */
static const char *printable(const char *string) {
  Text text = {0};
  text_add(&text, string);
  EACH (byte, text) {
    if (((unsigned char)*byte < ' ' && *byte != '\n' && *byte != '\t') || *byte == 0x7F)
      *byte = '?';
  }
  return text_string(&text);
}

const char *show_class(const Answer *answer) {
  if (answer->status == STATUS_CONDITIONAL)
    return str_format("%s, conditional", answer->solution.bound.complexity);
  if (answer->status == STATUS_BOUNDED)
    return answer->solution.bound.complexity;
  return answer->status == STATUS_UNKNOWN ? "no bound" : status_name(answer->status);
}

const char *show_subject(const char *path, const char *function) {
  return function ? str_format("%s: %s", path, function) : path;
}

static void add_row(Text *text, const char *label, const char *value) {
  if (value)
    text_printf(text, "  %-13s %s\n", label, value);
}

/* The reader of C makes up the names of loops, so they are not shown. */
static const char *loop_name(const SourceLoop *loop, bool from_c) {
  const bool named = !from_c || loop->line <= 0 || is_function_entry(loop->location);
  Text text = {0};
  text_printf(&text, "%*s%s", 2 * loop->depth, "", named ? loop->location : "");
  if (loop->line > 0)
    text_printf(&text, "%sline %d", named ? ", " : "", loop->line);
  return text_string(&text);
}

static void add_bound(Text *text, const Answer *answer) {
  add_row(text, "bound", answer->solution.bound.text);
  add_row(text, "precondition", answer->precondition);
  EACH (assumption, answer->assumptions) {
    add_row(text, "assumption", *assumption);
  }
  if (answer->at.inputs)
    add_row(text, "value",
            str_format("%s at %s", answer->at.value ? answer->at.value : answer->at.reason,
                       answer->at.inputs));
  if (answer->limit)
    add_row(text, "note",
            str_format("ran out of %s: a better bound may exist", limit_name(answer->limit)));
}

static void add_obstacles(Text *text, const Answer *answer) {
  add_row(text, "reason", answer->message);
  const SourceLoops loops = source_loops(&answer->solution, answer->function);
  EACH (loop, loops) {
    add_row(text, loop == loops.at ? "loops" : "",
            str_format("%s: %s", loop_name(loop, answer->function), source_loop_finding(loop)));
  }
}

const char *show_answer(const char *path, const Answer *answer) {
  Text text = {0};
  text_printf(&text, "%s: %s\n", show_subject(path, answer->function), show_class(answer));
  if (answer_has_bound(answer))
    add_bound(&text, answer);
  else
    add_obstacles(&text, answer);
  if (answer->details)
    text_add(&text, answer->details);
  return printable(text_string(&text));
}

const char *show_error(const Answer *answer) {
  Text text = {0};
  text_printf(&text, "%s\n%s", answer->message, answer->excerpt ? answer->excerpt : "");
  if (text.at[text.len - 1] != '\n')
    text_add(&text, "\n");
  return printable(text_string(&text));
}

const char *show_stats(const Outcome *outcome, const Answer *answer) {
  Text text = {0};
  text_printf(&text, "  %-13s %10s %12s\n", "pass", "ms", "work");
  for (Pass pass = 0; pass < PASS_COUNT; pass++)
    text_printf(&text, "  %-13s %10.1f %12lld\n", pass_account(pass).name,
                1e3 * answer->pass_seconds[pass], (long long)answer->pass_work[pass]);
  text_printf(&text, "  %-13s %10.1f\n", "engine start", 1e3 * answer->engine_start_seconds);
  text_printf(&text, "  %-13s %10.1f\n", "in all", 1e3 * answer->seconds);
  text_printf(&text, "  %-13s %10.1f MB\n", "peak memory", (double)outcome->peak_kilobytes / 1024);
  return text_string(&text);
}

const char *show_verdict(Answers answers) {
  int largest = 0;
  EACH (answer, answers) {
    const int degree = answer->status == STATUS_BOUNDED ? answer_proved_degree(answer) : -1;
    if (degree < 0)
      return "MAYBE\n";
    largest = degree > largest ? degree : largest;
  }
  return largest ? str_format("WORST_CASE(?,O(n^%d))\n", largest) : "WORST_CASE(?,O(1))\n";
}
