#include "support/random_c.h"

#include "base/text.h"

#include <inttypes.h>

const char RANDOM_C_PRELUDE[] =
    "#ifndef ROUND\n#define ROUND (void)0\n#endif\n"
    "int g;\n"
    "struct pair { int x; unsigned y; };\n"
    "static void bump(int *p, int by) { *p += by; }\n"
    "static int least(int x, int y) { return x < y ? x : y; }\n"
    "static int depth(int n) { if (n <= 0) return 0; ROUND; return depth(n - 2) + 1; }\n"
    "static void drain(int n) { if (n > 0 && g > 0) { g--; ROUND; drain(n - 1); } }\n"
    "static int spend(struct pair s) { while (s.x > 0) { s.x -= 3; ROUND; } return s.x; }\n";

static const struct {
  const char *name;
  int bits;
  bool is_unsigned;
} TYPES[] = {{"int", 32, false},          {"unsigned", 32, true},      {"long", 64, false},
             {"unsigned long", 64, true}, {"unsigned char", 8, true},  {"signed char", 8, false},
             {"short", 16, false},        {"unsigned short", 16, true}};
enum { TYPE_COUNT = sizeof TYPES / sizeof *TYPES };

typedef struct {
  Random random;
  bool plain; /* only int, and no memory */
  int names;
} Author;

static int between(Author *author, int low, int high) {
  return random_between(&author->random, low, high);
}

static const char *one_of(Author *author, const char *const *words, int count) {
  return words[between(author, 0, count - 1)];
}
#define ONE_OF(author, ...)                                                                        \
  one_of(author, (const char *const[]){__VA_ARGS__},                                               \
         sizeof((const char *const[]){__VA_ARGS__}) / sizeof(const char *))

static int any_type(Author *author) {
  return author->plain || between(author, 0, 2) == 0 ? 0 : between(author, 0, TYPE_COUNT - 1);
}

static const char *variable(Author *author) {
  if (author->plain || between(author, 0, 2))
    return ONE_OF(author, "a", "b", "c");
  return ONE_OF(author, "g", "s.x", "s.y", "(*p)", "v[1]", "v[a & 1]");
}

static const char *term(Author *author, int depth) {
  const int form = depth ? between(author, 0, 9) : between(author, 0, 2);
  if (form == 0)
    return str_format("(%d)", between(author, -2, 6));
  if (form <= 2)
    return variable(author);
  const char *left = term(author, depth - 1);
  if (form <= 5) {
    const char *step = ONE_OF(author, "+ 1", "- 1", "* 2", "/ 2", "/ -3", "% 3", ">> 1", "<< 1",
                              "& 3", "& 6", "& -4", "| 1", "^ -1", "^ 5", "+ 1u", "% 4u");
    return str_format("(%s %s)", left, step);
  }
  if (form == 6)
    return str_format("(%s)%s", TYPES[any_type(author)].name, left);
  const char *right = term(author, depth - 1);
  if (form == 7)
    return str_format(between(author, 0, 1) ? "least(%s, %s)" : "(a > b ? %s : %s)", left, right);
  const char *sign = ONE_OF(author, "+", "+", "-", "-", "*", "/", "%", "&", "|", "^", ">>", "<");
  return str_format("(%s %s %s)", left, sign, right);
}

static const char *condition(Author *author) {
  const char *left = variable(author), *sign = ONE_OF(author, "<", "<=", ">", ">=", "==", "!=");
  const char *test = str_format("%s %s %s", left, sign, term(author, 1));
  if (between(author, 0, 4))
    return test;
  const char *connective = ONE_OF(author, "&&", "||");
  return str_format("(%s %s %s)", test, connective, condition(author));
}

static const char *statement(Author *author, int depth);

static const char *counted_loop(Author *author, const char *body) {
  const int i = author->names++;
  const char *type = TYPES[any_type(author)].name, *limit = term(author, 1);
  const int form = between(author, 0, 4);
  if (form == 0)
    return str_format("for (%s i%d = %s; i%d-- > 0; ROUND) {%s}", type, i, limit, i, body);
  if (form == 1)
    return str_format("for (%s i%d = %s; i%d > 0; i%d %s, ROUND) {%s}", type, i, limit, i, i,
                      ONE_OF(author, "--", "-= 2", "/= 2", ">>= 1"), body);
  const char *sign = ONE_OF(author, "<", "<", "<", "<=", "!=");
  return str_format("for (%s i%d = 1; i%d %s %s; i%d %s, ROUND) {%s}", type, i, i, sign, limit, i,
                    ONE_OF(author, "++", "++", "+= 3", "*= 2"), body);
}

static const char *loop(Author *author, int depth) {
  const char *body = statement(author, depth - 1), *counter = variable(author);
  const int form = between(author, 0, 7), name = author->names++;
  if (form == 0)
    return str_format("while (%s > %s) {%s %s--; ROUND;}", counter, term(author, 0), body, counter);
  if (form == 1)
    return str_format("do {%s} while (++%s < %s && (ROUND, 1));", body, counter, term(author, 1));
  if (form == 2)
    return str_format("{again%d:; %s if (%s > 1) {%s -= 2; ROUND; goto again%d;}}", name, body,
                      counter, counter, name);
  if (form == 3 && !author->plain)
    return str_format("for (int *q = v; q < v + (%s & 3); q++, ROUND) {*q += 1; %s}", counter,
                      body);
  return counted_loop(author, body);
}

static const char *simple_statement(Author *author) {
  const char *target = variable(author);
  const int form = between(author, 0, 9);
  if (form == 0 && !author->plain)
    return ONE_OF(author, "bump(p, 1);", "bump(&s.x, -1);", "p = &g;", "p = v + 1;", "drain(b);",
                  "s = (struct pair){0};", "{struct pair t = s; t.x++; s = t;}", "c = spend(s);");
  if (form == 1)
    return str_format("%s = depth(%s);", target, term(author, 0));
  if (form <= 4)
    return str_format("%s%s;", target, ONE_OF(author, "++", "--", " += 2"));
  return str_format("%s = %s;", target, term(author, 2));
}

static const char *statement(Author *author, int depth) {
  const int form = depth ? between(author, 0, 9) : 0;
  if (form <= 2)
    return simple_statement(author);
  if (form <= 4)
    return loop(author, depth);
  if (form == 5)
    return str_format("if (%s) return;", condition(author));
  const char *first = statement(author, depth - 1), *second = statement(author, depth - 1);
  if (form == 6)
    return str_format("switch (%s) {case 0: case 1: {%s} case -1: {%s} break; case 3: b--;}",
                      term(author, 1), first, second);
  if (form == 7)
    return str_format("%s %s", first, second);
  return str_format("if (%s) {%s} else {%s}", condition(author), first, second);
}

RandomFunction random_function(uint64_t seed) {
  Author author = {.random = {seed}, .plain = seed % 3 == 0};
  RandomFunction function = {0};
  Text text = {0};
  text_printf(&text, "void f%" PRIu64, seed);
  for (int i = 0; i < C_INPUTS - 1; i++) {
    function.types[i] = any_type(&author);
    text_printf(&text, "%s%s %c", i ? ", " : "(", TYPES[function.types[i]].name, 'a' + i);
  }
  text_add(&text, ") {\n");
  if (!author.plain)
    text_printf(&text, "  struct pair s = {a, b};\n  int v[3] = {1, 2, 3}, *p = %s;\n",
                ONE_OF(&author, "&s.x", "&g", "v", "c > 0 ? &s.x : &g"));
  text_printf(&text, "  %s\n", statement(&author, 1));
  text_printf(&text, "  %s\n", loop(&author, 2));
  if (between(&author, 0, 1))
    text_printf(&text, "  %s\n", loop(&author, 1));
  text_add(&text, "}\n");
  function.text = text_string(&text);
  return function;
}

Num random_c_input(const RandomFunction *function, int input, Random *random) {
  const int bits = TYPES[function->types[input]].bits;
  const bool is_unsigned = TYPES[function->types[input]].is_unsigned;
  if (!random_one_in(random, 8))
    return num(random_between(random, is_unsigned ? 0 : -4, 9));
  const Num end = num_pow(num(2), (unsigned)(bits - !is_unsigned));
  const Num near = num_sub(end, num(random_between(random, 1, 3)));
  return is_unsigned || random_one_in(random, 2) ? near : num_neg(near);
}
