/* Partial evaluation over a finite set of properties (Domenech, Gallagher and Genaim, 2019). A
 * version of a location stands for the properties that hold there, and has all the rules of that
 * location which they allow. A call goes to a version only if it entails its properties. So every
 * run has exactly one counterpart, of the same cost. */
#include "transform/refine.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/table.h"
#include "math/join.h"
#include "math/project.h"
#include "ts/flow.h"
#include "ts/rule.h"

/* A set of a location's properties, one bit each. */
typedef uint64_t Properties;
enum { MOST_PROPERTIES = 40, MOST_TERMS = 3, MOST_VERSIONS = 12, MOST_NEW_RULES = 400 };

typedef struct {
  Loc origin;
  Properties known;
} Version;

typedef struct {
  const Ts *old;
  Ts *ts;
  Atoms *properties; /* for each old location */
  Ints *versions_of; /* for each old location, its new ones */
  VEC(Version) versions;
} Refiner;

static void add_properties(Atoms *pool, Atoms atoms, Vars params) {
  const Atoms inequalities = as_inequalities(atoms);
  EACH (atom, inequalities)
    if (pool->len < MOST_PROPERTIES && atom->poly.len && atom->poly.len <= MOST_TERMS &&
        poly_is_within(atom->poly, params) && !atoms_contain(*pool, *atom))
      PUSH(*pool, *atom);
}

/* The atoms that distinguish a rule from another of its location; the rest are invariants. */
static Atoms deciding_atoms(const Ts *ts, Ints rules) {
  Atoms deciding = {0};
  EACH (index, rules) {
    const Rule *rule = &ts->rules.at[*index];
    const Atoms own = project_onto(rule->guard, ts->locations.at[rule->source].params);
    EACH (atom, own) {
      bool everywhere = true;
      EACH (other, rules)
        everywhere = everywhere && linear_entails(ts->rules.at[*other].guard, *atom);
      if (!everywhere)
        PUSH(deciding, *atom);
    }
  }
  return deciding;
}

static Atoms *choose_properties(const Ts *ts, Ints locations, Refinement kind) {
  Atoms *pools = NEW_ARRAY(Atoms, ts->locations.len);
  const Ints *from = ts_rules_from(ts);
  const Flow flow = flow_of(ts);
  const Edges *into = edges_into(flow.edges, ts->locations.len);
  const Components loops = graph_loops(flow.edges);
  EACH (loop, loops) {
    const Ints chosen = set_intersection(loop->nodes, locations);
    Atoms tested = {0};
    EACH (location, chosen) {
      const Vars params = ts->locations.at[*location].params;
      add_properties(&pools[*location], deciding_atoms(ts, from[*location]), params);
      APPEND(tested, pools[*location]);
      for (int i = 0; kind == REFINE_BY_EFFECTS && i < into[*location].len; i++) {
        const Step *step = &flow.steps.at[into[*location].at[i].label];
        add_properties(&pools[*location],
                       linear_minimise(project_image(step->guard, step->update, params)), params);
      }
    }
    EACH (location, chosen)
      add_properties(&pools[*location], tested, ts->locations.at[*location].params);
  }
  return pools;
}

static Atoms atoms_of(Atoms pool, Properties known) {
  Atoms atoms = {0};
  for (int i = 0; i < pool.len; i++)
    if (known >> i & 1U)
      PUSH(atoms, pool.at[i]);
  return linear_minimise(atoms);
}

/* Once a location has many versions, the best one that claims no more than is known must do. */
static Loc version_for(Refiner *refiner, Loc origin, Properties known) {
  Ints *own = &refiner->versions_of[origin];
  Loc weaker = -1;
  int most = -1;
  EACH (location, *own) {
    const Properties claimed = refiner->versions.at[*location].known;
    if (claimed == known)
      return *location;
    if (!(claimed & ~known) && __builtin_popcountll(claimed) > most) {
      weaker = *location;
      most = __builtin_popcountll(claimed);
    }
  }
  if (own->len >= MOST_VERSIONS) {
    if (weaker >= 0)
      return weaker;
    known = 0;
  }
  Location copy = refiner->old->locations.at[origin];
  copy.phase = linear_minimise(atoms_and(copy.phase, atoms_of(refiner->properties[origin], known)));
  PUSH(*own, refiner->ts->locations.len);
  PUSH(refiner->ts->locations, copy);
  PUSH(refiner->versions, (Version){origin, known});
  return refiner->ts->locations.len - 1;
}

static Properties properties_after(const Step *step, Atoms pool) {
  Properties known = 0;
  if (!pool.len)
    return known;
  Oracle oracle = oracle_open(step->guard);
  for (int i = 0; i < pool.len; i++)
    if (oracle_entails(&oracle, atom_subst(pool.at[i], step->update)))
      known |= (Properties)1 << i;
  oracle_close(&oracle);
  return known;
}

static void add_version_rule(Refiner *refiner, Loc source, Rule rule, Atoms known) {
  rule.source = source;
  if (known.len) {
    rule.guard = linear_minimise(atoms_and(rule.guard, known));
    if (guard_is_empty(rule.guard))
      return;
  }
  Flow flow = {0};
  flow_add_rule(&flow, &rule, 0);
  EACH (step, flow.steps) {
    const Properties after = properties_after(step, refiner->properties[step->target]);
    rule = rule_retarget(rule, step->call, version_for(refiner, step->target, after));
  }
  PUSH(refiner->ts->rules, rule);
}

static Ts *empty_copy(const Ts *ts) {
  Ts *copy = ts_copy(ts);
  copy->locations.len = copy->rules.len = 0;
  return copy;
}

Ts *refine(const Ts *ts, Ints locations, Refinement kind) {
  Refiner refiner = {ts,
                     empty_copy(ts),
                     choose_properties(ts, locations, kind),
                     NEW_ARRAY(Ints, ts->locations.len),
                     {0}};
  const Ints *from = ts_rules_from(ts);
  refiner.ts->start = version_for(&refiner, ts->start, 0);
  bool split = false;
  for (Loc source = 0; source < refiner.versions.len; source++) {
    const Version version = refiner.versions.at[source];
    const Atoms known = atoms_of(refiner.properties[version.origin], version.known);
    EACH (index, from[version.origin])
      add_version_rule(&refiner, source, ts->rules.at[*index], known);
    if (refiner.ts->rules.len > ts->rules.len + MOST_NEW_RULES || !budget_left())
      return NULL;
    split |= refiner.versions_of[version.origin].len > 1;
  }
  return split ? refiner.ts : NULL;
}

Ts *refine_by_parity(const Ts *ts, Ints locations) {
  Ts *result = ts_copy(ts);
  const Loc first_copy = ts->locations.len;
  EACH (location, locations)
    PUSH(result->locations, ts->locations.at[*location]);
  for (int i = 0; i < ts->rules.len; i++) {
    Rule twin = ts->rules.at[i];
    if (!set_has(locations, twin.source))
      continue;
    const Loc source = twin.source;
    twin.source = first_copy + set_find(locations, source);
    const Loc target = twin.calls.len ? rule_jump_of(&twin)->target : -1;
    if (set_has(locations, target)) {
      Rule *crossing = target <= source ? &result->rules.at[i] : &twin;
      *crossing =
          rule_retarget(*crossing, twin.calls.len - 1, first_copy + set_find(locations, target));
    }
    PUSH(result->rules, twin);
  }
  return result;
}
