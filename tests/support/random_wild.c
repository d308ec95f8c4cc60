/* Loops with no termination argument in mind. The few that do end, end for reasons that no shape
 * was written for: signs that alternate, values that overtake each other, phases that die out. */
#include "support/random_rules.h"

static const char *affine_term(Writer *writer, char main) {
  static const int scales[] = {1, 1, 1, 1, 1, -1, 2, 0, -2, 3};
  Text text = {0};
  text_printf(&text, "%d*%c", scales[writer_between(writer, 0, 9)], main);
  while (writer_one_in(writer, 2)) {
    const char *sign = writer_one_in(writer, 2) ? "+" : "-";
    text_printf(&text, " %s (%s)", sign, random_term(writer, letter_bit(main)));
  }
  text_printf(&text, " + %d", writer_between(writer, -2, 1));
  return text_string(&text);
}

static Step wild_step(Writer *writer, const char *guard) {
  Step step = step_if(guard);
  while (writer_one_in(writer, 2))
    step = step_and(step, random_guard(writer));
  for (int i = 0; i < writer->variables; i++)
    if (!writer_one_in(writer, 3))
      step = step_set(step, (char)('a' + i), affine_term(writer, (char)('a' + i)));
  return writer_one_in(writer, 5) ? step_scramble(writer, step, 0) : step;
}

/* Half of the loops have a counter, so that the question is how large their values get. */
static void write_wild_loop(Writer *writer, int head, int exit) {
  const char x = random_variable(writer, 0);
  const bool counted = writer_one_in(writer, 2);
  const char *guard = str_format("%s > 0", counted ? str_format("%c", x) : affine_term(writer, x));
  const int other = writer_one_in(writer, 3) ? writer_location(writer) : head;
  do {
    Step step = wild_step(writer, guard);
    step = counted ? step_add(step, x, -1) : step;
    const int target = writer_one_in(writer, 2) ? head : other;
    if (writer->features & WITH_CALLS && writer_one_in(writer, 2))
      write_fork(writer, head, step, target, step_add((Step){0}, x, -2), head);
    else
      write_rule(writer, head, step, target);
  } while (writer_one_in(writer, 3));
  if (other != head) {
    const char y = random_variable(writer, letter_bit(x));
    write_rule(writer, other, step_add(step_if(str_format("%c > 0", y)), y, -1), other);
    write_rule(writer, other, (Step){0}, head);
  }
  write_rule(writer, head, writer_one_in(writer, 2) ? (Step){0} : step_if(random_guard(writer)),
             exit);
}

const char *wild_program(uint64_t seed, Features allowed) {
  Writer writer = writer_of(seed, allowed);
  writer.variables = writer_between(&writer, 2, 3);
  writer.slips = 20;
  const int head = writer_location(&writer), after = writer_location(&writer);
  write_rule(&writer, 0, writer_one_in(&writer, 2) ? (Step){0} : wild_step(&writer, NULL), head);
  write_wild_loop(&writer, head, after);
  const char x = random_variable(&writer, 0);
  const bool up = writer_one_in(&writer, 3);
  write_rule(&writer, after,
             step_add(step_if(str_format(up ? "%c < 0" : "%c > 0", x)), x, up ? 1 : -1), after);
  return writer_program(&writer);
}
