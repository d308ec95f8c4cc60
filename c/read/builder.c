#include "read/builder.h"

#include "base/set.h"

#include <string.h>
#include <strings.h>

typedef struct Symbol {
  int arity;
  const char *first_use;
  bool has_rules;
  Vars params; /* by position */
} Symbol;

typedef struct Name {
  const char *text;
  const Value *as_param; /* the variable of this name, once a symbol has it */
  const Value *meaning;
  int bound_in; /* the serial of the rule in which `meaning` holds */
  int shown_in; /* the serial of the last rule with a variable that is printed so */
} Name;

/* A rule whose targets' parameters may not be known yet. */
typedef struct Draft {
  Rule rule;
  Cases guards;
  Targets targets;
} Draft;

bool word_is(Word word, const char *text) {
  return strlen(text) == word.size && memcmp(word.at, text, word.size) == 0;
}

bool word_spells(Word word, const char *keyword) {
  return strlen(keyword) == word.size && strncasecmp(word.at, keyword, word.size) == 0;
}

Builder builder_of(Reader *reader) {
  return (Builder){.reader = reader, .ts = NEW(Ts), .serial = 1};
}

Loc builder_find_symbol(const Builder *builder, Word name) {
  return table_get(&builder->symbol_ids, name.at, name.size);
}

Loc builder_symbol(Builder *builder, Word name, int arity) {
  int *id = table_at(&builder->symbol_ids, name.at, name.size);
  if (*id == ABSENT) {
    *id = ts_add_location(builder->ts, str_copy(name.at, name.size), 0, (Vars){0});
    PUSH(builder->symbols, (Symbol){.arity = arity, .first_use = name.at});
  }
  const Symbol *symbol = &builder->symbols.at[*id];
  if (symbol->arity != arity)
    reader_fail(builder->reader, name.at, "%s has %d argument%s here, but %d on line %d",
                word_quoted(name), arity, arity == 1 ? "" : "s", symbol->arity,
                reader_line(builder->reader, symbol->first_use));
  return *id;
}

/* Valid until the next call. */
static Name *name_of(Builder *builder, Word word) {
  int *id = table_at(&builder->name_ids, word.at, word.size);
  if (*id == ABSENT) {
    *id = builder->names.len;
    PUSH(builder->names, (Name){.text = str_copy(word.at, word.size)});
  }
  return &builder->names.at[*id];
}

static const Value *boxed(Poly poly) { return mem_copy(&(Value){.poly = poly}, sizeof(Value)); }

const Value *builder_lookup(Builder *builder, Word name) {
  const Name *entry = name_of(builder, name);
  return entry->bound_in == builder->serial ? entry->meaning : NULL;
}

const Value *builder_bind(Builder *builder, Word name, const Value *value) {
  Name *entry = name_of(builder, name);
  const Value *hidden = entry->bound_in == builder->serial ? entry->meaning : NULL;
  entry->meaning = value;
  entry->bound_in = builder->serial;
  return hidden;
}

Value builder_variable(Builder *builder, Word name) {
  const Value *value = builder_lookup(builder, name);
  if (!value) {
    value = boxed(builder_local(builder, name_of(builder, name)->text));
    builder_bind(builder, name, value);
  }
  return *value;
}

Poly builder_local(Builder *builder, const char *hint) {
  Name *name = name_of(builder, (Word){hint, strlen(hint)});
  for (int suffix = builder->rule.locals.len + 1; name->shown_in == builder->serial; suffix++) {
    const char *text = str_format("%s_%d", hint, suffix);
    name = name_of(builder, (Word){text, strlen(text)});
  }
  name->shown_in = builder->serial;
  return poly_var(rule_add_local(&builder->rule, name->text));
}

static Var param_named(Builder *builder, Word word) {
  Name *name = name_of(builder, word);
  if (!name->as_param) {
    name->as_param = boxed(poly_var(ts_add_var(builder->ts, name->text)));
    PUSH(builder->name_of_var, (int)(name - builder->names.at));
  }
  return name->as_param->poly.at->var;
}

static void name_params(Builder *builder, Loc loc, Words params, int line) {
  Symbol *symbol = &builder->symbols.at[loc];
  symbol->has_rules = true;
  EACH (param, params)
    PUSH(symbol->params, param_named(builder, *param));
  builder->ts->locations.at[loc].params = set_of(CLONE(symbol->params));
  builder->ts->locations.at[loc].line = line;
}

void builder_begin_rule(Builder *builder, Word symbol, Words params) {
  const Loc source = builder_symbol(builder, symbol, params.len);
  const int line = reader_line(builder->reader, symbol.at);
  builder->rule = (Rule){.source = source, .lines = {mem_copy(&line, sizeof line), 1, 1}};
  builder->serial++;
  builder->rule_at = symbol.at;
  builder->definitions = (Formulas){0};
  if (!reader_ok(builder->reader, symbol.at))
    return;
  if (!builder->symbols.at[source].has_rules)
    name_params(builder, source, params, line);
  for (int i = 0; i < params.len; i++) {
    const Var var = builder->symbols.at[source].params.at[i];
    Name *shown = &builder->names.at[builder->name_of_var.at[var]];
    shown->shown_in = builder->serial;
    if (builder_bind(builder, params.at[i], shown->as_param))
      reader_fail(builder->reader, params.at[i].at,
                  "%s occurs twice on the left side; use two names and compare them in the guard",
                  word_quoted(params.at[i]));
  }
}

void builder_add_rule(Builder *builder, Formula *guard, Poly cost, Targets targets) {
  if (builder->definitions.len)
    guard = formula_and(guard, formula_all(builder->definitions));
  const Cases guards = formula_cases(builder->reader, builder->rule_at, guard);
  Draft draft = {builder->rule, guards.len > 1 ? cases_disjoint(guards) : guards, targets};
  draft.rule.cost = cost;
  PUSH(builder->drafts, draft);
}

static Call call_of(const Builder *builder, const Target *target) {
  const Vars params = builder->symbols.at[target->symbol].params;
  Subst update = {0};
  for (int i = 0; i < params.len; i++)
    if (!poly_is_var(target->arguments.at[i], params.at[i]))
      PUSH(update, (Assign){params.at[i], target->arguments.at[i]});
  return (Call){.target = target->symbol, .update = subst_of(update)};
}

/* The rules of one draft share their vectors, which are left full so that a push copies them. */
static void add_rules(Builder *builder, const Draft *draft) {
  Rule rule = draft->rule;
  EACH (target, draft->targets) {
    Call call = call_of(builder, target);
    call.update.cap = call.update.len;
    PUSH(rule.calls, call);
  }
  rule.calls.cap = rule.calls.len;
  rule.locals.cap = rule.locals.len;
  EACH (guard, draft->guards) {
    rule.guard = *guard;
    PUSH(builder->ts->rules, rule);
  }
}

Ts *builder_finish(Builder *builder, Word start) {
  Ts *ts = builder->ts;
  if (builder->reader->failed)
    return NULL;
  ts->start = builder_find_symbol(builder, start);
  if (ts->start == ABSENT)
    ts->start = builder_symbol(builder, start, 0);
  if (!builder->symbols.at[ts->start].has_rules)
    reader_warn(builder->reader, start.at,
                str_format("the start symbol %s has no rules", word_quoted(start)));
  ts->inputs = builder->symbols.at[ts->start].params;
  ts->abstracted = builder->reader->abstracted;
  EACH (draft, builder->drafts)
    if (reader_ok(builder->reader, start.at))
      add_rules(builder, draft);
  return builder->reader->failed ? NULL : ts;
}
