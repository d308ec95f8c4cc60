#include "read/llvm/path.h"

#include "base/set.h"
#include "math/linear.h"

enum { MOST_SPLITS = 10 };

static Num modulus(Shape shape) {
  return shape < 62 ? num((int64_t)1 << shape) : num_pow(num(2), (unsigned)shape);
}

Range type_range(Shape shape, bool is_unsigned) {
  const Num low = is_unsigned ? num(0) : num_neg(modulus(shape - 1));
  return (Range){low, num_add(low, num_sub(modulus(shape), num(1)))};
}

bool path_advance(Path *path) {
  for (; path->choices.len; path->choices.len--) {
    Choice *last = &path->choices.at[path->choices.len - 1];
    if (++last->taken < last->count)
      return true;
  }
  return false;
}

int path_choose(Path *path, int count) {
  if (count == 1)
    return 0;
  if (path->depth == path->choices.len)
    PUSH(path->choices, (Choice){.count = count});
  return path->choices.at[path->depth++].taken;
}

void path_require(Path *path, Atom atom) {
  if (!atom_is_true(atom))
    path->rule.guard = atoms_tidy(atoms_with(path->rule.guard, atom));
}

/* By the parallel atoms alone. */
static bool refutes(const Path *path, Atom atom) {
  const Mark mark = mem_mark();
  const Poly opposite = poly_neg(atom.poly);
  Atoms parallel = {0};
  PUSH(parallel, atom);
  EACH (known, path->rule.guard)
    if (poly_parallel(known->poly, atom.poly) || poly_parallel(known->poly, opposite))
      PUSH(parallel, *known);
  const bool refuted = atoms_are_false(atoms_tidy(parallel));
  mem_release(mark);
  return refuted;
}

bool path_decide(Path *path, Atom atom) {
  if (atom_is_true(atom) || atom_is_false(atom))
    return atom_is_true(atom);
  if (refutes(path, atom))
    return false;
  if (refutes(path, atom_not(atom)))
    return true;
  const bool holds = path_choose(path, 2) == 0;
  path_require(path, holds ? atom : atom_not(atom));
  return holds;
}

bool path_is_crowded(const Path *path) { return path->depth >= MOST_SPLITS; }

static Fact *fact_about(const Path *path, Var var) {
  int low = 0, high = path->facts.len;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (path->facts.at[middle].var < var)
      low = middle + 1;
    else
      high = middle;
  }
  return low < path->facts.len && path->facts.at[low].var == var ? &path->facts.at[low] : NULL;
}

Poly path_local(Path *path, const Range *range) {
  const Var var = rule_add_local(&path->rule, str_format("any%d", path->rule.locals.len + 1));
  if (range)
    PUSH(path->facts, (Fact){.var = var, .range = *range, .type = *range});
  return poly_var(var);
}

Value path_arbitrary(Path *path, Shape shape) {
  if (shape <= 0)
    return (Value){.poly = path_local(path, NULL), .shape = shape};
  const Range either = {type_range(shape, false).low, type_range(shape, true).high};
  const Poly poly = path_local(path, &either);
  Fact *fact = &path->facts.at[path->facts.len - 1];
  fact->open = true;
  fact->shape = shape;
  return (Value){.poly = poly, .shape = shape, .loose = true};
}

static Vars vars_of(Poly poly) {
  Vars vars = {0};
  poly_collect_vars(poly, &vars);
  return set_of(vars);
}

static bool has_open_part(const Path *path, Poly poly) {
  const Vars vars = vars_of(poly);
  EACH (var, vars) {
    const Fact *fact = fact_about(path, *var);
    if (fact && fact->open)
      return true;
  }
  return false;
}

Value path_settle(Path *path, Value value, bool is_unsigned) {
  const bool plain = value.poly.len == 1 && poly_is_var(value.poly, value.poly.at[0].var);
  Fact *fact = plain ? fact_about(path, value.poly.at[0].var) : NULL;
  if (value.shape <= 0 || !has_open_part(path, value.poly))
    return value;
  if (!fact || fact->shape != value.shape) {
    path->inexact = true;
    return path_settle(path, path_arbitrary(path, value.shape), is_unsigned);
  }
  is_unsigned = is_unsigned || value.shape == 1;
  fact->open = false;
  fact->range = fact->type = type_range(value.shape, is_unsigned);
  if (is_unsigned)
    path_require(path, atom_of(value.poly, REL_GE));
  if (value.shape == 1)
    path_require(path, atom_ge(poly_int(1), value.poly));
  return (Value){value.poly, value.shape, is_unsigned, false, value.line};
}

static const Num *unbounded(void) {
  enum { BITS_BEYOND_ANY_TYPE = 1024 };
  const Num huge = modulus(BITS_BEYOND_ANY_TYPE);
  return mem_copy(&huge, sizeof huge);
}

static Range range_product(Range a, Range b) {
  const Num p = num_mul(a.low, b.low), q = num_mul(a.low, b.high);
  const Num r = num_mul(a.high, b.low), s = num_mul(a.high, b.high);
  return (Range){num_min(num_min(p, q), num_min(r, s)), num_max(num_max(p, q), num_max(r, s))};
}

/* By interval arithmetic on the facts, or with `sharp` on the factors' own ranges. */
static Range box_range(const Path *path, Poly poly, bool sharp) {
  Range sum = {poly.constant, poly.constant};
  EACH (term, poly) {
    Range product = {term->coef, term->coef};
    for (int i = 0; i < term->degree; i++) {
      const Fact *fact = fact_about(path, term_factor(term, i));
      const Range factor = !fact   ? (Range){num_neg(*unbounded()), *unbounded()}
                           : sharp ? path_range(path, poly_var(fact->var))
                                   : fact->range;
      product = range_product(product, factor);
    }
    sum = (Range){num_add(sum.low, product.low), num_add(sum.high, product.high)};
  }
  return sum;
}

/* A path that no real run takes gets the range that the facts alone allow. */
Range path_range(const Path *path, Poly poly) {
  Range range = box_range(path, poly, !poly_is_linear(poly));
  const Vars own = vars_of(poly);
  Atoms known = linear_relevant(linear_part(path->rule.guard), own);
  if (!poly_is_linear(poly) || !known.len)
    return range;
  const Vars vars = set_union(atoms_vars(known), own);
  known = CLONE(known);
  EACH (var, vars) {
    const Fact *fact = fact_about(path, *var);
    if (!fact)
      continue;
    PUSH(known, atom_ge(poly_var(*var), poly_num(fact->range.low)));
    PUSH(known, atom_ge(poly_num(fact->range.high), poly_var(*var)));
  }
  Oracle oracle = oracle_open(known);
  const Maximum high = oracle_maximum(&oracle, poly), low = oracle_maximum(&oracle, poly_neg(poly));
  oracle_close(&oracle);
  if (high.kind == LP_SOLVED && low.kind == LP_SOLVED &&
      num_cmp(num_neg(low.value), high.value) <= 0)
    range = (Range){num_neg(low.value), high.value};
  return range;
}

static bool contains(Range outer, Range inner) {
  return num_cmp(outer.low, inner.low) <= 0 && num_cmp(inner.high, outer.high) <= 0;
}

static Range value_range(const Path *path, Value value, Range wanted) {
  Range range = box_range(path, value.poly, false);
  if (!contains(wanted, range))
    range = path_range(path, value.poly);
  const Range own = type_range(value.shape, value.is_unsigned);
  return value.loose ? range : (Range){num_max(range.low, own.low), num_min(range.high, own.high)};
}

/* Tells the analysis, on this path alone, that what the value has been compared with stays within
 * its type. With its own invariants it may then see that the path is never taken. */
static void reveal_types(Path *path, Atom beyond, bool upper) {
  const Vars vars = set_difference(atoms_vars(path->rule.guard), vars_of(beyond.poly));
  EACH (var, vars) {
    const Fact *fact = fact_about(path, *var);
    if (fact && !fact->open)
      path_require(path, upper ? atom_ge(poly_num(fact->type.high), poly_var(*var))
                               : atom_ge(poly_var(*var), poly_num(fact->type.low)));
  }
}

/* Whether the value lies beyond one end of its type. Unless the split is `exact`, the path on which
 * it does not gets no guard: the analysis would take the type's limit for the bound of a loop. */
static bool lies_beyond(Path *path, Atom beyond, bool upper, bool exact) {
  if (exact)
    return path_decide(path, beyond);
  if (refutes(path, beyond))
    return false;
  path->inexact = true;
  if (path_choose(path, 2) == 0)
    return false;
  path_require(path, beyond);
  reveal_types(path, beyond, upper);
  return true;
}

/* The result of wrapping more than once, from above or below. Where it can, it is limited by the
 * size of the value rather than by the type. */
static Poly wrapped_far(Path *path, Value value, Range type, bool above) {
  const Poly result = path_local(path, &type), mirror = poly_neg(value.poly);
  const Poly step = poly_num(modulus(value.shape));
  const bool is_unsigned = num_is(type.low, 0);
  path->inexact = true;
  if (is_unsigned || above)
    path_require(path, atom_ge(result, is_unsigned ? poly_int(0) : mirror));
  else
    path_require(path, atom_ge(result, poly_add(value.poly, step)));
  if (above)
    path_require(path, atom_ge(poly_sub(value.poly, step), result));
  else
    path_require(path, atom_ge(is_unsigned ? poly_num(type.high) : mirror, result));
  return result;
}

static Poly wrapped(Path *path, Value value, Range range, Range type) {
  const Num step = modulus(value.shape);
  const bool once_below = num_cmp(num_add(range.low, step), type.low) >= 0;
  const bool once_above = num_cmp(num_sub(range.high, step), type.high) <= 0;
  const bool exact = value.shape <= 8 && once_below && once_above;
  if (num_cmp(range.low, type.low) < 0 && lies_beyond(path, atom_gt(poly_num(type.low), value.poly),
                                                      false, exact || num_is(type.low, 0)))
    return once_below ? poly_add(value.poly, poly_num(step))
                      : wrapped_far(path, value, type, false);
  if (num_cmp(range.high, type.high) > 0 &&
      lies_beyond(path, atom_gt(value.poly, poly_num(type.high)), true, exact))
    return once_above ? poly_sub(value.poly, poly_num(step)) : wrapped_far(path, value, type, true);
  return value.poly;
}

static const char *no_wrap_phrase(const Path *path, Value value, bool is_unsigned) {
  return str_format("no wrap of %s %d-bit value %s", is_unsigned ? "an unsigned" : "a signed",
                    value.shape, place_phrase(path->block, value.line));
}

Poly path_number(Path *path, Value value, bool is_unsigned) {
  value = path_settle(path, value, is_unsigned);
  if (value.shape <= 0 || (!value.loose && value.is_unsigned == is_unsigned))
    return value.poly;
  const Range type = type_range(value.shape, is_unsigned);
  if (poly_is_constant(value.poly))
    return poly_num(
        num_add(type.low, num_mod(num_sub(value.poly.constant, type.low), modulus(value.shape))));
  const Range range = value_range(path, value, type);
  if (contains(type, range))
    return value.poly;
  if (path_is_crowded(path)) {
    path->inexact = true;
    return path_number(path, path_arbitrary(path, value.shape), is_unsigned);
  }
  path->may_wrap = true;
  const bool certain = num_cmp(range.high, type.low) < 0 || num_cmp(range.low, type.high) > 0;
  if (!path->flow->hopeful || value.shape == 1 || certain)
    return wrapped(path, value, range, type);
  PUSH(path->guesses, no_wrap_phrase(path, value, is_unsigned));
  return value.poly;
}
