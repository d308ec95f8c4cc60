#include "report/check.h"

#include <string.h>

enum { ROWS = 6, SHOWN_INPUTS = 8, WIDEST_NUMBER = 15 };

const char *sample_inputs(const Sample *sample, Strings names, int most) {
  Text text = {0};
  for (int i = 0; i < names.len && i < most; i++)
    text_printf(&text, "%s%s = %s", i ? ", " : "", names.at[i], num_string(sample->inputs[i]));
  if (names.len > most)
    text_printf(&text, ", and %d more", names.len - most);
  return names.len ? text_string(&text) : "no inputs";
}

static const char *sampled_inputs(int count) {
  return str_format("%d sampled input%s", count, count == 1 ? "" : "s");
}

const char *check_verdict(const Check *check, const Analysis *analysis) {
  if (check->skipped)
    return str_format("nothing was run: %s", check->skipped);
  const Sample *excess = check->excess;
  if (excess)
    return str_format("THE BOUND IS WRONG: it is %s at %s, where a run costs %s",
                      num_string(excess->bound),
                      sample_inputs(excess, analysis->variables, analysis->variables.len),
                      num_string(excess->cost));
  int cut_off = 0, compared = 0;
  EACH (sample, check->samples) {
    cut_off += !sample->ended;
    compared += sample->has_bound;
  }
  Text text = {0};
  if (compared)
    text_printf(&text, "no run exceeds the bound at %s", sampled_inputs(compared));
  else if (analysis->solution.bound.text)
    text_printf(&text, "the bound is astronomically large at %s",
                sampled_inputs(check->samples.len));
  else
    text_printf(&text, "there is no bound to compare at %s", sampled_inputs(check->samples.len));
  if (cut_off)
    text_printf(&text, "; %d of the runs did not end within the limit", cut_off);
  text_add(&text, check->cut_short ? "; then the time ran out" : "");
  return text_string(&text);
}

Samples check_selection(const Check *check) {
  const Samples longest = check->longest;
  const int rows = longest.len < ROWS ? longest.len : ROWS;
  Samples selection = {0};
  for (int row = 1; row <= rows; row++)
    PUSH(selection, longest.at[row * longest.len / rows - 1]);
  if (check->excess)
    PUSH(selection, *check->excess);
  return selection;
}

const char *sample_number(Num value) {
  const char *digits = num_string(value);
  const size_t length = strlen(digits);
  return length > WIDEST_NUMBER ? str_format("%c.%.2se%zu", *digits, digits + 1, length - 1)
                                : digits;
}

const char *check_text(const Check *check, const Analysis *analysis) {
  Text text = {0};
  text_printf(&text, "  %-13s %s\n", "check", check_verdict(check, analysis));
  if (check->skipped)
    return text_string(&text);
  if (check->abstracted)
    text_printf(&text, "  %-13s %s\n", "", ABSTRACTED_RUNS);
  text_printf(&text, "\n  %15s  %15s  inputs\n", "longest run", "bound");
  const Samples selection = check_selection(check);
  EACH (sample, selection)
    text_printf(&text, "  %15s  %15s  %s\n",
                str_format("%s%s", sample->ended ? "" : ">= ", sample_number(sample->cost)),
                sample->has_bound ? sample_number(sample->bound) : "-",
                sample_inputs(sample, analysis->variables, SHOWN_INPUTS));
  return text_string(&text);
}
