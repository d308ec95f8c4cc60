#include "prove/template.h"

#include "base/budget.h"
#include "base/set.h"

/* A value that an entry chooses freely is likely to have no bound. */
enum { PRICE_OF_CHOICE = 64, SAMPLE_DEPTH = 64, MOST_SAMPLES = 4 };

/* The variables that the component assigns, or reads in an assignment. */
static Vars moving_vars(const Flow *flow, Component part) {
  Vars vars = {0};
  EACH (edge, part.edges)
    EACH (assign, flow->steps.at[edge->label].update) {
      PUSH(vars, assign->var);
      poly_collect_vars(assign->value, &vars);
    }
  return set_of(vars);
}

static Vars vars_before(Vars after, Subst update) {
  Vars before = {0};
  budget_spend(4 * (Work)after.len);
  EACH (var, after) {
    const Poly *value = subst_find(update, *var);
    if (value)
      poly_collect_vars(*value, &before);
    else
      PUSH(before, *var);
  }
  return state_vars(before);
}

Vars *template_vars(const Flow *flow, Component part, Subst wanted) {
  Vars *vars = NEW_ARRAY(Vars, part.nodes.len);
  Vars moving = moving_vars(flow, part);
  EACH (want, wanted) {
    Vars own = {0};
    poly_collect_vars(want->value, &own);
    moving = set_union(moving, set_of(own));
    Vars *at = &vars[set_find(part.nodes, flow->steps.at[want->var].source)];
    *at = set_union(*at, state_vars(own));
  }
  Ints steps = {0};
  EACH (edge, part.edges)
    PUSH(steps, edge->label);
  EACH (want, wanted)
    PUSH(steps, want->var);
  EACH (label, steps) {
    const Step *step = &flow->steps.at[*label];
    Vars *at = &vars[set_find(part.nodes, step->source)];
    *at = set_union(*at, state_vars(atoms_vars(linear_relevant(step->guard, moving))));
  }
  for (bool grown = true; grown;) {
    grown = false;
    for (int i = part.edges.len; i-- > 0;) {
      const Step *step = &flow->steps.at[part.edges.at[i].label];
      Vars *at = &vars[set_find(part.nodes, step->source)];
      const Vars needed = vars_before(vars[set_find(part.nodes, step->target)], step->update);
      const Vars all = set_union(*at, needed);
      grown |= all.len > at->len;
      *at = all;
    }
  }
  return vars;
}

Template template_new(Lp *lp, Ints nodes, Vars *vars) {
  const Template shape = {nodes, vars, NEW_ARRAY(Var, nodes.len)};
  for (int i = 0; i < nodes.len; i++) {
    shape.first[i] = lp_add_unknown(lp, false);
    for (int j = 0; j < vars[i].len; j++)
      lp_add_unknown(lp, false);
  }
  return shape;
}

static void add_function(Form *form, Num weight, const Template *shape, int node, Subst update) {
  const int place = set_find(shape->nodes, node);
  if (place < 0 || num_is(weight, 0))
    return;
  Var unknown = shape->first[place];
  PUSH(*form, (Summand){ONE, unknown, weight});
  EACH (var, shape->vars[place]) {
    const Poly *value = subst_find(update, *var);
    if (value)
      form_add(form, weight, *value, ++unknown);
    else
      PUSH(*form, (Summand){*var, ++unknown, weight});
  }
}

void template_add_before(Form *form, Num weight, const Template *shape, const Step *step) {
  add_function(form, weight, shape, step->source, (Subst){0});
}

void template_add_after(Form *form, Num weight, const Template *shape, const Step *step) {
  add_function(form, weight, shape, step->target, step->update);
}

Ceiling ceiling_new(Lp *lp, Vars vars, Subst prices, bool nonnegative) {
  Ceiling ceiling = {.constant = lp_add_unknown(lp, nonnegative)};
  PUSH(ceiling.value, (Summand){ONE, ceiling.constant, num(1)});
  EACH (var, vars) {
    const Poly *price = subst_find(prices, *var);
    for (int sign = 1; sign >= -1; sign -= 2) {
      const Var part = lp_add_unknown(lp, true);
      PUSH(ceiling.value, (Summand){*var, part, num(sign)});
      PUSH(ceiling.norm, (Term){price ? price->constant : num(1), part, 1, NULL});
    }
  }
  return ceiling;
}

bool prefer_small(Lp *lp, Terms objective) {
  Rat least;
  const LpResult result = lp_minimise(lp, poly_of_terms(objective, num(0)), &least);
  if (result == LP_SOLVED)
    lp_keep_minimum(lp);
  return result == LP_SOLVED || result == LP_UNBOUNDED;
}

static Subst entry_prices(const Flow *flow, Edges entries, Subst prices) {
  Subst all = CLONE(prices);
  EACH (edge, entries)
    EACH (assign, flow->steps.at[edge->label].update)
      if (poly_has_locals(assign->value) && !subst_find(all, assign->var)) {
        PUSH(all, (Assign){assign->var, poly_int(PRICE_OF_CHOICE)});
        all = subst_of(all);
      }
  return all;
}

static void require_below(Lp *lp, const Template *shape, const Ceiling *ceiling, Step *entry) {
  Form gap = {0};
  EACH (summand, ceiling->value)
    form_add(&gap, summand->weight,
             summand->var == ONE ? poly_int(1) : subst_value(entry->update, summand->var),
             summand->unknown);
  template_add_after(&gap, num(-1), shape, entry);
  farkas_require(lp, step_domain(entry), gap);
}

/* Adds the functions' values after the entry, at a point well inside its guard. */
static void add_sample(Terms *objective, const Template *shape, const Step *entry) {
  const Subst point = linear_sample(entry->guard, SAMPLE_DEPTH);
  Form form = {0};
  template_add_after(&form, num(1), shape, entry);
  EACH (summand, form) {
    const Poly *value = subst_find(point, summand->var);
    const Num factor = summand->var == ONE ? num(1) : value ? value->constant : num(0);
    PUSH(*objective, (Term){num_mul(factor, summand->weight), summand->unknown, 1, NULL});
  }
}

void template_minimise(Lp *lp, const Template *shapes, int count, Flow *flow, Edges entries,
                       Subst prices) {
  Terms growth = {0}, constants = {0}, samples = {0};
  prices = entry_prices(flow, entries, prices);
  for (const Template *shape = shapes; shape < shapes + count; shape++) {
    Ceiling *ceilings = NEW_ARRAY(Ceiling, shape->nodes.len);
    for (int i = 0; i < entries.len; i++) {
      Step *entry = &flow->steps.at[entries.at[i].label];
      const int place = set_find(shape->nodes, entry->target);
      if (!ceilings[place].value.len) {
        ceilings[place] = ceiling_new(lp, shape->vars[place], prices, false);
        APPEND(growth, ceilings[place].norm);
        PUSH(constants, (Term){num(1), ceilings[place].constant, 1, NULL});
      }
      require_below(lp, shape, &ceilings[place], entry);
      if (count == 1 && i < MOST_SAMPLES && entry->guard.len)
        add_sample(&samples, shape, entry);
    }
  }
  if (prefer_small(lp, growth) && prefer_small(lp, constants) && samples.len)
    prefer_small(lp, samples);
}

Quotient template_value(const Template *shape, const Lp *lp, int node) {
  Form form = {0};
  add_function(&form, num(1), shape, node, (Subst){0});
  return form_value(form, lp);
}
