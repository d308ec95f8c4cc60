#include "cli/json.h"

/* The length of the well-formed UTF-8 sequence of several bytes that starts here, or 0. */
static int sequence_length(const unsigned char *bytes) {
  const int length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
  if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
    return 0;
  unsigned code = bytes[0] & (0x7FU >> length);
  for (int i = 1; i < length; i++) {
    if ((bytes[i] & 0xC0) != 0x80)
      return 0;
    code = code << 6 | (bytes[i] & 0x3FU);
  }
  static const unsigned least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code >= least[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

const char *json_string(const char *string) {
  if (!string)
    return "null";
  Text text = {0};
  text_add(&text, "\"");
  while (*string) {
    const unsigned char byte = (unsigned char)*string;
    const int length = byte < 0x80 ? 1 : sequence_length((const unsigned char *)string);
    if (!length)
      text_add(&text, "\\ufffd");
    else if (byte == '"' || byte == '\\')
      text_printf(&text, "\\%c", byte);
    else if (byte < ' ' || byte == 0x7F)
      text_printf(&text, "\\u%04x", byte);
    else
      text_add_bytes(&text, string, (size_t)length);
    string += length ? length : 1;
  }
  text_add(&text, "\"");
  return text_string(&text);
}

/* The items, which are JSON already, between a pair of brackets. */
static const char *enclose(const char brackets[2], Strings items) {
  Text text = {0};
  text_add_bytes(&text, &brackets[0], 1);
  EACH (item, items) {
    text_printf(&text, "%s%s", item == items.at ? "" : ", ", *item);
  }
  text_add_bytes(&text, &brackets[1], 1);
  return text_string(&text);
}

static void add(Strings *members, const char *name, const char *value) {
  PUSH(*members, str_format("\"%s\": %s", name, value));
}

static const char *json_strings(Strings strings) {
  Strings items = {0};
  EACH (string, strings) {
    PUSH(items, json_string(*string));
  }
  return enclose("[]", items);
}

static const char *json_int_if(bool present, int value) {
  return present ? str_format("%d", value) : "null";
}

static const char *json_loop(const LoopReport *loop) {
  Strings lines = {0};
  EACH (line, loop->lines) {
    PUSH(lines, str_format("%d", *line));
  }
  Strings members = {0};
  add(&members, "location", json_string(loop->location));
  add(&members, "line", json_int_if(loop->line > 0, loop->line));
  add(&members, "lines", enclose("[]", lines));
  add(&members, "depth", str_format("%d", loop->depth));
  add(&members, "phase", json_string(loop->phase));
  add(&members, "ranking", json_string(loop->ranking));
  add(&members, "per_entry", json_string(loop->per_entry.text));
  add(&members, "in_total", json_string(loop->in_total.text));
  add(&members, "cost", json_string(loop->cost.text));
  add(&members, "obstacle", json_string(loop->obstacle));
  return enclose("{}", members);
}

static const char *json_loops(const Solution *solution) {
  Strings loops = {0};
  EACH (loop, solution->loops) {
    PUSH(loops, json_loop(loop));
  }
  return enclose("[]", loops);
}

static const char *json_evaluation(Evaluation at) {
  Strings members = {0};
  add(&members, "value", at.value ? at.value : "null");
  add(&members, "reason", json_string(at.reason));
  return enclose("{}", members);
}

static const char *json_bool(bool value) { return value ? "true" : "false"; }

static const char *json_sample(const Sample *sample, int inputs) {
  Strings values = {0}, members = {0};
  for (int i = 0; i < inputs; i++)
    PUSH(values, num_string(sample->inputs[i]));
  add(&members, "inputs", enclose("[]", values));
  add(&members, "cost", num_string(sample->cost));
  add(&members, "ended", json_bool(sample->ended));
  add(&members, "bound", sample->has_bound ? num_string(sample->bound) : "null");
  return enclose("{}", members);
}

const char *json_check(const Check *check, int inputs) {
  Strings runs = {0}, members = {0};
  const Samples selection = check_selection(check);
  EACH (sample, selection) {
    PUSH(runs, json_sample(sample, inputs));
  }
  add(&members, "exceeded", check->excess ? json_sample(check->excess, inputs) : "null");
  add(&members, "samples", str_format("%d", check->samples.len));
  add(&members, "skipped", json_string(check->skipped));
  add(&members, "abstracted", json_bool(check->abstracted));
  add(&members, "runs", enclose("[]", runs));
  return str_format("\"check\": %s", enclose("{}", members));
}

static const char *json_stats(const Outcome *outcome, const Answer *answer) {
  Strings passes = {0};
  for (Pass pass = 0; pass < PASS_COUNT; pass++)
    add(&passes, pass_account(pass).name,
        str_format("{\"seconds\": %.6f, \"work\": %lld}", answer->pass_seconds[pass],
                   (long long)answer->pass_work[pass]));
  Strings members = {0};
  add(&members, "passes", enclose("{}", passes));
  add(&members, "engine_start_seconds", str_format("%.6f", answer->engine_start_seconds));
  add(&members, "peak_kilobytes", str_format("%ld", outcome->peak_kilobytes));
  return enclose("{}", members);
}

const char *json_answer(const Outcome *outcome, const Answer *answer, bool stats) {
  const Bound bound = answer_has_bound(answer) ? answer->solution.bound : (Bound){.degree = -1};
  Strings members = {0};
  add(&members, "file", json_string(outcome->path));
  add(&members, "function", json_string(answer->function));
  add(&members, "status", json_string(status_name(answer->status)));
  add(&members, "variables", json_strings(answer->variables));
  add(&members, "bound", json_string(bound.text));
  add(&members, "complexity", json_string(bound.complexity));
  add(&members, "degree", json_int_if(bound.degree >= 0, bound.degree));
  add(&members, "precondition", json_string(answer->precondition));
  add(&members, "assumptions", json_strings(answer->assumptions));
  add(&members, "message", json_string(answer->message));
  add(&members, "seconds", str_format("%.3f", answer->seconds));
  add(&members, "limit", json_string(limit_name(answer->limit)));
  add(&members, "loops", json_loops(&answer->solution));
  if (answer->at.inputs)
    add(&members, "at", json_evaluation(answer->at));
  APPEND(members, answer->members);
  if (stats)
    add(&members, "stats", json_stats(outcome, answer));
  return str_format("%s\n", enclose("{}", members));
}
