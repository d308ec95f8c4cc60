#include "support/random_rules.h"

Writer writer_of(uint64_t seed, Features allowed) {
  Writer writer = {.random = {seed}, .locations = 2};
  for (unsigned feature = 1; feature < WITH_EVERYTHING; feature *= 2)
    writer.features |= writer_one_in(&writer, 4) ? feature & allowed : 0;
  return writer;
}

int writer_between(Writer *writer, int low, int high) {
  return random_between(&writer->random, low, high);
}

bool writer_one_in(Writer *writer, int count) { return random_one_in(&writer->random, count); }

int writer_location(Writer *writer) { return writer->locations++; }

char random_variable(Writer *writer, Letters avoided) {
  int index = writer_between(writer, 0, writer->variables - 1);
  for (int tried = 0; tried < writer->variables && avoided >> index & 1; tried++)
    index = (index + 1) % writer->variables;
  return (char)('a' + index);
}

const char *random_term(Writer *writer, Letters avoided) {
  const char x = random_variable(writer, avoided), y = random_variable(writer, avoided);
  const int constant = writer_between(writer, -2, 4);
  if (writer->features & WITH_PRODUCTS && writer_one_in(writer, 4))
    return str_format("%c*%c", x, y);
  switch (writer_between(writer, 0, 9)) {
  case 0:
  case 1:
    return str_format("%d", constant);
  case 2:
    return str_format("%c + %d", x, constant);
  case 3:
    return str_format("%c + %c", x, y);
  case 4:
    return str_format("%c - %c", x, y);
  case 5:
    return str_format("%d*%c", constant, x);
  default:
    return str_format("%c", x);
  }
}

const char *random_guard(Writer *writer) {
  static const char *const comparisons[] = {"<", "<=", ">", ">=", ">", "=", "!="};
  const char x = random_variable(writer, 0);
  const char *comparison = comparisons[writer_between(writer, 0, 6)];
  const char *term = writer_one_in(writer, 2) ? "0" : random_term(writer, letter_bit(x));
  const char *guard = str_format("%c %s %s", x, comparison, term);
  if (!writer_one_in(writer, 8))
    return guard;
  const char *connective = writer_one_in(writer, 2) ? "&&" : "||";
  return str_format("(%s %s %s)", guard, connective, random_guard(writer));
}

Step step_if(const char *guard) { return (Step){.guard = guard}; }

Step step_and(Step step, const char *guard) {
  step.guard = step.guard ? str_format("%s && %s", step.guard, guard) : guard;
  return step;
}

Step step_set(Step step, char variable, const char *value) {
  step.values[variable - 'a'] = value;
  return step;
}

Step step_add(Step step, char variable, int amount) {
  return step_set(step, variable, str_format("%c + %d", variable, amount));
}

/* The local that chooses a variable's new value is named after it. */
static Step step_choose(Writer *writer, Step step, char x) {
  const char *base = random_term(writer, 0);
  const int width = writer_between(writer, 1, 2);
  step = step_set(step, x, str_format("%c1", x));
  if (!(writer->features & WITH_ARBITRARY) || writer_one_in(writer, 3))
    return step_and(step, str_format("%s <= %c1 && %c1 <= %s + %d", base, x, x, base, width));
  if (writer_one_in(writer, 3))
    return step;
  return step_and(step, str_format("%c1 %s %s", x, width == 1 ? "<=" : ">=", base));
}

Step step_scramble(Writer *writer, Step step, Letters kept) {
  const char x = random_variable(writer, kept);
  if (kept & letter_bit(x))
    return step;
  switch (writer_between(writer, 0, 11)) {
  case 0:
  case 1:
    return step_choose(writer, step, x);
  case 2:
    return step_set(step, x, str_format("%c + %s", x, random_term(writer, letter_bit(x))));
  case 3:
    return step_set(step, x, str_format("%d*%c", writer_one_in(writer, 2) ? 2 : -1, x));
  case 4:
  case 5:
  case 6:
    return step_set(step, x, random_term(writer, 0));
  case 7:
    return step_add(step, x, writer_between(writer, -3, 3));
  default:
    return step_add(step, x, writer_one_in(writer, 4) ? -1 : 1);
  }
}

static void add_state(Text *text, const Writer *writer, int location, const Step *step) {
  text_printf(text, "l%d(", location);
  for (int i = 0; i < writer->variables; i++)
    text_printf(text, "%s%s", i ? ", " : "",
                step->values[i] ? step->values[i] : str_format("%c", 'a' + i));
  text_add(text, ")");
}

static const char *random_arrow(Writer *writer) {
  if (!(writer->features & WITH_COSTS) || !writer_one_in(writer, 3))
    return "->";
  if (writer_one_in(writer, 2))
    return str_format("-{%d}>", writer_between(writer, -1, 3));
  return str_format("-{%s%s}>", writer_one_in(writer, 4) ? "0, " : "", random_term(writer, 0));
}

/* An extra guard makes stuck states, and an extra update may break a termination argument. */
static Step with_slip(Writer *writer, Step step) {
  if (!writer_one_in(writer, writer->slips))
    return step;
  return writer_one_in(writer, 2) ? step_and(step, random_guard(writer))
                                  : step_scramble(writer, step, 0);
}

static void write_line(Writer *writer, int source, const char *right_side, const char *guard) {
  text_add(&writer->rules, "  ");
  add_state(&writer->rules, writer, source, &(Step){0});
  text_printf(&writer->rules, " %s %s%s%s\n", random_arrow(writer), right_side,
              guard ? " :|: " : "", guard ? guard : "");
}

void write_rule(Writer *writer, int source, Step step, int target) {
  Text right = {0};
  step = with_slip(writer, step);
  add_state(&right, writer, target, &step);
  write_line(writer, source, text_string(&right), step.guard);
}

void write_fork(Writer *writer, int source, Step first, int callee, Step second, int target) {
  Text right = {0};
  first = with_slip(writer, first);
  text_add(&right, "Com_2(");
  add_state(&right, writer, callee, &first);
  text_add(&right, ", ");
  add_state(&right, writer, target, &second);
  text_add(&right, ")");
  write_line(writer, source, text_string(&right),
             second.guard ? step_and(first, second.guard).guard : first.guard);
}

const char *writer_program(const Writer *writer) {
  return str_format("(GOAL COMPLEXITY)\n(STARTTERM (FUNCTIONSYMBOLS l0))\n(VAR)\n(RULES\n%s)\n",
                    text_string(&writer->rules));
}
