/* Wherever all factors of a product have a value, a new variable holds the product: every call that
 * changes a factor, or brings them together, assigns it. So the variable can stand for the product
 * in any rule. For `i < n*m` it never changes; for `i*i < n` it changes by 2*i + 1. */
#include "ts/products.h"

#include "base/set.h"
#include "ts/flow.h"

enum { MOST_PRODUCTS = 6, LARGEST_DEGREE = 4, LARGEST_VALUE = 4 };

typedef struct {
  Term term;
  Vars factors; /* a set */
  Var var;
} Product;
typedef VEC(Product) Products;

static void add_product(Ts *ts, Products *products, const Term *term) {
  const Poly monomial = poly_monomial(term);
  if (term->degree < 2 || term->degree > LARGEST_DEGREE || poly_has_locals(monomial) ||
      products->len == MOST_PRODUCTS)
    return;
  EACH (known, *products)
    if (term_order(&known->term, term) == 0)
      return;
  Vars factors = {0};
  poly_collect_vars(monomial, &factors);
  const char *name = str_format("(%s)", poly_string(monomial, ts_var_name, ts));
  PUSH(*products, (Product){*term, set_of(factors), ts_add_var(ts, name)});
}

static Products tested_products(Ts *ts) {
  Products products = {0};
  const Components loops = graph_loops(ts_edges(ts));
  EACH (loop, loops)
    EACH (edge, loop->edges)
      EACH (atom, ts->rules.at[edge->label].guard)
        EACH (term, atom->poly)
          add_product(ts, &products, term);
  return products;
}

static Poly named(Poly p, Products products, Vars params) {
  Terms terms = {0};
  EACH (term, p) {
    PUSH(terms, *term);
    EACH (product, products)
      if (term_order(&product->term, term) == 0 && set_has(params, product->var))
        terms.at[terms.len - 1] = (Term){term->coef, product->var, 1, NULL};
  }
  return poly_of_terms(terms, p.constant);
}

static bool is_small(Subst update, Vars factors) {
  EACH (factor, factors) {
    const Poly value = subst_value(update, *factor);
    if (value.len > LARGEST_VALUE || poly_degree(value) > LARGEST_DEGREE)
      return false;
  }
  return true;
}

/* False if the value of a product would be too long. */
static bool name_in_rule(const Ts *ts, Products products, Rule *rule) {
  const Vars params = ts->locations.at[rule->source].params;
  rule->guard = CLONE(rule->guard);
  EACH (atom, rule->guard)
    atom->poly = named(atom->poly, products, params);
  rule->guard = atoms_tidy(rule->guard);
  rule->calls = CLONE(rule->calls);
  EACH (call, rule->calls) {
    Subst update = CLONE(call->update);
    EACH (product, products)
      if (set_has(ts->locations.at[call->target].params, product->var)) {
        if (!is_small(call->update, product->factors))
          return false;
        PUSH(update,
             (Assign){product->var, poly_subst(poly_monomial(&product->term), call->update)});
      }
    EACH (assign, update)
      assign->value = named(assign->value, products, params);
    call->update = subst_of(update);
  }
  return true;
}

Ts *ts_name_products(const Ts *original) {
  Ts *ts = ts_copy(original);
  const Products products = tested_products(ts);
  if (!products.len)
    return NULL;
  for (Loc at = 0; at < ts->locations.len; at++) {
    Vars *params = &ts->locations.at[at].params;
    EACH (product, products)
      if (at != ts->start && !set_difference(product->factors, *params).len)
        *params = set_union(*params, (Vars){&product->var, 1, 1});
  }
  EACH (rule, ts->rules)
    if (!name_in_rule(ts, products, rule))
      return NULL;
  return ts;
}
