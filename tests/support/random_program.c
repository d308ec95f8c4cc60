/* A program is a tree of shapes. Each shape writes the rules between two locations, and leaves
 * alone the variables that the loops around it count with. */
#include "support/random_rules.h"

enum { NOWHERE = -1 };

typedef struct {
  Writer *writer;
  int from, to;
  int size; /* how many more shapes fit inside */
  Letters kept;
  int breaks[2]; /* the exits of the innermost loop and of the one around it */
} Slot;

static void write_shape(Slot slot);

static Slot between(Slot slot, int from, int to, int size) {
  slot.from = from;
  slot.to = to;
  slot.size = size;
  return slot;
}

/* Writes a loop's body, which ends at `to`, and returns where it starts. */
static int write_body(Slot loop, int to, Letters counters) {
  if (loop.size <= 0)
    return to;
  Slot body = between(loop, writer_location(loop.writer), to, loop.size - 1);
  body.kept |= counters;
  body.breaks[1] = loop.breaks[0];
  body.breaks[0] = loop.to;
  write_shape(body);
  return body.from;
}

static Step step_unless(const char *guard) { return step_if(str_format("!(%s)", guard)); }

static Step maybe_scramble(Slot slot, Step step, Letters counters) {
  return writer_one_in(slot.writer, 2) ? step_scramble(slot.writer, step, slot.kept | counters)
                                       : step;
}

/* Enters a new head, perhaps setting the counter, and leaves it where the guard fails. */
static int write_head(Slot slot, char counter, const char *guard) {
  Writer *writer = slot.writer;
  const int head = writer_location(writer);
  Step enter = {0};
  if (writer_one_in(writer, 2))
    enter = step_set(enter, counter, random_term(writer, letter_bit(counter)));
  write_rule(writer, slot.from, enter, head);
  if (!writer_one_in(writer, 10))
    write_rule(writer, head, writer_one_in(writer, 8) ? (Step){0} : step_unless(guard), slot.to);
  return head;
}

/* Progress comes before or after the body. A second entry makes the graph irreducible. */
static void write_while(Slot slot, char counter, Letters read, const char *guard, Step progress) {
  Writer *writer = slot.writer;
  const Letters counters = letter_bit(counter) | read;
  const int head = write_head(slot, counter, guard);
  progress = maybe_scramble(slot, progress, counters);
  const bool progress_first = slot.size <= 0 || writer_one_in(writer, 2);
  const int latch = progress_first ? head : writer_location(writer);
  const int body = write_body(slot, latch, counters);
  write_rule(writer, head, step_and(progress_first ? progress : (Step){0}, guard), body);
  if (!progress_first)
    write_rule(writer, latch, progress, head);
  if (body != head && writer_one_in(writer, 6))
    write_rule(writer, slot.from, step_if(random_guard(writer)),
               writer_one_in(writer, 2) ? body
                                        : writer_between(writer, body, writer->locations - 1));
}

/* Two different variables, if possible ones that may change. */
typedef struct {
  char x, y;
} Pair;

static Pair random_pair(Slot slot) {
  const char x = random_variable(slot.writer, slot.kept);
  const char y = random_variable(slot.writer, slot.kept | letter_bit(x));
  return (Pair){x, (char)(x != y ? y : random_variable(slot.writer, letter_bit(x)))};
}

static void write_counting(Slot slot) {
  static const char *const comparisons[2][3] = {{">", ">=", "!="}, {"<", "<=", "!="}};
  Writer *writer = slot.writer;
  const char x = random_variable(writer, slot.kept), y = random_variable(writer, letter_bit(x));
  const bool up = writer_one_in(writer, 2), to_variable = up || writer_one_in(writer, 3);
  const int stride = writer_one_in(writer, 4) ? writer_between(writer, 2, 3) : 1;
  const int comparison = writer_one_in(writer, 12) ? 2 : writer_between(writer, 0, 1);
  const char *guard = str_format("%c %s %c", x, comparisons[up][comparison], to_variable ? y : '0');
  write_while(slot, x, to_variable ? letter_bit(y) : 0, guard,
              step_add((Step){0}, x, up ? stride : -stride));
}

static Step step_halve(Step step, char x) {
  return step_and(step_set(step, x, "half"), str_format("2*half <= %c && %c <= 2*half + 1", x, x));
}

static void write_geometric(Slot slot) {
  const Pair v = random_pair(slot);
  const int least = writer_one_in(slot.writer, 8) ? -1 : writer_between(slot.writer, 0, 1);
  if (writer_one_in(slot.writer, 2)) {
    write_while(slot, v.x, 0, str_format("%c > %d", v.x, least), step_halve((Step){0}, v.x));
    return;
  }
  const char *factor = slot.writer->features & WITH_PRODUCTS ? str_format("%c", v.x) : "2";
  write_while(slot, v.x, letter_bit(v.y), str_format("%c > %d && %c < %c", v.x, least, v.x, v.y),
              step_set((Step){0}, v.x, str_format("%s*%c", factor, v.x)));
}

/* The counter moves by another variable, which itself moves or stays. */
static void write_phases(Slot slot) {
  const Pair v = random_pair(slot);
  const bool squares = slot.writer->features & WITH_PRODUCTS && writer_one_in(slot.writer, 2);
  Step step = step_set((Step){0}, v.x, str_format(squares ? "%c - %c^2" : "%c + %c", v.x, v.y));
  if (writer_one_in(slot.writer, 6))
    step = step_set(step, v.y, str_format("%d*%c - 1", writer_between(slot.writer, -2, 2), v.y));
  else
    step = step_add(step, v.y, writer_one_in(slot.writer, 5) ? 0 : -1);
  write_while(slot, v.x, letter_bit(v.y), str_format("%c > 0", v.x), step);
}

/* One path lowers x and resets or raises y; the other lowers y. */
static void write_lexicographic(Slot slot) {
  Writer *writer = slot.writer;
  const Pair v = random_pair(slot);
  const char *guard = str_format("%c > 0", v.x);
  const int head = write_head(slot, v.x, guard);
  Step outer = step_add(step_if(guard), v.x, -1);
  outer = writer_one_in(writer, 2) ? step_add(outer, v.y, writer_between(writer, 0, 2))
                                   : step_set(outer, v.y, random_term(writer, letter_bit(v.y)));
  if (writer_one_in(writer, 2))
    outer = step_and(outer, str_format("%c <= 0", v.y));
  const Step inner = step_add(step_if(str_format("%c > 0", v.y)), v.y, -1);
  const Letters counters = letter_bit(v.x) | letter_bit(v.y);
  write_rule(writer, head, outer, write_body(slot, head, counters));
  write_rule(writer, head, maybe_scramble(slot, inner, counters), head);
}

/* An inner loop spends what the outer one saves, or advances the outer counter itself. */
static void write_amortised(Slot slot) {
  Writer *writer = slot.writer;
  const Pair v = random_pair(slot);
  const char *guard = str_format("%c > 0", v.x);
  const int head = write_head(slot, v.x, guard), inner = writer_location(writer);
  const char spent = (char)(writer_one_in(writer, 3) ? v.x : v.y);
  const char *more = str_format("%c > 0", spent);
  const Step save = step_add(step_if(guard), v.y, writer_between(writer, 1, 2));
  write_rule(writer, head, step_add(save, v.x, -1), inner);
  write_rule(writer, inner, step_add(step_if(more), spent, -1),
             write_body(slot, inner, letter_bit(v.x) | letter_bit(v.y)));
  write_rule(writer, inner, writer_one_in(writer, 2) ? (Step){0} : step_unless(more), head);
}

/* The flag y chooses the direction, or is toggled so that x falls every other time. */
static void write_flagged(Slot slot) {
  Writer *writer = slot.writer;
  const Pair v = random_pair(slot);
  const char *guard = str_format("%c > 0 && %c < %d", v.x, v.x, writer_between(writer, 4, 9));
  const bool toggles = writer_one_in(writer, 2);
  guard = toggles ? str_format("%c > 0", v.x) : guard;
  const int head = write_head(slot, v.x, guard);
  const char *set = str_format(writer_one_in(writer, 2) ? "%c > 0" : "%c = 1", v.y);
  const Step on = step_add(step_and(step_if(set), guard), v.x, toggles ? -2 : -1);
  const Step off = step_add(step_and(step_unless(set), guard), v.x, 1);
  write_rule(writer, head, toggles ? step_set(on, v.y, "0") : on,
             write_body(slot, head, letter_bit(v.x) | letter_bit(v.y)));
  write_rule(writer, head, toggles ? step_set(off, v.y, "1") : off, head);
}

/* Any graph on a few locations. An edge that does not lead forward lowers a positive variable. */
static void write_tangle(Slot slot) {
  Writer *writer = slot.writer;
  const Pair v = random_pair(slot);
  const int first = writer->locations, last = first + writer_between(writer, 1, 3);
  writer->locations = last + 1;
  write_rule(writer, slot.from, (Step){0}, first);
  write_rule(writer, slot.from, step_if(random_guard(writer)), writer_between(writer, first, last));
  for (int source = first; source <= last; source++)
    for (int edges = writer_between(writer, 1, 2); edges > 0; edges--) {
      const int target = writer_between(writer, first, last);
      const char x = (char)(writer_one_in(writer, 2) ? v.x : v.y);
      Step step = writer_one_in(writer, 2) ? step_if(random_guard(writer)) : (Step){0};
      if (target <= source)
        step = step_add(step_and(step, str_format("%c > 0", x)), x, -1);
      const Letters counters = letter_bit(v.x) | (x == v.x ? 0 : letter_bit(v.y));
      write_rule(writer, source, maybe_scramble(slot, step, counters), target);
    }
  for (int exits = writer_between(writer, 1, 2); exits > 0; exits--) {
    const int source = writer_between(writer, first, last);
    write_rule(writer, source, step_if(random_guard(writer)), slot.to);
  }
}

/* A callee has variables of its own, and ends at a location without rules. */
static int write_procedure(Slot slot) {
  const int entry = writer_location(slot.writer), end = writer_location(slot.writer);
  write_shape((Slot){slot.writer, entry, end, slot.size - 1, 0, {NOWHERE, NOWHERE}});
  return entry;
}

/* Linear or tree recursion, or divide and conquer. */
static int write_recursion(Slot slot) {
  Writer *writer = slot.writer;
  const char x = random_variable(writer, 0);
  const int entry = writer_location(writer), rest = writer_location(writer);
  const Step test = step_if(str_format("%c > %d", x, writer_between(writer, 0, 1)));
  Step first = step_add(test, x, -1),
       second = step_add((Step){0}, x, -writer_between(writer, 1, 2));
  if (writer_one_in(writer, 2)) {
    first = step_halve(test, x);
    second = step_set((Step){0}, x, writer_one_in(writer, 2) ? "half" : str_format("%c - half", x));
  }
  write_fork(writer, entry, (Step){0}, write_procedure(slot), (Step){0}, rest);
  const int other = writer_one_in(writer, 3) ? writer_location(writer) : entry;
  write_fork(writer, rest, first, entry, second, other);
  return entry;
}

static void write_call(Slot slot) {
  const int callee = writer_one_in(slot.writer, 2) ? write_recursion(slot) : write_procedure(slot);
  const Step arguments = step_scramble(slot.writer, (Step){0}, 0);
  write_fork(slot.writer, slot.from, arguments, callee, (Step){0}, slot.to);
}

static void write_assignment(Slot slot) {
  write_rule(slot.writer, slot.from, step_scramble(slot.writer, (Step){0}, slot.kept), slot.to);
}

static void write_sequence(Slot slot) {
  const int middle = writer_location(slot.writer);
  const int share = writer_between(slot.writer, 0, slot.size - 1);
  write_shape(between(slot, slot.from, middle, share));
  write_shape(between(slot, middle, slot.to, slot.size - 1 - share));
}

/* The other branch does something, nothing, or leaves a loop. */
static void write_branch(Slot slot) {
  Writer *writer = slot.writer;
  const char *guard = writer_one_in(writer, 3) ? NULL : random_guard(writer);
  const int then = writer_location(writer);
  int otherwise = slot.breaks[writer_one_in(writer, 3)];
  if (otherwise == NOWHERE || writer_one_in(writer, 2))
    otherwise = slot.to;
  if (writer_one_in(writer, 3)) {
    const int start = writer_location(writer);
    write_shape(between(slot, start, otherwise, 0));
    otherwise = start;
  }
  write_rule(writer, slot.from, step_if(guard), then);
  write_rule(writer, slot.from, guard ? step_unless(guard) : (Step){0}, otherwise);
  write_shape(between(slot, then, slot.to, slot.size - 1));
}

static void write_shape(Slot slot) {
  static void (*const loops[])(Slot) = {
      write_counting, write_counting,  write_counting,      write_counting, write_geometric,
      write_phases,   write_amortised, write_lexicographic, write_flagged,  write_tangle};
  Writer *writer = slot.writer;
  const int free = writer->variables - __builtin_popcount(slot.kept);
  if (slot.size > 0 && writer_one_in(writer, 2))
    (writer_one_in(writer, 2) ? write_sequence : write_branch)(slot);
  else if (slot.size >= 0 && writer->features & WITH_CALLS && writer_one_in(writer, 3))
    write_call(slot);
  else if (free < 1 || (slot.size <= 0 && slot.kept && writer_one_in(writer, 3)))
    write_assignment(slot);
  else if (free < 2)
    write_counting(slot);
  else
    loops[writer_between(writer, 0, sizeof loops / sizeof *loops - 1)](slot);
}

const char *random_program(uint64_t seed, Features allowed) {
  Writer writer = writer_of(seed, allowed);
  writer.variables = writer_between(&writer, 2, MOST_VARIABLES);
  writer.slips = writer_one_in(&writer, 3) ? 5 : 30;
  write_shape((Slot){&writer, 0, 1, writer_between(&writer, 0, 3), 0, {NOWHERE, NOWHERE}});
  return writer_program(&writer);
}
