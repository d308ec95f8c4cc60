#include "engine/foreign.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/technique.h"
#include "engine/foreign_terms.h"
#include "math/linearise.h"
#include "math/project.h"
#include "prove/potential.h"
#include "prove/ranking.h"

static const Work RANKING_WORK = 3000000;

/* What with_math/1 opens: a region, and the steps that the solver has named. */
typedef struct Session {
  struct Session *outer;
  Region *region;
  Work budget; /* what was left when it opened */
  Flow flow;
  Cases guards; /* for each step, its guard with the products still in it */
} Session;

static _Thread_local Session *session;

static foreign_t math_open(void) {
  Region *region = region_open();
  session = mem_copy(&(Session){.outer = session, .region = region, .budget = budget_remaining()},
                     sizeof(Session));
  return TRUE;
}

static foreign_t math_close(void) {
  if (!session)
    return FALSE;
  Region *region = session->region;
  session = session->outer;
  region_close(region);
  return TRUE;
}

static foreign_t malformed(term_t culprit) {
  return (foreign_t)PL_domain_error("maxcore_linear_question", culprit);
}

static foreign_t answer(term_t result, term_t made) { return made && PL_unify(result, made); }

static int parse_step(Parse *parse, term_t term) {
  const int step = parse_int(parse, term);
  parse->failed |= step < 0 || step >= session->flow.steps.len;
  return step;
}

static Edges parse_steps(Parse *parse, term_t list) {
  Edges edges = {0};
  EACH_ELEMENT (element, list) {
    const int step = parse_step(parse, element);
    if (!parse->failed)
      PUSH(edges, session->flow.edges.at[step]);
  }
  return edges;
}

static Component parse_component(Parse *parse, term_t steps) {
  Component part = {.edges = parse_steps(parse, steps)};
  EACH (edge, part.edges) {
    PUSH(part.nodes, edge->source);
    PUSH(part.nodes, edge->target);
  }
  part.nodes = set_of(part.nodes);
  parse->failed |= !part.nodes.len;
  return part;
}

static Edges parse_entries(Parse *parse, term_t steps, Component part) {
  const Edges entries = parse_steps(parse, steps);
  EACH (entry, entries)
    parse->failed |= !set_has(part.nodes, entry->target);
  return entries;
}

static foreign_t spend(term_t work) {
  int64_t amount;
  return PL_get_int64_ex(work, &amount) && budget_spend(amount);
}

static foreign_t budget_is_low(void) {
  return session && budget_remaining() < session->budget - session->budget / 3;
}

static foreign_t technique(term_t name) {
  char *text;
  if (!PL_get_atom_chars(name, &text) || technique_named(text) == TECHNIQUE_COUNT)
    return malformed(name);
  return technique_enabled(technique_named(text));
}

static foreign_t answer_maximum(term_t result, Maximum maximum) {
  static const char *const words[] = {
      [LP_INFEASIBLE] = "empty", [LP_UNBOUNDED] = "unbounded", [LP_UNKNOWN] = "unknown"};
  if (maximum.kind == LP_SOLVED)
    return answer(result, make_unary("max", make_num(maximum.value)));
  return (foreign_t)PL_unify_atom_chars(result, words[maximum.kind]);
}

static Maximum polynomial_maximum(Atoms guard, Poly p) {
  LinearView view = linear_view(guard);
  const Poly linear = linearise(&view, p);
  return linear_maximum(view.guard, linear);
}

static foreign_t lp_maximum(term_t constraints, term_t poly, term_t result) {
  Parse parse = {!session};
  const Atoms guard = session ? parse_atoms(&parse, constraints) : (Atoms){0};
  const Poly p = session ? parse_poly(&parse, poly) : (Poly){0};
  if (parse.failed)
    return malformed(poly);
  if (linear_empty(linear_view(guard).guard))
    return answer_maximum(result, (Maximum){.kind = LP_INFEASIBLE});
  return answer_maximum(result, polynomial_maximum(guard, p));
}

static foreign_t lp_entails(term_t constraints, term_t constraint) {
  if (!session)
    return malformed(constraint);
  Parse parse = {0};
  LinearView view = linear_view(parse_atoms(&parse, constraints));
  Atom atom = parse_atom(&parse, constraint);
  if (parse.failed)
    return malformed(constraint);
  atom.poly = linearise(&view, atom.poly);
  return linear_entails(view.guard, atom) || linear_empty(view.guard);
}

static foreign_t add_steps(term_t source, term_t guard, term_t calls, term_t first) {
  if (!session)
    return malformed(source);
  Parse parse = {0};
  Rule rule = {.source = parse_int(&parse, source), .guard = parse_atoms(&parse, guard)};
  EACH_ELEMENT (call, calls)
    PUSH(rule.calls, (Call){.target = parse_int(&parse, parse_argument(&parse, call, 1)),
                            .update = parse_subst(&parse, parse_argument(&parse, call, 2)),
                            .size = parse_atoms(&parse, parse_argument(&parse, call, 3))});
  if (parse.failed)
    return malformed(calls);
  const int step = session->flow.steps.len;
  flow_add_rule(&session->flow, &rule, step);
  Atoms known = rule.guard;
  EACH (call, rule.calls) {
    PUSH(session->guards, known);
    known = atoms_and(known, call->size);
  }
  return answer(first, make_int(step));
}

static foreign_t step_maximum(term_t step, term_t poly, term_t result) {
  if (!session)
    return malformed(step);
  Parse parse = {0};
  const int index = parse_step(&parse, step);
  const Poly p = parse_poly(&parse, poly);
  if (parse.failed)
    return malformed(poly);
  return answer_maximum(result, poly_is_linear(p)
                                    ? linear_maximum(session->flow.steps.at[index].guard, p)
                                    : polynomial_maximum(session->guards.at[index], p));
}

static foreign_t step_upper_bounds(term_t step, term_t poly, term_t avoided, term_t result) {
  if (!session)
    return malformed(step);
  Parse parse = {0};
  const int index = parse_step(&parse, step);
  const Quotient p = parse_quotient(&parse, poly);
  const Vars banned = set_of(parse_ints(&parse, avoided));
  if (parse.failed)
    return malformed(poly);
  LinearView view = linear_view(session->guards.at[index]);
  const Poly linear = linearise(&view, p.poly);
  const Vars kept = set_difference(
      state_vars(atoms_vars(atoms_with(view.guard, (Atom){linear, REL_GE}))), banned);
  const Quotients bounds = project_upper_bounds(view.guard, linear, kept);
  term_t list = make_nil();
  EACH (bound, bounds)
    list = make_prefixed(make_linear((Quotient){bound->poly, num_mul(bound->den, p.den)}), list);
  return answer(result, list);
}

static foreign_t step_image(term_t step, term_t vars, term_t result) {
  if (!session)
    return malformed(step);
  Parse parse = {0};
  const int index = parse_step(&parse, step);
  const Vars kept = set_of(parse_ints(&parse, vars));
  if (parse.failed)
    return malformed(step);
  const Step *own = &session->flow.steps.at[index];
  return answer(result, make_atoms(linear_minimise(project_image(own->guard, own->update, kept))));
}

static foreign_t components(term_t arcs, term_t result) {
  if (!session)
    return malformed(arcs);
  Parse parse = {0};
  Edges edges = {0};
  EACH_ELEMENT (arc, arcs) {
    const term_t source = parse_argument(&parse, arc, 1);
    PUSH(edges, (Edge){parse_int(&parse, source), parse_int(&parse, parse_argument(&parse, arc, 2)),
                       edges.len + 1});
    PL_reset_term_refs(source);
  }
  if (parse.failed)
    return malformed(arcs);
  const Components parts = graph_components(edges);
  term_t list = make_nil();
  for (int i = parts.len; i-- > 0;) {
    const term_t nodes = make_ints(parts.at[i].nodes);
    list =
        make_prefixed(make_compound("-", nodes, make_ints(graph_labels(parts.at[i].edges))), list);
  }
  return answer(result, list);
}

static term_t make_ranking(const Proof *proof, Component part) {
  term_t list = make_nil();
  for (int i = part.nodes.len; i-- > 0;) {
    term_t polys = make_nil();
    EACH (p, proof->ranking[i])
      polys = make_prefixed(make_linear((Quotient){*p, num(1)}), polys);
    list = make_prefixed(make_compound("-", make_int(part.nodes.at[i]), polys), list);
  }
  return list;
}

static bool find_ranking(Component part, Edges entries, Ints given, Proof *proof) {
  Flow *flow = &session->flow;
  if (!given.len && find_linear_ranking(flow, part, entries, proof))
    return true;
  return technique_enabled(TECHNIQUE_MULTIPHASE) &&
         (given.len ? find_multiphase_ranking_of(flow, part, entries, given, proof)
                    : find_multiphase_ranking(flow, part, entries, false, proof));
}

static foreign_t steps_ranking(term_t steps, term_t entry_steps, term_t strict, term_t step,
                               term_t ranking) {
  if (!session)
    return malformed(steps);
  Parse parse = {0};
  const Component part = parse_component(&parse, steps);
  const Edges entries = parse_entries(&parse, entry_steps, part);
  const Ints given = graph_labels(parse_steps(&parse, strict));
  if (parse.failed)
    return malformed(steps);
  Proof proof = {0};
  const Work limit = budget_narrow(RANKING_WORK);
  const bool found = find_ranking(part, entries, given, &proof);
  budget_restore(limit);
  return found && answer(strict, make_ints(proof.strict)) && answer(step, make_num(proof.step)) &&
         answer(ranking, make_ranking(&proof, part));
}

static Demand parse_demand(Parse *parse, term_t term, Component part) {
  Demand demand = {.step = parse_step(parse, parse_argument(parse, term, 1)),
                   .before = parse_num(parse, parse_argument(parse, term, 2)),
                   .after = parse_num(parse, parse_argument(parse, term, 3)),
                   .successors = graph_labels(parse_steps(parse, parse_argument(parse, term, 4))),
                   .least = parse_quotient(parse, parse_argument(parse, term, 5))};
  const term_t slack = parse_argument(parse, term, 6);
  if (PL_is_compound(slack)) {
    const functor_t constant = PL_new_functor(PL_new_atom("constant"), 1);
    demand.slack = PL_is_functor(slack, constant) ? SLACK_CONSTANT : SLACK_AFFINE;
    demand.price = parse_num(parse, parse_argument(parse, slack, 1));
  }
  parse->failed = parse->failed || !poly_is_linear(demand.least.poly) ||
                  !set_has(part.nodes, session->flow.steps.at[demand.step].source);
  return demand;
}

static foreign_t steps_potential(term_t steps, term_t demand_list, term_t entry_steps,
                                 term_t price_list, term_t functions, term_t slacks) {
  if (!session)
    return malformed(steps);
  Parse parse = {0};
  const Component part = parse_component(&parse, steps);
  const Edges entries = parse_entries(&parse, entry_steps, part);
  const Subst prices = parse_subst(&parse, price_list);
  Demands demands = {0};
  EACH_ELEMENT (demand, demand_list)
    PUSH(demands, parse_demand(&parse, demand, part));
  if (parse.failed)
    return malformed(demand_list);
  Potential potential;
  if (!find_potential(&session->flow, part, demands, entries, prices, &potential))
    return FALSE;
  term_t at = make_nil(), slack = make_nil();
  for (int i = part.nodes.len; i-- > 0;)
    at = make_prefixed(
        make_compound("-", make_int(part.nodes.at[i]), make_linear(potential.at.at[i])), at);
  for (int i = demands.len; i-- > 0;)
    slack = make_prefixed(make_linear(potential.slack.at[i]), slack);
  return answer(functions, at) && answer(slacks, slack);
}

void foreign_register(void) {
  static const PL_extension predicates[] = {
      {"math_open", 0, (pl_function_t)math_open, 0},
      {"math_close", 0, (pl_function_t)math_close, 0},
      {"spend", 1, (pl_function_t)spend, 0},
      {"budget_is_low", 0, (pl_function_t)budget_is_low, 0},
      {"technique", 1, (pl_function_t)technique, 0},
      {"lp_maximum", 3, (pl_function_t)lp_maximum, 0},
      {"lp_entails", 2, (pl_function_t)lp_entails, 0},
      {"add_steps", 4, (pl_function_t)add_steps, 0},
      {"step_maximum", 3, (pl_function_t)step_maximum, 0},
      {"step_upper_bounds", 4, (pl_function_t)step_upper_bounds, 0},
      {"step_image", 3, (pl_function_t)step_image, 0},
      {"arc_components", 2, (pl_function_t)components, 0},
      {"steps_ranking", 5, (pl_function_t)steps_ranking, 0},
      {"steps_potential", 6, (pl_function_t)steps_potential, 0},
      {NULL, 0, NULL, 0}};
  PL_register_extensions_in_module("maxcore_foreign", predicates);
}
