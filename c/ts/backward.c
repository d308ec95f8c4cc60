/* Each location has a union of polyhedra, its pieces. The first pieces are the guards of the given
 * rules. Each piece is then pulled back along every step of another rule, and the result is
 * covered by a piece at the step's source. Once no piece waits, no step leads from a state outside
 * the pieces to one inside, whatever values its locals take.
 *
 * Pieces may be enlarged at will, and only that makes the search end. A piece that comes round a
 * cycle again and again is widened with its own forebear, so that unrelated pieces stay apart. */
#include "ts/backward.h"

#include "base/budget.h"
#include "base/set.h"
#include "math/cases.h"
#include "math/join.h"
#include "math/project.h"
#include "ts/flow.h"

/* How often one line of descent, or one step, yields exact pieces, and then hulls. */
enum { EXACT_LAPS = 2, HULL_LAPS = 3, EXACT_YIELD = 8, HULL_YIELD = 11, COVER_CASES = 8 };
static const Work COMPONENT_WORK = 1500000;

typedef struct Piece {
  Atoms atoms;
  const struct Piece *parent; /* of which it is the preimage, or null */
  int step, laps;             /* it has this many forebears from the same step */
  bool pulled;
} Piece;
typedef VEC(Piece *) Pieces;

typedef struct {
  const Piece *last;
  int count;
} Yield;

typedef struct {
  const Ts *ts;
  Flow flow;
  const Edges *into;
  Pieces *pieces; /* for each location */
  Yield *yields;  /* for each step */
  Atoms *lasting; /* for each location: holds wherever a piece of its component can be reached */
  bool *cyclic;   /* for each step */
} Walk;

static bool is_covered(Atoms atoms, Pieces pieces) {
  Cases known = {0}, rest = {0};
  EACH (piece, pieces) {
    if (case_within(atoms, (*piece)->atoms))
      return true;
    PUSH(known, (*piece)->atoms);
  }
  PUSH(rest, atoms);
  return known.len > 1 && cases_subtract(&rest, known, COVER_CASES) && !rest.len;
}

static Atoms preimage(const Walk *walk, const Step *step, Atoms after) {
  const Atoms both = atoms_tidy(atoms_and(step->guard, atoms_subst(after, step->update)));
  if (linear_empty(both))
    return atoms_with((Atoms){0}, atom_of(poly_int(-1), REL_GE));
  return linear_minimise(project_onto(both, walk->ts->locations.at[step->source].params));
}

static Atoms enlarged(const Walk *walk, const Piece *old, const Piece *piece, bool early) {
  if (early || !walk->cyclic[piece->step])
    return join(old->atoms, piece->atoms);
  const Step *step = &walk->flow.steps.at[piece->step];
  const Atoms limits = preimage(walk, step, walk->lasting[step->target]);
  return linear_minimise(atoms_and(join_by_dropping(old->atoms, piece->atoms), limits));
}

static void generalise(const Walk *walk, Piece *piece) {
  const Yield *yield = &walk->yields[piece->step];
  const Piece *forebear = piece->parent;
  while (forebear && (forebear->step != piece->step || !forebear->parent))
    forebear = forebear->parent;
  piece->laps = forebear ? forebear->laps + 1 : 0;
  if (yield->count >= EXACT_YIELD)
    piece->atoms = enlarged(walk, yield->last, piece, yield->count < HULL_YIELD);
  else if (forebear && piece->laps >= EXACT_LAPS)
    piece->atoms = enlarged(walk, forebear, piece, piece->laps < HULL_LAPS);
}

static void pull_back(const Walk *walk, int index, const Piece *parent) {
  const Step *step = &walk->flow.steps.at[index];
  const Atoms before = preimage(walk, step, parent ? parent->atoms : (Atoms){0});
  Pieces *pieces = &walk->pieces[step->source];
  if (atoms_are_false(before) || is_covered(before, *pieces) || !budget_left())
    return;
  Piece *piece =
      mem_copy(&(Piece){.atoms = before, .parent = parent, .step = index}, sizeof *piece);
  generalise(walk, piece);
  walk->yields[index] = (Yield){piece, walk->yields[index].count + 1};
  Pieces kept = {0};
  EACH (old, *pieces)
    if (!case_within((*old)->atoms, piece->atoms))
      PUSH(kept, *old);
  PUSH(kept, piece);
  *pieces = kept;
}

/* Pulls back the location's waiting pieces along the steps from inside the set, or from outside. */
static bool pull_location(const Walk *walk, Loc location, Ints part, bool inside) {
  bool any = false;
  const Pieces pieces = walk->pieces[location];
  EACH (piece, pieces) {
    if (inside && (*piece)->pulled)
      continue;
    any = (*piece)->pulled = true;
    EACH (edge, walk->into[location])
      if (set_has(part, edge->source) == inside && budget_left())
        pull_back(walk, edge->label, *piece);
  }
  return any;
}

/* What all pieces of the component say of the variables that it does not assign. */
static Atoms lasting_facts(const Walk *walk, Component part) {
  Vars assigned = {0};
  EACH (edge, part.edges)
    EACH (assign, walk->flow.steps.at[edge->label].update)
      PUSH(assigned, assign->var);
  assigned = set_of(assigned);
  Cases cases = {0};
  EACH (location, part.nodes)
    EACH (piece, walk->pieces[*location]) {
      const Atoms atoms = (*piece)->atoms;
      const Atoms lasting = project_onto(atoms, set_difference(atoms_vars(atoms), assigned));
      if (!linear_empty(lasting))
        PUSH(cases, lasting);
    }
  return cases.len ? join_all(cases) : (Atoms){0};
}

/* Every state of the component that reaches a piece has its lasting facts, so one step will do. */
static void pull_roughly(const Walk *walk, Component part, Atoms lasting) {
  const Piece *rough = mem_copy(&(Piece){.atoms = lasting}, sizeof(Piece));
  EACH (edge, part.edges) {
    walk->yields[edge->label].count = 0;
    pull_back(walk, edge->label, rough);
  }
}

static void pull_component(const Walk *walk, Component part) {
  const Atoms lasting = part.edges.len ? lasting_facts(walk, part) : (Atoms){0};
  EACH (edge, part.edges) {
    walk->cyclic[edge->label] = true;
    walk->lasting[edge->target] = lasting;
  }
  const Work limit = budget_narrow(COMPONENT_WORK);
  for (bool changed = true; changed && budget_left();) {
    changed = false;
    for (int i = part.nodes.len; i-- > 0;)
      changed |= pull_location(walk, part.nodes.at[i], part.nodes, true);
  }
  const bool finished = budget_left();
  budget_restore(limit);
  if (!finished)
    pull_roughly(walk, part, lasting);
  EACH (location, part.nodes)
    pull_location(walk, *location, part.nodes, false);
}

bool inputs_reaching(const Ts *ts, Ints rules, Cases *inputs) {
  const Flow flow = flow_of(ts);
  Edges others = {0};
  EACH (edge, flow.edges)
    if (!set_has(rules, flow.steps.at[edge->label].rule))
      PUSH(others, *edge);
  const Walk walk = {ts,
                     flow,
                     edges_into(others, ts->locations.len),
                     NEW_ARRAY(Pieces, ts->locations.len),
                     NEW_ARRAY(Yield, flow.steps.len),
                     NEW_ARRAY(Atoms, ts->locations.len),
                     NEW_ARRAY(bool, flow.steps.len)};
  for (int i = 0; i < flow.steps.len; i++)
    if (!flow.steps.at[i].call && set_has(rules, flow.steps.at[i].rule))
      pull_back(&walk, i, NULL);
  const Components parts = graph_components(others);
  for (int i = parts.len; i-- > 0;)
    pull_component(&walk, parts.at[i]);
  *inputs = (Cases){0};
  EACH (piece, walk.pieces[ts->start])
    PUSH(*inputs, (*piece)->atoms);
  return budget_left();
}
