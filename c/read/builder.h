/* From rules over symbols and argument positions, as in .koat and .ari, to a transition system.
 *
 * The first rule of a symbol names its parameters, and equal names are one variable. Other rules
 * reach them by position. A symbol without rules reads no argument, so it has no parameters. */
#ifndef MAXCORE_READ_BUILDER_H
#define MAXCORE_READ_BUILDER_H

#include "base/table.h"
#include "read/logic.h"

/* A piece of the source text. */
typedef struct {
  const char *at;
  size_t size;
} Word;
typedef VEC(Word) Words;

static inline const char *word_quoted(Word word) { return quoted(word.at, word.size); }
bool word_is(Word word, const char *text);
/* The same, in upper or lower case. */
bool word_spells(Word word, const char *keyword);

typedef struct {
  Loc symbol;
  Polys arguments;
} Target;
typedef VEC(Target) Targets;

typedef struct {
  Reader *reader;
  Ts *ts;
  Table symbol_ids, name_ids;
  VEC(struct Symbol) symbols; /* by location */
  VEC(struct Name) names;
  Ints name_of_var;
  VEC(struct Draft) drafts;
  /* The rule that is being read. */
  Rule rule;
  int serial;
  const char *rule_at;
  Formulas definitions; /* of the locals that stand for quotients and choices */
} Builder;

Builder builder_of(Reader *reader);

/* The symbol's location, or ABSENT if it has not occurred. */
Loc builder_find_symbol(const Builder *builder, Word name);
/* The symbol's location. Fails if it had another arity before. */
Loc builder_symbol(Builder *builder, Word name, int arity);

void builder_begin_rule(Builder *builder, Word symbol, Words params);
/* Adds a rule for each case of the guard. May be called several times for one left side. */
void builder_add_rule(Builder *builder, Formula *guard, Poly cost, Targets targets);
/* The system, or null after an error. */
Ts *builder_finish(Builder *builder, Word start);

/* What the name stands for in this rule, or null. */
const Value *builder_lookup(Builder *builder, Word name);
/* The same, where an unknown name becomes a local of the rule. */
Value builder_variable(Builder *builder, Word name);
/* Gives the name a meaning, or none, and returns the one that it hides. */
const Value *builder_bind(Builder *builder, Word name, const Value *value);
/* A new local, with a name like `hint` that no other variable of the rule has. */
Poly builder_local(Builder *builder, const char *hint);

#endif
