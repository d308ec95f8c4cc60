#include "prove/potential.h"

#include "base/budget.h"
#include "base/set.h"
#include "prove/template.h"

enum { PRICE_OF_LOCAL = 8 };
static const Work POTENTIAL_WORK = 6000000;

/* The variables that can bound what the step adds to a function of these variables. */
static Vars slack_vars(const Step *step, Form form) {
  Vars vars = {0};
  EACH (summand, form)
    if (summand->var != ONE)
      PUSH(vars, summand->var);
  Vars locals = {0};
  EACH (var, vars)
    if (var_is_local(*var))
      PUSH(locals, *var);
  return set_union(set_of(vars), atoms_vars(linear_relevant(step->guard, locals)));
}

static Ceiling slack_for(Lp *lp, const Demand *demand, const Step *step, Form form) {
  const Vars vars = demand->slack == SLACK_AFFINE ? slack_vars(step, form) : (Vars){0};
  Subst prices = {0};
  EACH (var, vars)
    PUSH(prices, (Assign){*var, poly_num(num_mul(demand->price,
                                                 num(var_is_local(*var) ? PRICE_OF_LOCAL : 1)))});
  return ceiling_new(lp, vars, prices, true);
}

static Ceiling require(Lp *lp, const Template *shape, Flow *flow, const Demand *demand) {
  Step *step = &flow->steps.at[demand->step];
  const Num scale = demand->least.den;
  Form form = {0};
  template_add_before(&form, num_mul(scale, demand->before), shape, step);
  EACH (successor, demand->successors)
    template_add_after(&form, num_mul(scale, demand->after), shape, &flow->steps.at[*successor]);
  form_add(&form, num(-1), demand->least.poly, ONE);
  Ceiling slack = {0};
  if (demand->slack != SLACK_NONE)
    slack = slack_for(lp, demand, step, form);
  EACH (summand, slack.value)
    PUSH(form, (Summand){summand->var, summand->unknown, num_mul(scale, summand->weight)});
  farkas_require(lp, step_domain(step), form);
  return slack;
}

bool find_potential(Flow *flow, Component part, Demands demands, Edges entries, Subst prices,
                    Potential *potential) {
  const Work limit = budget_narrow(POTENTIAL_WORK);
  Subst wanted = {0};
  EACH (demand, demands)
    if (demand->least.poly.len)
      PUSH(wanted, (Assign){demand->step, demand->least.poly});
  Lp *lp = lp_new();
  const Template shape = template_new(lp, part.nodes, template_vars(flow, part, wanted));
  Ceiling *slacks = NEW_ARRAY(Ceiling, demands.len);
  Terms growth = {0}, constants = {0};
  for (int i = 0; i < demands.len && budget_left(); i++) {
    slacks[i] = require(lp, &shape, flow, &demands.at[i]);
    APPEND(growth, slacks[i].norm);
    if (slacks[i].value.len)
      PUSH(constants, (Term){demands.at[i].price, slacks[i].constant, 1, NULL});
  }
  bool found = prefer_small(lp, growth) && prefer_small(lp, constants);
  if (found)
    template_minimise(lp, &shape, 1, flow, entries, prices);
  found = found && lp_solve(lp) == LP_SOLVED;
  *potential = (Potential){0};
  for (int i = 0; found && i < part.nodes.len; i++)
    PUSH(potential->at, template_value(&shape, lp, part.nodes.at[i]));
  for (int i = 0; found && i < demands.len; i++)
    PUSH(potential->slack, form_value(slacks[i].value, lp));
  lp_free(lp);
  budget_restore(limit);
  return found;
}
