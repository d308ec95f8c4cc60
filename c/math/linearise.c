/* A product p = a*b, where a >= l and b >= m, satisfies (a - l)*(b - m) >= 0, which is linear in a,
 * b and p; likewise for upper bounds (McCormick). The square of an integer a is at least |a|. */
#include "math/linearise.h"

#include "base/budget.h"

/* Above the locals of any rule, and below the auxiliary variables of projections. */
enum { FIRST_PRODUCT = 1 << 26 };
/* Later products get no facts. */
enum { REASONED_PRODUCTS = 40 };

static Poly product_of(const Var *factors, int count, int stride) {
  Var *chosen = NEW_ARRAY(Var, count);
  for (int i = 0; i < count; i++)
    chosen[i] = factors[(ptrdiff_t)i * stride];
  return poly_monomial(&(Term){.var = chosen[0], .degree = count, .factors = chosen});
}

static bool is_square(const Term *term) {
  for (int i = 0; i < term->degree; i += 2)
    if (i + 1 == term->degree || term->factors[i] != term->factors[i + 1])
      return false;
  return true;
}

/* The place of a factor whose exponent is odd. */
static int odd_factor(const Term *term) {
  int i = 0;
  while (i + 1 < term->degree && term->factors[i] == term->factors[i + 1])
    i += 2;
  return i;
}

static void add_envelope(LinearView *view, Poly product, Poly a, Poly b) {
  Maximum of_a[2], of_b[2];
  for (int side = 0; side < 2; side++) {
    of_a[side] = linear_maximum(view->guard, side ? poly_neg(a) : a);
    of_b[side] = linear_maximum(view->guard, side ? poly_neg(b) : b);
  }
  for (int i = 0; i < 2; i++)
    for (int j = 0; j < 2; j++) {
      if (of_a[i].kind != LP_SOLVED || of_b[j].kind != LP_SOLVED)
        continue;
      const Num l = i ? num_neg(of_a[i].value) : of_a[i].value;
      const Num m = j ? num_neg(of_b[j].value) : of_b[j].value;
      const Poly expanded =
          poly_add(poly_sub(product, poly_combine(m, a, l, b)), poly_num(num_mul(l, m)));
      PUSH(view->guard, atom_of(i == j ? expanded : poly_neg(expanded), REL_GE));
    }
}

static void add_facts(LinearView *view, Poly product, const Term *term) {
  if (is_square(term)) {
    const Poly root = linearise(view, product_of(term->factors, term->degree / 2, 2));
    PUSH(view->guard, atom_ge(product, root));
    PUSH(view->guard, atom_ge(product, poly_neg(root)));
    add_envelope(view, product, root, root);
    return;
  }
  Var *others = mem_copy(term->factors, sizeof(Var) * (size_t)term->degree);
  const int odd = odd_factor(term);
  for (int i = odd; i + 1 < term->degree; i++)
    others[i] = others[i + 1];
  const Poly rest = linearise(view, product_of(others, term->degree - 1, 1));
  add_envelope(view, product, poly_var(term->factors[odd]), rest);
}

static Var product_var(LinearView *view, const Term *term) {
  int *known = table_at(&view->products, term->factors, sizeof(Var) * (size_t)term->degree);
  if (*known != ABSENT)
    return *known;
  const Var var = *known = view->next++;
  if (var - FIRST_PRODUCT < REASONED_PRODUCTS && budget_left())
    add_facts(view, poly_var(var), term);
  return var;
}

Poly linearise(LinearView *view, Poly p) {
  if (poly_is_linear(p))
    return p;
  Terms terms = {0};
  EACH (term, p)
    PUSH(terms, term->degree == 1 ? *term : (Term){term->coef, product_var(view, term), 1, NULL});
  return poly_of_terms(terms, p.constant);
}

LinearView linear_view(Atoms guard) {
  LinearView view = {.guard = linear_part(guard), .next = FIRST_PRODUCT};
  EACH (atom, guard)
    if (atom->rel != REL_NE && !poly_is_linear(atom->poly)) {
      const Atom linear = atom_of(linearise(&view, atom->poly), atom->rel);
      PUSH(view.guard, linear);
    }
  return view;
}

Subst linearise_update(LinearView *view, Subst update) {
  const Subst linear = CLONE(update);
  EACH (assign, linear)
    assign->value = linearise(view, assign->value);
  return linear;
}
