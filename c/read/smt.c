#include "read/smt.h"

#include "read/arith.h"

#include <limits.h>

/* An operator with its operands. */
typedef struct {
  Builder *builder;
  const char *where;
  const Sexpr *at;
  int len;
  int variant; /* tells operators apart that share a function */
} Application;

static Value evaluate(Builder *builder, const Sexpr *term);

static Value number(Poly poly) { return (Value){.poly = poly}; }
static Value condition(Formula *formula) { return (Value){.formula = formula}; }

Poly smt_number(Builder *builder, const Sexpr *term) {
  return value_number(builder->reader, term->word.at, evaluate(builder, term));
}

Formula *smt_condition(Builder *builder, const Sexpr *term) {
  return value_condition(builder->reader, term->word.at, evaluate(builder, term));
}

static Value apply_sum(const Application *call) {
  Sum sum = {0};
  EACH (operand, *call)
    sum_add(&sum, call->variant == '-' && (operand > call->at || call->len == 1),
            smt_number(call->builder, operand));
  return number(sum_value(sum));
}

/* The left-associative operators: '*', '^', and '/' and '%' for div and mod. */
static Value apply_fold(const Application *call) {
  Poly result = smt_number(call->builder, call->at);
  for (int i = 1; i < call->len; i++) {
    const Poly operand = smt_number(call->builder, &call->at[i]);
    if (call->variant == '*') {
      result = arith_product(call->builder, call->where, result, operand);
    } else if (call->variant == '^') {
      result = arith_power(call->builder, call->where, result, operand);
    } else {
      const Division division = arith_divide(call->builder, call->where, result, operand);
      result = call->variant == '/' ? division.quotient : division.remainder;
    }
  }
  return number(result);
}

static Value apply_abs(const Application *call) {
  const Poly p = smt_number(call->builder, call->at);
  return number(
      arith_choose(call->builder, formula_compare(p, CMP_GE, poly_int(0)), p, poly_neg(p)));
}

/* Conditions can be equal or distinct too. */
static Formula *compare(const Application *call, const Value *values, int i, int j) {
  Reader *reader = call->builder->reader;
  const Comparison comparison = (Comparison)call->variant;
  if (values[i].formula && (comparison == CMP_EQ || comparison == CMP_NE)) {
    Formula *other = value_condition(reader, call->at[j].word.at, values[j]);
    Formula *same = formula_if(values[i].formula, other, formula_not(other));
    return comparison == CMP_EQ ? same : formula_not(same);
  }
  const Poly left = value_number(reader, call->at[i].word.at, values[i]);
  return formula_compare(left, comparison, value_number(reader, call->at[j].word.at, values[j]));
}

/* `distinct` compares all pairs, and the others compare neighbours. */
static Value apply_comparison(const Application *call) {
  Value *values = NEW_ARRAY(Value, call->len);
  Formulas links = {0};
  for (int j = 0; j < call->len; j++) {
    values[j] = evaluate(call->builder, &call->at[j]);
    for (int i = j && call->variant != CMP_NE ? j - 1 : 0;
         i < j && reader_ok(call->builder->reader, call->where); i++)
      PUSH(links, compare(call, values, i, j));
  }
  return condition(links.len == 1 ? links.at[0] : formula_all(links));
}

/* '&', '|', '!', and '>' for the implication, which associates to the right. */
static Value apply_connective(const Application *call) {
  Formulas parts = {0};
  EACH (operand, *call) {
    Formula *part = smt_condition(call->builder, operand);
    const bool premise = call->variant == '>' && parts.len < call->len - 1;
    PUSH(parts, premise || call->variant == '!' ? formula_not(part) : part);
  }
  return condition(call->variant == '&' ? formula_all(parts) : formula_any(parts));
}

static Value apply_ite(const Application *call) {
  Builder *builder = call->builder;
  Formula *test = smt_condition(builder, &call->at[0]);
  const Value then = evaluate(builder, &call->at[1]);
  if (then.formula)
    return condition(formula_if(test, then.formula, smt_condition(builder, &call->at[2])));
  return number(arith_choose(builder, test, then.poly, smt_number(builder, &call->at[2])));
}

static bool check_pairs(Reader *reader, const Sexpr *list, const char *example) {
  if (list->kind != SEXPR_LIST)
    return reader_fail(reader, list->word.at, "expected a list such as (%s)", example);
  EACH (pair, *list)
    if (pair->len != 2 || !sexpr_is_name(pair->at))
      return reader_fail(reader, pair->word.at, "expected a pair such as %s", example);
  return true;
}

bool smt_check_sort(Reader *reader, const Sexpr *sort) {
  return sexpr_is(sort, "Int") || reader_fail(reader, sort->word.at, "the only sort is Int");
}

bool smt_check_declarations(Reader *reader, const Sexpr *list) {
  if (check_pairs(reader, list, "(x Int)"))
    EACH (pair, *list)
      smt_check_sort(reader, &pair->at[1]);
  return !reader->failed;
}

/* Evaluates the body of a binder while the names of its pairs have these values. */
static Value evaluate_body(const Application *call, const Value *values) {
  const Sexpr *pairs = call->at;
  const Value **hidden = NEW_ARRAY(const Value *, pairs->len);
  for (int i = 0; i < pairs->len; i++)
    hidden[i] = builder_bind(call->builder, pairs->at[i].at->word, &values[i]);
  const Value body = evaluate(call->builder, &call->at[1]);
  for (int i = pairs->len; i-- > 0;)
    builder_bind(call->builder, pairs->at[i].at->word, hidden[i]);
  return body;
}

static Value apply_let(const Application *call) {
  const Sexpr *pairs = call->at;
  if (!check_pairs(call->builder->reader, pairs, "(x (+ y 1))"))
    return (Value){0};
  Value *values = NEW_ARRAY(Value, pairs->len);
  for (int i = 0; i < pairs->len; i++)
    values[i] = evaluate(call->builder, &pairs->at[i].at[1]);
  return evaluate_body(call, values);
}

static Value apply_quantifier(const Application *call) {
  const Sexpr *pairs = call->at;
  if (!smt_check_declarations(call->builder->reader, pairs))
    return (Value){0};
  Value *values = NEW_ARRAY(Value, pairs->len);
  for (int i = 0; i < pairs->len; i++) {
    const Word name = pairs->at[i].at->word;
    values[i] = number(builder_local(call->builder, str_copy(name.at, name.size)));
  }
  Formula *body =
      value_condition(call->builder->reader, call->at[1].word.at, evaluate_body(call, values));
  return condition(call->variant == 'E' ? formula_exists(body)
                                        : formula_not(formula_exists(formula_not(body))));
}

typedef struct {
  const char *name;
  int least, most; /* operands */
  Value (*apply)(const Application *call);
  int variant;
} Operator;

static const Operator OPERATORS[] = {
    {"and", 0, INT_MAX, apply_connective, '&'},
    {"or", 0, INT_MAX, apply_connective, '|'},
    {"not", 1, 1, apply_connective, '!'},
    {"=>", 2, INT_MAX, apply_connective, '>'},
    {"<", 2, INT_MAX, apply_comparison, CMP_LT},
    {"<=", 2, INT_MAX, apply_comparison, CMP_LE},
    {"=", 2, INT_MAX, apply_comparison, CMP_EQ},
    {"distinct", 2, INT_MAX, apply_comparison, CMP_NE},
    {">=", 2, INT_MAX, apply_comparison, CMP_GE},
    {">", 2, INT_MAX, apply_comparison, CMP_GT},
    {"+", 1, INT_MAX, apply_sum, '+'},
    {"-", 1, INT_MAX, apply_sum, '-'},
    {"*", 1, INT_MAX, apply_fold, '*'},
    {"^", 2, 2, apply_fold, '^'},
    {"div", 2, INT_MAX, apply_fold, '/'},
    {"mod", 2, 2, apply_fold, '%'},
    {"abs", 1, 1, apply_abs, 0},
    {"ite", 3, 3, apply_ite, 0},
    {"let", 2, 2, apply_let, 0},
    {"exists", 2, 2, apply_quantifier, 'E'},
    {"forall", 2, 2, apply_quantifier, 'A'},
};

static const Operator *operator_of(const Sexpr *head) {
  for (size_t i = 0; i < sizeof OPERATORS / sizeof *OPERATORS; i++)
    if (sexpr_is(head, OPERATORS[i].name))
      return &OPERATORS[i];
  return NULL;
}

static Value evaluate_list(Builder *builder, const Sexpr *term) {
  const Sexpr *head = term->len ? term->at : term;
  const Operator *op = operator_of(head);
  const int count = term->len - 1;
  if (!op && builder_find_symbol(builder, head->word) != ABSENT)
    reader_fail(builder->reader, head->word.at, "expected a term, found a call of %s",
                word_quoted(head->word));
  else if (!op)
    reader_fail(builder->reader, head->word.at, "expected an operator, found %s",
                word_quoted(head->word));
  else if (count < op->least || count > op->most)
    reader_fail(builder->reader, head->word.at, "'%s' takes %s%d operand%s, not %d", op->name,
                op->most > op->least ? "at least " : "", op->least, op->least == 1 ? "" : "s",
                count);
  else
    return op->apply(&(Application){builder, head->word.at, head + 1, count, op->variant});
  return (Value){0};
}

static Value evaluate(Builder *builder, const Sexpr *term) {
  const Word word = term->word;
  Value value = {0};
  if (!reader_ok(builder->reader, word.at))
    return value;
  if (term->kind == SEXPR_LIST)
    return evaluate_list(builder, term);
  if (sexpr_is_integer(term))
    num_parse(str_copy(word.at, word.size), &value.poly.constant);
  else if ((sexpr_is(term, "true") || sexpr_is(term, "false")) && !builder_lookup(builder, word))
    value = condition(formula_constant(sexpr_is(term, "true")));
  else if (sexpr_is_name(term) && (term->kind == SEXPR_QUOTED || *word.at != '-'))
    value = builder_variable(builder, word);
  else
    reader_fail(builder->reader, word.at, "expected an integer, a variable or '(', found %s",
                word_quoted(word));
  return value;
}
