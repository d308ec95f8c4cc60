/* A linear ranking function f never increases, and a strict step has f >= 1 and lowers f by at
 * least 1. So there are at most floor(f) strict steps.
 *
 * A multiphase function f_1 .. f_d (Ben-Amram and Genaim, CAV 2017) has no f_i increase on other
 * steps, while a strict step has f_d >= 0 and f_i' <= f_i + f_(i-1) - 1, where f_0 = 0. If all
 * start at most at M >= 0, induction on the number k of strict steps gives
 *
 *     f_d <= sum over i < d of  M * C(k, i) - C(k, i + 1).
 *
 * Every summand is negative once k > d*M + d - 1. So there are at most d*M + d strict steps. */
#include "prove/ranking.h"

#include "base/budget.h"
#include "base/set.h"
#include "prove/template.h"

enum { DEEPEST = 7, PARTIAL_STEPS = 10 };

typedef struct {
  Flow *flow;
  Component part;
  Edges entries;
  Vars *vars;
  int depth;
  Template shapes[DEEPEST];
} Search;

static Form decrease(const Template *shape, const Step *step) {
  Form form = {0};
  template_add_before(&form, num(1), shape, step);
  template_add_after(&form, num(-1), shape, step);
  return form;
}

static void require_non_increasing(Lp *lp, const Search *search, int label) {
  Step *step = &search->flow->steps.at[label];
  for (int i = 0; i < search->depth; i++)
    farkas_require(lp, step_domain(step), decrease(&search->shapes[i], step));
}

static void require_strict(Lp *lp, const Search *search, int label) {
  Step *step = &search->flow->steps.at[label];
  Form bounded = {0};
  template_add_before(&bounded, num(1), &search->shapes[search->depth - 1], step);
  PUSH(bounded, (Summand){ONE, ONE, num(search->depth == 1 ? -1 : 0)});
  farkas_require(lp, step_domain(step), bounded);
  for (int i = 0; i < search->depth; i++) {
    Form form = decrease(&search->shapes[i], step);
    if (i)
      template_add_before(&form, num(1), &search->shapes[i - 1], step);
    PUSH(form, (Summand){ONE, ONE, num(-1)});
    farkas_require(lp, step_domain(step), form);
  }
}

/* The program for exactly these strict steps, not yet solved. */
static Lp *program_for(Search *search, Ints strict) {
  Lp *lp = lp_new();
  for (int i = 0; i < search->depth; i++)
    search->shapes[i] = template_new(lp, search->part.nodes, search->vars);
  for (int i = 0; i < search->part.edges.len && budget_left(); i++) {
    const int label = search->part.edges.at[i].label;
    (set_has(strict, label) ? require_strict : require_non_increasing)(lp, search, label);
  }
  return lp;
}

/* Turns "at most floor(q) steps" into the form that a Proof has, for all entered nodes. */
static void read_ranking(const Search *search, const Lp *lp, Proof *proof) {
  const Ints nodes = search->part.nodes;
  const Num depth = num(search->depth);
  Quotients *limits = NEW_ARRAY(Quotients, nodes.len);
  proof->step = num(1);
  EACH (entry, search->entries) {
    Quotients *own = &limits[set_find(nodes, entry->target)];
    while (own->len < search->depth) {
      Quotient limit = template_value(&search->shapes[own->len], lp, entry->target);
      if (search->depth > 1)
        limit.poly = poly_scale(depth, poly_add(limit.poly, poly_num(limit.den)));
      const Num common = num_gcd(poly_content(limit.poly), limit.den);
      limit = (Quotient){poly_divide(limit.poly, common), num_floor_div(limit.den, common)};
      proof->step = num_lcm(proof->step, limit.den);
      PUSH(*own, limit);
    }
    if (search->depth > 1 && own->len == search->depth)
      PUSH(*own, (Quotient){poly_num(depth), num(1)});
  }
  proof->ranking = NEW_ARRAY(Polys, nodes.len);
  for (int i = 0; i < nodes.len; i++)
    EACH (limit, limits[i])
      PUSH(proof->ranking[i], poly_combine(num_floor_div(proof->step, limit->den), limit->poly,
                                           num_sub(num(1), proof->step), poly_int(1)));
}

/* Solves for these strict steps, and with a `proof` also for the smallest function. */
static bool ranks(Search *search, Ints strict, Proof *proof) {
  const Mark mark = mem_mark();
  Lp *lp = program_for(search, strict);
  bool solved = lp_solve(lp) == LP_SOLVED;
  if (solved && proof) {
    template_minimise(lp, search->shapes, search->depth, search->flow, search->entries, (Subst){0});
    solved = lp_solve(lp) == LP_SOLVED;
  }
  if (solved && proof) {
    proof->strict = strict;
    read_ranking(search, lp, proof);
  }
  lp_free(lp);
  if (!solved || !proof)
    mem_release(mark);
  return solved;
}

/* The steps that lead back, in a search from the entries. */
static Ints back_steps(const Search *search) {
  Ints roots = {0}, back = {0};
  EACH (entry, search->entries)
    PUSH(roots, entry->target);
  if (!roots.len)
    PUSH(roots, search->part.nodes.at[0]);
  const Ints order = graph_order(search->part.edges, set_of(roots));
  int *place = NEW_ARRAY(int, search->part.nodes.len);
  for (int i = 0; i < order.len; i++)
    place[set_find(search->part.nodes, order.at[i])] = i;
  EACH (edge, search->part.edges)
    if (place[set_find(search->part.nodes, edge->target)] <=
        place[set_find(search->part.nodes, edge->source)])
      PUSH(back, edge->label);
  return set_of(back);
}

static Ints cyclic_steps(Edges edges, Ints removed) {
  Ints cyclic = {0};
  const Components loops = graph_loops(graph_without(edges, removed));
  EACH (loop, loops)
    EACH (edge, loop->edges)
      PUSH(cyclic, edge->label);
  return set_of(cyclic);
}

static Ints with(Ints set, int item) { return set_union(set, (Ints){&item, 1, 1}); }
static Ints without(Ints set, int item) { return set_difference(set, (Ints){&item, 1, 1}); }

/* Adds steps to the strict ones, back steps first, for as long as one function ranks them all. */
static Ints most_strict_steps(Search *search, Ints back) {
  Ints strict = {0}, cyclic = graph_labels(search->part.edges), candidates = CLONE(back);
  const Ints others = set_difference(cyclic, back);
  APPEND(candidates, others);
  Lp *lp = program_for(search, strict);
  lp_solve(lp);
  EACH (label, candidates) {
    if (!set_has(cyclic, *label) || !budget_left())
      continue;
    Lp *trial = lp_copy(lp);
    require_strict(trial, search, *label);
    const bool solved = lp_solve(trial) == LP_SOLVED;
    lp_free(solved ? lp : trial);
    if (solved) {
      lp = trial;
      strict = with(strict, *label);
      cyclic = cyclic_steps(search->part.edges, strict);
    }
  }
  lp_free(lp);
  return strict;
}

/* A step whose cycles all have another strict step would only be counted twice. */
static Ints without_needless(Edges edges, Ints strict) {
  const Ints all = strict;
  for (int i = all.len; i-- > 0 && strict.len > 1;)
    if (!set_has(cyclic_steps(edges, without(strict, all.at[i])), all.at[i]))
      strict = without(strict, all.at[i]);
  return strict;
}

static Search search_in(Flow *flow, Component part, Edges entries, int depth) {
  return (Search){flow, part, entries, template_vars(flow, part, (Subst){0}), .depth = depth};
}

bool find_linear_ranking(Flow *flow, Component part, Edges entries, Proof *proof) {
  Search search = search_in(flow, part, entries, 1);
  const Ints back = back_steps(&search);
  if (ranks(&search, back, proof))
    return true;
  if (part.edges.len == 1)
    return false;
  const Ints strict = without_needless(part.edges, most_strict_steps(&search, back));
  return strict.len && ranks(&search, strict, proof);
}

static int deepest_for(const Search *search) {
  const int steps = search->part.edges.len;
  const int affordable = steps <= 3 ? DEEPEST : steps <= PARTIAL_STEPS ? 3 : 2;
  int useful = 2;
  for (int i = 0; i < search->part.nodes.len; i++)
    if (search->vars[i].len + 1 > useful)
      useful = search->vars[i].len + 1;
  return useful < affordable ? useful : affordable;
}

/* A function of one depth extends to every greater depth, so the greatest is tried first. */
static bool ranks_at_least_depth(Search *search, Ints strict, Proof *proof) {
  const int deepest = search->depth = deepest_for(search);
  if (deepest > 2 && !ranks(search, strict, NULL))
    return false;
  for (search->depth = 2; search->depth <= deepest; search->depth++)
    if (ranks(search, strict, proof))
      return true;
  return false;
}

static Ints some_multiphase_steps(Search *search) {
  const Ints all = graph_labels(search->part.edges);
  search->depth = deepest_for(search);
  Ints strict = {0};
  EACH (label, all)
    if (ranks(search, with(strict, *label), NULL))
      strict = with(strict, *label);
  for (int i = 0; !strict.len && all.len > 2 && i < all.len; i++)
    if (ranks(search, without(all, all.at[i]), NULL))
      strict = without(all, all.at[i]);
  return strict;
}

bool find_multiphase_ranking(Flow *flow, Component part, Edges entries, bool whole, Proof *proof) {
  Search search = search_in(flow, part, entries, 2);
  const Ints back = back_steps(&search), all = graph_labels(part.edges);
  if (ranks_at_least_depth(&search, back, proof) ||
      (all.len > back.len && ranks_at_least_depth(&search, all, proof)))
    return true;
  if (whole || all.len == 1 || all.len > PARTIAL_STEPS)
    return false;
  const Ints strict = some_multiphase_steps(&search);
  return strict.len && ranks_at_least_depth(&search, strict, proof);
}

bool find_multiphase_ranking_of(Flow *flow, Component part, Edges entries, Ints strict,
                                Proof *proof) {
  Search search = search_in(flow, part, entries, 2);
  return ranks_at_least_depth(&search, strict, proof);
}
