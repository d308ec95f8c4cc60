#include "cli/journal.h"

#include "cli/files.h"

#include <string.h>

/* An entry starts with the number of its program, or with this. */
enum { PRODUCT_ENTRY = -1 };

/* The `pass` functions copy a value to `out` if there is one, and otherwise from `in`. Writing
 * and reading thus share one description of an entry. */
typedef struct {
  Text *out;
  const char *in;
  size_t left;
  bool torn; /* the input ended early; values read since are zero */
} Wire;

static void pass_bytes(Wire *wire, void *bytes, size_t size) {
  if (wire->out) {
    text_add_bytes(wire->out, bytes, size);
  } else if (wire->torn || size > wire->left) {
    wire->torn = true;
    memset(bytes, 0, size);
  } else {
    memcpy(bytes, wire->in, size);
    wire->in += size;
    wire->left -= size;
  }
}
#define PASS(wire, value) pass_bytes(wire, &(value), sizeof(value))

static void pass_string(Wire *wire, const char **string) {
  size_t size = wire->out && *string ? strlen(*string) + 1 : 0;
  PASS(wire, size);
  if (!size)
    return;
  if (!wire->out)
    *string = mem_alloc(size);
  pass_bytes(wire, (char *)*string, size);
}

#define PASS_VEC(wire, vec, pass_item)                                                             \
  do {                                                                                             \
    PASS(wire, (vec).len);                                                                         \
    if (!(wire)->out)                                                                              \
      (vec).at = NEW_ARRAY(__typeof__(*(vec).at), (vec).len);                                      \
    EACH (item, vec) {                                                                             \
      pass_item(wire, item);                                                                       \
    }                                                                                              \
  } while (0)

static void pass_int(Wire *wire, int *value) { pass_bytes(wire, value, sizeof *value); }

static void pass_bound(Wire *wire, Bound *bound) {
  pass_string(wire, &bound->text);
  pass_string(wire, &bound->complexity);
  PASS(wire, bound->growth);
  PASS(wire, bound->degree);
}

static void pass_loop(Wire *wire, LoopReport *loop) {
  pass_string(wire, &loop->location);
  PASS(wire, loop->line);
  PASS_VEC(wire, loop->lines, pass_int);
  PASS(wire, loop->depth);
  pass_string(wire, &loop->phase);
  pass_string(wire, &loop->ranking);
  pass_bound(wire, &loop->per_entry);
  pass_bound(wire, &loop->in_total);
  pass_bound(wire, &loop->cost);
  pass_string(wire, &loop->obstacle);
}

static void pass_answer(Wire *wire, Answer *answer) {
  pass_string(wire, &answer->function);
  PASS(wire, answer->status);
  PASS(wire, answer->final);
  PASS(wire, answer->limit);
  PASS(wire, answer->exit_status);
  PASS_VEC(wire, answer->variables, pass_string);
  pass_bound(wire, &answer->solution.bound);
  PASS_VEC(wire, answer->solution.loops, pass_loop);
  pass_string(wire, &answer->precondition);
  PASS_VEC(wire, answer->assumptions, pass_string);
  PASS(wire, answer->needs_more);
  pass_string(wire, &answer->message);
  pass_string(wire, &answer->excerpt);
  pass_string(wire, &answer->at.inputs);
  pass_string(wire, &answer->at.value);
  pass_string(wire, &answer->at.reason);
  pass_string(wire, &answer->details);
  PASS_VEC(wire, answer->members, pass_string);
  PASS(wire, answer->seconds);
  PASS(wire, answer->engine_start_seconds);
  PASS(wire, answer->pass_seconds);
  PASS(wire, answer->pass_work);
}

typedef struct {
  int program;
  Answer answer;
  Product product;
} Entry;

static void pass_entry(Wire *wire, Entry *entry) {
  PASS(wire, entry->program);
  if (entry->program == PRODUCT_ENTRY) {
    pass_string(wire, &entry->product.path);
    pass_string(wire, &entry->product.text);
  } else {
    pass_answer(wire, &entry->answer);
  }
}

static void append(int journal, Entry entry) {
  const Mark mark = mem_mark();
  Text bytes = {0};
  pass_entry(&(Wire){.out = &bytes}, &entry);
  if (!write_all(journal, bytes.at, (size_t)bytes.len))
    mem_exhausted();
  mem_release(mark);
}

void journal_answer(int journal, int program, const Answer *answer) {
  append(journal, (Entry){.program = program, .answer = *answer});
}

void journal_product(int journal, Product product) {
  append(journal, (Entry){.program = PRODUCT_ENTRY, .product = product});
}

void journal_replay(const char *bytes, size_t size, Outcome *outcome) {
  for (Wire wire = {.in = bytes, .left = size}; wire.left;) {
    Entry entry = {0};
    pass_entry(&wire, &entry);
    if (wire.torn)
      return;
    if (entry.program == PRODUCT_ENTRY)
      PUSH(outcome->products, entry.product);
    else if (entry.program < outcome->answers.len)
      outcome->answers.at[entry.program] = entry.answer;
    else
      PUSH(outcome->answers, entry.answer);
  }
}
