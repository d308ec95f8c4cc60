#include "math/poly.h"

#include "base/budget.h"
#include "base/set.h"

#include <stdlib.h>

Vars state_vars(Vars vars) {
  vars = set_of(vars);
  while (vars.len && var_is_local(vars.at[vars.len - 1]))
    vars.len--;
  vars.cap = 0;
  return vars;
}

int term_order(const Term *a, const Term *b) {
  if (a->degree != b->degree)
    return a->degree < b->degree ? -1 : 1;
  for (int i = 0; i < a->degree; i++)
    if (term_factor(a, i) != term_factor(b, i))
      return term_factor(a, i) < term_factor(b, i) ? -1 : 1;
  return 0;
}

static int compare_terms(const void *a, const void *b) { return term_order(a, b); }

Poly poly_var(Var var) { return poly_monomial(&(Term){.var = var, .degree = 1}); }

Poly poly_monomial(const Term *term) {
  Term *copy = mem_copy(term, sizeof(Term));
  copy->coef = num(1);
  return (Poly){.at = copy, .len = 1};
}

Poly poly_of_terms(Terms terms, Num constant) {
  budget_spend(1 + 2 * (Work)terms.len);
  if (terms.len > 1)
    qsort(terms.at, (size_t)terms.len, sizeof(Term), compare_terms);
  int kept = 0;
  for (int i = 0; i < terms.len;) {
    Term sum = terms.at[i++];
    while (i < terms.len && term_order(&sum, &terms.at[i]) == 0)
      sum.coef = num_add(sum.coef, terms.at[i++].coef);
    if (!num_is(sum.coef, 0))
      terms.at[kept++] = sum;
  }
  return (Poly){constant, terms.at, kept};
}

Poly poly_combine(Num a, Poly p, Num b, Poly q) {
  const Num constant = num_add(num_mul(a, p.constant), num_mul(b, q.constant));
  if (!q.len && num_is(a, 1))
    return (Poly){constant, p.at, p.len};
  budget_spend(1 + p.len + q.len);
  Term *terms = NEW_ARRAY(Term, p.len + q.len);
  int len = 0;
  for (int i = 0, j = 0; i < p.len || j < q.len;) {
    const int order = i == p.len ? 1 : j == q.len ? -1 : term_order(&p.at[i], &q.at[j]);
    Term term = order <= 0 ? p.at[i] : q.at[j];
    term.coef = num_add(order <= 0 ? num_mul(a, p.at[i++].coef) : num(0),
                        order >= 0 ? num_mul(b, q.at[j++].coef) : num(0));
    if (!num_is(term.coef, 0))
      terms[len++] = term;
  }
  return (Poly){constant, terms, len};
}

Poly poly_add(Poly p, Poly q) { return poly_combine(num(1), p, num(1), q); }
Poly poly_sub(Poly p, Poly q) { return poly_combine(num(1), p, num(-1), q); }
Poly poly_scale(Num factor, Poly p) { return poly_combine(factor, p, num(0), poly_int(0)); }
Poly poly_neg(Poly p) { return poly_scale(num(-1), p); }
Poly poly_plus(Poly p, int64_t constant) { return poly_add(p, poly_int(constant)); }

static Term term_product(const Term *a, const Term *b) {
  const int degree = a->degree + b->degree;
  Var *factors = NEW_ARRAY(Var, degree);
  for (int i = 0, j = 0; i + j < degree;) {
    const int place = i + j;
    const bool from_a = j == b->degree || (i < a->degree && term_factor(a, i) < term_factor(b, j));
    factors[place] = from_a ? term_factor(a, i++) : term_factor(b, j++);
  }
  return (Term){num_mul(a->coef, b->coef), factors[0], degree, factors};
}

static void push_scaled(Terms *terms, Num factor, Poly p) {
  EACH (term, p) {
    Term scaled = *term;
    scaled.coef = num_mul(factor, term->coef);
    PUSH(*terms, scaled);
  }
}

Poly poly_mul(Poly p, Poly q) {
  Terms terms = {0};
  push_scaled(&terms, p.constant, q);
  push_scaled(&terms, q.constant, p);
  EACH (a, p)
    EACH (b, q)
      PUSH(terms, term_product(a, b));
  return poly_of_terms(terms, num_mul(p.constant, q.constant));
}

Poly poly_pow(Poly p, unsigned exponent) {
  if (poly_is_constant(p))
    return poly_num(num_pow(p.constant, exponent));
  Poly power = poly_int(1);
  while (exponent--)
    power = poly_mul(power, p);
  return power;
}

Poly poly_divide(Poly p, Num divisor) {
  if (num_is(divisor, 1))
    return p;
  Term *terms = mem_copy(p.at, sizeof(Term) * (size_t)p.len);
  for (int i = 0; i < p.len; i++)
    terms[i].coef = num_floor_div(terms[i].coef, divisor);
  return (Poly){num_floor_div(p.constant, divisor), terms, p.len};
}

bool poly_is_var(Poly p, Var var) {
  return p.len == 1 && p.at[0].degree == 1 && p.at[0].var == var && num_is(p.at[0].coef, 1) &&
         num_is(p.constant, 0);
}

static int terms_order(Poly p, Poly q) {
  if (p.len != q.len)
    return p.len < q.len ? -1 : 1;
  for (int i = 0; i < p.len; i++) {
    int order = term_order(&p.at[i], &q.at[i]);
    if (!order)
      order = num_cmp(p.at[i].coef, q.at[i].coef);
    if (order)
      return order;
  }
  return 0;
}

int poly_order(Poly p, Poly q) {
  const int order = terms_order(p, q);
  return order ? order : num_cmp(p.constant, q.constant);
}

bool poly_parallel(Poly p, Poly q) { return terms_order(p, q) == 0; }

Num poly_coef(Poly p, Var var) {
  int low = 0, high = p.len;
  while (low < high) {
    const int middle = low + (high - low) / 2;
    const Term *term = &p.at[middle];
    if (term->degree == 1 && term->var == var)
      return term->coef;
    if (term->degree == 1 && term->var < var)
      low = middle + 1;
    else
      high = middle;
  }
  return num(0);
}

Num poly_content(Poly p) {
  Num content = num(0);
  for (int i = 0; i < p.len && !num_is(content, 1); i++)
    content = num_gcd(content, p.at[i].coef);
  return content;
}

bool poly_mentions(Poly p, Var var) {
  EACH (term, p)
    for (int i = 0; i < term->degree; i++)
      if (term_factor(term, i) == var)
        return true;
  return false;
}

bool poly_is_within(Poly p, Vars vars) {
  EACH (term, p)
    for (int i = 0; i < term->degree; i++)
      if (!set_has(vars, term_factor(term, i)))
        return false;
  return true;
}

bool poly_has_locals(Poly p) {
  EACH (term, p)
    if (var_is_local(term_factor(term, term->degree - 1)))
      return true;
  return false;
}

void poly_collect_vars(Poly p, Vars *vars) {
  EACH (term, p)
    for (int i = 0; i < term->degree; i++)
      PUSH(*vars, term_factor(term, i));
}

static int compare_assignments(const void *a, const void *b) {
  const Var x = ((const Assign *)a)->var, y = ((const Assign *)b)->var;
  return (x > y) - (x < y);
}

Subst subst_of(Subst assignments) {
  int kept = 0;
  EACH (assign, assignments)
    if (!poly_is_var(assign->value, assign->var))
      assignments.at[kept++] = *assign;
  assignments.len = kept;
  if (kept > 1)
    qsort(assignments.at, (size_t)kept, sizeof(Assign), compare_assignments);
  return assignments;
}

const Poly *subst_find(Subst subst, Var var) {
  if (!subst.len)
    return NULL;
  const Assign *found = bsearch(&(Assign){.var = var}, subst.at, (size_t)subst.len, sizeof(Assign),
                                compare_assignments);
  return found ? &found->value : NULL;
}

Poly subst_value(Subst subst, Var var) {
  const Poly *value = subst_find(subst, var);
  return value ? *value : poly_var(var);
}

static bool touches(Subst subst, const Term *term) {
  for (int i = 0; i < term->degree; i++)
    if (subst_find(subst, term_factor(term, i)))
      return true;
  return false;
}

Poly poly_subst(Poly p, Subst subst) {
  int untouched = 0;
  while (untouched < p.len && !touches(subst, &p.at[untouched]))
    untouched++;
  if (untouched == p.len)
    return p;
  Terms terms = {0};
  Num constant = p.constant;
  EACH (term, p) {
    if (!touches(subst, term)) {
      PUSH(terms, *term);
      continue;
    }
    Poly value = subst_value(subst, term->var);
    for (int i = 1; i < term->degree; i++)
      value = poly_mul(value, subst_value(subst, term->factors[i]));
    push_scaled(&terms, term->coef, value);
    constant = num_add(constant, num_mul(term->coef, value.constant));
  }
  return poly_of_terms(terms, constant);
}

Poly poly_replace(Poly p, Var var, Poly value) {
  return poly_subst(p, (Subst){&(Assign){var, value}, 1, 1});
}

Num poly_eval(Poly p, Valuation value_of, const void *context) {
  Num sum = p.constant;
  EACH (term, p) {
    Num product = term->coef;
    for (int i = 0; i < term->degree; i++)
      product = num_mul(product, value_of(context, term_factor(term, i)));
    sum = num_add(sum, product);
  }
  return sum;
}

static void add_sign(Text *text, Num coef) {
  if (text->len)
    text_add(text, num_sign(coef) < 0 ? " - " : " + ");
  else if (num_sign(coef) < 0)
    text_add(text, "-");
}

static void add_term(Text *text, const Term *term, Naming name_of, const void *context) {
  add_sign(text, term->coef);
  if (!num_is(num_abs(term->coef), 1))
    text_printf(text, "%s*", num_string(num_abs(term->coef)));
  for (int i = 0; i < term->degree;) {
    const int first = i;
    while (i < term->degree && term_factor(term, i) == term_factor(term, first))
      i++;
    text_printf(text, "%s%s", first ? "*" : "", name_of(context, term_factor(term, first)));
    if (i - first > 1)
      text_printf(text, "^%d", i - first);
  }
}

const char *poly_string(Poly p, Naming name_of, const void *context) {
  Text text = {0};
  EACH (term, p)
    if (num_sign(term->coef) > 0)
      add_term(&text, term, name_of, context);
  const bool constant_first = !text.len && num_sign(p.constant) > 0;
  if (constant_first)
    text_add(&text, num_string(p.constant));
  EACH (term, p)
    if (num_sign(term->coef) < 0)
      add_term(&text, term, name_of, context);
  if (!constant_first && (!text.len || !num_is(p.constant, 0))) {
    add_sign(&text, p.constant);
    text_add(&text, num_string(num_abs(p.constant)));
  }
  return text_string(&text);
}

static void add_int_key(Text *key, int64_t value) {
  text_add_bytes(key, (const char *)&value, sizeof value);
}

static void add_num_key(Text *key, Num value) {
  add_int_key(key, num_is_small(value) ? value.word : 1);
  if (!num_is_small(value))
    text_printf(key, "%s;", num_string(value));
}

void poly_key(Poly p, Text *key) {
  add_int_key(key, p.len);
  add_num_key(key, p.constant);
  EACH (term, p) {
    add_num_key(key, term->coef);
    for (int i = 0; i < term->degree; i++)
      add_int_key(key, (int64_t)term->degree << 32 | term_factor(term, i));
  }
}
