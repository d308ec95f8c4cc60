/* An expression that no rule raises is at most what it was. The expressions tried are the variables
 * and the guards, in both directions. */
#include "crs/size.h"

#include "base/set.h"
#include "math/linear.h"
#include "ts/rule.h"

enum { MOST_GUARDS = 6 };

static bool never_rises(const Ts *ts, Ints rules, Poly p) {
  EACH (index, rules) {
    const Rule *rule = &ts->rules.at[*index];
    const Poly change = poly_sub(poly_subst(p, rule_jump_of(rule)->update), p);
    const Maximum most = linear_maximum(rule->guard, change);
    if (most.kind != LP_SOLVED || num_sign(most.value) > 0)
      return false;
  }
  return true;
}

static Polys guard_expressions(const Ts *ts, Ints rules, Vars kept, Subst after) {
  Polys found = {0};
  EACH (index, rules)
    EACH (atom, ts->rules.at[*index].guard) {
      const Poly p = {num(0), atom->poly.at, atom->poly.len};
      int changing = 0;
      bool fresh = poly_is_linear(p) && found.len < MOST_GUARDS;
      EACH (term, p) {
        changing += subst_find(after, term->var) != NULL;
        fresh = fresh && set_has(kept, term->var);
      }
      EACH (known, found)
        fresh = fresh && !poly_equal(*known, p) && !poly_equal(poly_neg(*known), p);
      if (fresh && changing > 1)
        PUSH(found, p);
    }
  return found;
}

Atoms size_relation(const Ts *ts, Ints rules, Vars kept, Subst after) {
  Polys tried = guard_expressions(ts, rules, kept, after);
  EACH (assign, after)
    if (set_has(kept, assign->var))
      PUSH(tried, poly_var(assign->var));
  Atoms relation = {0};
  EACH (expression, tried)
    for (int sign = -1; sign <= 1; sign += 2) {
      const Poly p = poly_scale(num(sign), *expression);
      if (never_rises(ts, rules, p))
        PUSH(relation, atom_ge(p, poly_subst(p, after)));
    }
  return atoms_tidy(relation);
}
