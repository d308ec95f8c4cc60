#include "read/ari.h"

#include "read/smt.h"

typedef struct {
  Builder builder;
  Word start;   /* empty until it is read */
  Words params; /* reused by each rule */
} Ari;

static bool expect(Ari *ari, bool holds, const Sexpr *where, const char *what) {
  return holds || reader_fail(ari->builder.reader, where->word.at, "expected %s", what);
}

static void read_format(Ari *ari, const Sexpr *form) {
  expect(ari, form->len >= 2 && sexpr_is(&form->at[1], "LCTRS"), form,
         "(format LCTRS): no other format holds an integer transition system");
}

static void read_theory(Ari *ari, const Sexpr *form) {
  expect(ari, form->len == 2 && sexpr_is(&form->at[1], "Ints"), form, "(theory Ints)");
}

/* The sort of the result does not matter, since no term holds a call. */
static void read_fun(Ari *ari, const Sexpr *form) {
  const char *shape = "a declaration such as (fun f (-> Int Int))";
  if (!expect(ari, form->len == 3 && sexpr_is_name(&form->at[1]), form, shape))
    return;
  const Sexpr *sort = &form->at[2];
  if (!expect(ari, sexpr_is_name(sort) || (sort->len >= 2 && sexpr_is(sort->at, "->")), sort,
              shape))
    return;
  for (int i = 1; i < sort->len - 1; i++)
    smt_check_sort(ari->builder.reader, &sort->at[i]);
  builder_symbol(&ari->builder, form->at[1].word, sort->len ? sort->len - 2 : 0);
}

static void read_entrypoint(Ari *ari, const Sexpr *form) {
  if (expect(ari, !ari->start.size, form, "only one entrypoint") &&
      expect(ari, form->len == 2 && sexpr_is_name(&form->at[1]), form, "(entrypoint name)"))
    ari->start = form->at[1].word;
}

/* The symbol of `f` or `(f ...)`, or null after an error. */
static const Sexpr *symbol_of(Ari *ari, const Sexpr *side) {
  const Sexpr *symbol = side->len ? side->at : side;
  if (!expect(ari, sexpr_is_name(symbol), symbol, "a function symbol"))
    return NULL;
  if (builder_find_symbol(&ari->builder, symbol->word) != ABSENT)
    return symbol;
  reader_fail(ari->builder.reader, symbol->word.at, "%s is not declared by an earlier (fun ...)",
              word_quoted(symbol->word));
  return NULL;
}

static void read_left_side(Ari *ari, const Sexpr *side) {
  const Sexpr *symbol = symbol_of(ari, side);
  ari->params.len = 0;
  for (int i = 1; i < side->len; i++) {
    if (!sexpr_is_name(&side->at[i]))
      reader_fail(ari->builder.reader, side->at[i].word.at,
                  "an argument on the left side must be a variable");
    PUSH(ari->params, side->at[i].word);
  }
  if (symbol)
    builder_begin_rule(&ari->builder, symbol->word, ari->params);
}

static Targets read_right_side(Ari *ari, const Sexpr *side) {
  const Sexpr *symbol = symbol_of(ari, side);
  Targets targets = {0};
  if (!symbol)
    return targets;
  const int arity = side->len ? side->len - 1 : 0;
  const Polys arguments = {NEW_ARRAY(Poly, arity), arity, arity};
  PUSH(targets, (Target){builder_symbol(&ari->builder, symbol->word, arity), arguments});
  for (int i = 0; i < arity; i++)
    arguments.at[i] = smt_number(&ari->builder, &side->at[i + 1]);
  return targets;
}

typedef struct {
  const Sexpr *guard, *cost, *var;
} Attributes;

static Attributes read_attributes(Ari *ari, const Sexpr *form) {
  Attributes found = {0};
  for (int i = 3; i < form->len; i += 2) {
    const Sexpr *key = &form->at[i];
    const Sexpr **value = sexpr_is(key, ":guard")  ? &found.guard
                          : sexpr_is(key, ":cost") ? &found.cost
                          : sexpr_is(key, ":var")  ? &found.var
                                                   : NULL;
    if (!value)
      expect(ari, false, key, ":guard, :cost, :var or the ')' that ends the rule");
    else if (expect(ari, !*value, key, "each attribute only once") &&
             expect(ari, i + 1 < form->len, key, "a value after this attribute"))
      *value = key + 1;
  }
  return found;
}

static void read_rule(Ari *ari, const Sexpr *form) {
  Builder *builder = &ari->builder;
  if (!expect(ari, form->len >= 3, form, "a left and a right side in this rule"))
    return;
  read_left_side(ari, &form->at[1]);
  const Targets targets = read_right_side(ari, &form->at[2]);
  const Attributes given = read_attributes(ari, form);
  if (given.var)
    smt_check_declarations(builder->reader, given.var);
  const Poly cost = given.cost ? smt_number(builder, given.cost) : poly_int(1);
  Formula *guard = given.guard ? smt_condition(builder, given.guard) : formula_constant(true);
  builder_add_rule(builder, guard, cost, targets);
}

static const struct {
  const char *keyword;
  void (*read)(Ari *ari, const Sexpr *form); /* null for a form that tells nothing */
} FORMS[] = {{"rule", read_rule},     {"fun", read_fun},       {"entrypoint", read_entrypoint},
             {"format", read_format}, {"theory", read_theory}, {"sort", NULL},
             {"meta-info", NULL}};

static void read_form(Ari *ari, const Sexpr *form) {
  for (size_t i = 0; form->len && i < sizeof FORMS / sizeof *FORMS; i++)
    if (sexpr_is(form->at, FORMS[i].keyword)) {
      if (FORMS[i].read)
        FORMS[i].read(ari, form);
      return;
    }
  if (form->len && sexpr_is(form->at, "prule"))
    reader_fail(ari->builder.reader, form->word.at, "probabilistic rules are not supported");
  expect(ari, false, form, "(format ...), (theory ...), (fun ...), (entrypoint ...) or (rule ...)");
}

Ts *read_ari(Reader *reader) {
  Ari ari = {.builder = builder_of(reader)};
  SexprStream stream = {.reader = reader, .at = reader->source->text};
  for (Sexpr form; sexpr_next(&stream, &form);)
    read_form(&ari, &form);
  if (!ari.start.size)
    reader_fail(reader, reader->source->text, "there is no (entrypoint ...)");
  return builder_finish(&ari.builder, ari.start);
}
