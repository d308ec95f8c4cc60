/* A dictionary: each row says  denominator * basic = constant + sum of coef * nonbasic,  and all
 * nonbasic variables are 0. Free variables never leave the basis. Feasibility is restored by the
 * least-index rule, and minimisation falls back on it when it stalls, so both terminate. */
#include "math/simplex.h"

#include "base/budget.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  Var var;
  Num coef;
} Entry;

typedef struct {
  Var basic;
  Num denominator, constant;
  Entry *at; /* in ascending order of variables */
  int len, cap;
  uint64_t summary; /* has the bit of each variable in the row, and perhaps more */
} Row;

/* A ZERO variable is fixed at 0, and occurs in no row. */
typedef enum { FREE, NONNEGATIVE, ZERO } Kind;
enum { NONBASIC = -1, NONE = -1, STALL_LIMIT = 24 };

typedef struct {
  Kind kind;
  int row;
  bool used; /* has been in a row of the tableau */
} Unknown;

struct Lp {
  Unknown *unknowns;
  int unknown_count, unknown_cap;
  Row *rows;
  int row_count, row_cap;
  Row objective, scratch;
  bool infeasible;
};

static void *grown(void *items, int *cap, int needed, size_t size) {
  if (items && needed <= *cap)
    return items;
  *cap = needed + needed / 2 + 4;
  void *moved = realloc(items, (size_t)*cap * size);
  if (!moved)
    mem_exhausted();
  return moved;
}

static void *duplicate(const void *items, int count, int *cap, size_t size) {
  void *copy = grown(NULL, cap, count, size);
  return count ? memcpy(copy, items, (size_t)count * size) : copy;
}

Lp *lp_new(void) {
  Lp *lp = calloc(1, sizeof(Lp));
  if (!lp)
    mem_exhausted();
  return lp;
}

Lp *lp_copy(const Lp *lp) {
  Lp *copy = lp_new();
  copy->infeasible = lp->infeasible;
  copy->unknown_count = lp->unknown_count;
  copy->row_count = lp->row_count;
  copy->unknowns = duplicate(lp->unknowns, lp->unknown_count, &copy->unknown_cap, sizeof(Unknown));
  copy->rows = duplicate(lp->rows, lp->row_count, &copy->row_cap, sizeof(Row));
  for (Row *row = copy->rows; row < copy->rows + copy->row_count; row++) {
    row->at = duplicate(row->at, row->len, &row->cap, sizeof(Entry));
    budget_spend(4 + row->len / 4);
  }
  return copy;
}

void lp_free(Lp *lp) {
  if (!lp)
    return;
  for (int i = 0; i < lp->row_count; i++)
    free(lp->rows[i].at);
  free(lp->objective.at);
  free(lp->scratch.at);
  free(lp->rows);
  free(lp->unknowns);
  free(lp);
}

Var lp_add_unknown(Lp *lp, bool nonnegative) {
  lp->unknowns = grown(lp->unknowns, &lp->unknown_cap, lp->unknown_count + 1, sizeof(Unknown));
  lp->unknowns[lp->unknown_count] = (Unknown){nonnegative ? NONNEGATIVE : FREE, NONBASIC, false};
  return lp->unknown_count++;
}

static uint64_t bit_of(Var var) { return (uint64_t)1 << (var & 63); }

static inline Entry *find(const Row *row, Var var) {
  int low = 0, high = row->len;
  if (!(row->summary & bit_of(var)) || !high || var > row->at[high - 1].var)
    return NULL;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (row->at[middle].var < var)
      low = middle + 1;
    else
      high = middle;
  }
  return row->at[low].var == var ? &row->at[low] : NULL;
}

static void erase(Row *row, Entry *entry) {
  memmove(entry, entry + 1, (size_t)(row->at + --row->len - entry) * sizeof(Entry));
}

static void reduce(Row *row) {
  Num divisor = num_is(row->denominator, 1) ? num(1) : num_gcd(row->denominator, row->constant);
  for (int i = 0; i < row->len && !num_is(divisor, 1); i++)
    divisor = num_gcd(row->at[i].coef, divisor);
  if (num_is(divisor, 1))
    return;
  budget_spend(3 * (Work)row->len);
  row->denominator = num_floor_div(row->denominator, divisor);
  row->constant = num_floor_div(row->constant, divisor);
  for (int i = 0; i < row->len; i++)
    row->at[i].coef = num_floor_div(row->at[i].coef, divisor);
}

/* Replaces the basic variable of `definition` in `row`, where it occurs as `entry`. */
static void substitute(Lp *lp, Row *row, const Entry *entry, const Row *definition) {
  Num mine = definition->denominator, theirs = entry->coef;
  if (!num_is(mine, 1)) {
    const Num common = num_gcd(mine, theirs);
    mine = num_floor_div(mine, common);
    theirs = num_floor_div(theirs, common);
  }
  Row sum = lp->scratch;
  sum.at = grown(sum.at, &sum.cap, row->len + definition->len, sizeof(Entry));
  sum.len = 0;
  sum.summary = 0;
  const Entry *a = row->at, *a_end = a + row->len;
  const Entry *b = definition->at, *b_end = b + definition->len;
  while (a < a_end || b < b_end) {
    Entry next;
    if (a == entry) {
      a++;
      continue;
    }
    if (b == b_end || (a < a_end && a->var < b->var)) {
      next = (Entry){a->var, num_mul(mine, a->coef)};
      a++;
    } else {
      next = (Entry){b->var, num_mul(theirs, b->coef)};
      if (a < a_end && a->var == b->var)
        next.coef = num_add(next.coef, num_mul(mine, (a++)->coef));
      b++;
    }
    if (!num_is(next.coef, 0)) {
      sum.at[sum.len++] = next;
      sum.summary |= bit_of(next.var);
    }
  }
  budget_spend(4 + row->len + definition->len);
  sum.basic = row->basic;
  sum.denominator = num_mul(mine, row->denominator);
  sum.constant = num_add(num_mul(mine, row->constant), num_mul(theirs, definition->constant));
  lp->scratch = *row;
  *row = sum;
  reduce(row);
}

/* Rewrites the row as a definition of `entering`. */
static void solve_for(Lp *lp, Row *row, Var entering) {
  Entry *entry = find(row, entering);
  const Num coef = entry->coef;
  erase(row, entry);
  if (lp->unknowns[row->basic].kind != ZERO) {
    int place = row->len++;
    for (; place > 0 && row->at[place - 1].var > row->basic; place--)
      row->at[place] = row->at[place - 1];
    row->at[place] = (Entry){row->basic, num_neg(row->denominator)};
    row->summary |= bit_of(row->basic);
  }
  if (num_sign(coef) > 0) {
    row->constant = num_neg(row->constant);
    for (int i = 0; i < row->len; i++)
      row->at[i].coef = num_neg(row->at[i].coef);
  }
  row->denominator = num_abs(coef);
  row->basic = entering;
}

static void exchange(Lp *lp, int index, Var entering) {
  lp->unknowns[lp->rows[index].basic].row = NONBASIC;
  lp->unknowns[entering].row = index;
  solve_for(lp, &lp->rows[index], entering);
}

static void pivot(Lp *lp, int index, Var entering) {
  const Row *definition = &lp->rows[index];
  exchange(lp, index, entering);
  budget_spend(4 + lp->row_count / 3);
  for (int i = 0; i <= lp->row_count; i++) {
    Row *row = i < lp->row_count ? &lp->rows[i] : &lp->objective;
    const Entry *entry = find(row, entering);
    if (entry)
      substitute(lp, row, entry, definition);
  }
}

/* Fills the row with `p`, written over the nonbasic variables. */
static void express(Lp *lp, Poly p, Row *row) {
  row->at = grown(row->at, &row->cap, p.len, sizeof(Entry));
  row->len = 0;
  row->denominator = num(1);
  row->constant = p.constant;
  row->summary = 0;
  budget_spend(8 + p.len);
  EACH (term, p)
    if (lp->unknowns[term->var].kind != ZERO) {
      row->at[row->len++] = (Entry){term->var, term->coef};
      row->summary |= bit_of(term->var);
    }
  EACH (term, p)
    if (lp->unknowns[term->var].row != NONBASIC)
      substitute(lp, row, find(row, term->var), &lp->rows[lp->unknowns[term->var].row]);
}

/* The last free variable of the row: late unknowns tend to occur in few other rows. */
static Var free_variable(const Lp *lp, const Row *row) {
  for (int i = row->len; i-- > 0;)
    if (lp->unknowns[row->at[i].var].kind == FREE)
      return row->at[i].var;
  return NONE;
}

static bool is_trivial(const Lp *lp, const Row *row, Rel rel) {
  if (rel == REL_EQ)
    return !row->len && num_is(row->constant, 0);
  for (int i = 0; i < row->len; i++)
    if (lp->unknowns[row->at[i].var].kind == FREE || num_sign(row->at[i].coef) < 0)
      return false;
  return num_sign(row->constant) >= 0;
}

/* Returns the last variable of a new row that no other row has. */
static Var mark_used(Lp *lp, const Row *row) {
  Var unused = NONE;
  for (int i = 0; i < row->len; i++) {
    Unknown *unknown = &lp->unknowns[row->at[i].var];
    unused = unknown->used ? unused : row->at[i].var;
    unknown->used = true;
  }
  return unused;
}

Var lp_require(Lp *lp, Poly p, Rel rel) {
  Row row = {.basic = lp_add_unknown(lp, true)};
  lp->objective.len = 0;
  express(lp, p, &row);
  const bool trivial = is_trivial(lp, &row, rel);
  if (trivial || !row.len || rel == REL_EQ)
    lp->unknowns[row.basic].kind = ZERO;
  if (trivial || !row.len) {
    lp->infeasible |= !trivial;
    free(row.at);
    return row.basic;
  }
  lp->rows = grown(lp->rows, &lp->row_cap, lp->row_count + 1, sizeof(Row));
  lp->rows[lp->row_count] = row;
  lp->unknowns[row.basic].row = lp->row_count++;
  lp->unknowns[row.basic].used = true;
  const Var unused = mark_used(lp, &row), free_one = free_variable(lp, &row);
  if (rel == REL_EQ && unused != NONE && (free_one == NONE || lp->unknowns[unused].kind == FREE))
    exchange(lp, lp->row_count - 1, unused);
  else if (rel == REL_EQ)
    pivot(lp, lp->row_count - 1, free_one != NONE ? free_one : row.at[row.len - 1].var);
  return row.basic;
}

static int violated_row(const Lp *lp) {
  int least = NONE;
  for (int i = 0; i < lp->row_count; i++) {
    const Row *row = &lp->rows[i];
    if (num_sign(row->constant) < 0 && lp->unknowns[row->basic].kind != FREE &&
        (least == NONE || row->basic < lp->rows[least].basic))
      least = i;
  }
  return least;
}

LpResult lp_solve(Lp *lp) {
  while (!lp->infeasible) {
    if (!budget_spend(1 + lp->row_count / 2))
      return LP_UNKNOWN;
    const int index = violated_row(lp);
    if (index == NONE)
      return LP_SOLVED;
    const Row *row = &lp->rows[index];
    Var entering = free_variable(lp, row);
    for (int i = 0; i < row->len && entering == NONE; i++)
      if (num_sign(row->at[i].coef) > 0)
        entering = row->at[i].var;
    if (entering == NONE)
      lp->infeasible = true;
    else
      pivot(lp, index, entering);
  }
  return LP_INFEASIBLE;
}

/* The entry of the objective whose variable is to move, or null at the minimum. */
static const Entry *improving_entry(const Lp *lp, bool least_index) {
  const Entry *best = NULL;
  for (int i = 0; i < lp->objective.len; i++) {
    const Entry *entry = &lp->objective.at[i];
    if (lp->unknowns[entry->var].kind == FREE)
      return entry;
    if (num_sign(entry->coef) < 0 &&
        (!best || (!least_index && num_cmp(entry->coef, best->coef) < 0)))
      best = entry;
  }
  return best;
}

/* The row that first becomes tight when `var` moves in that direction, or NONE. */
static int blocking_row(const Lp *lp, Var var, int direction) {
  int best = NONE;
  Num best_rate = num(1);
  for (int i = 0; i < lp->row_count; i++) {
    const Row *row = &lp->rows[i];
    const Entry *entry = lp->unknowns[row->basic].kind == FREE ? NULL : find(row, var);
    if (!entry || num_sign(entry->coef) == direction)
      continue;
    const Num rate = num_abs(entry->coef);
    const int order = best == NONE ? -1
                                   : num_cmp(num_mul(row->constant, best_rate),
                                             num_mul(lp->rows[best].constant, rate));
    if (order < 0 || (order == 0 && row->basic < lp->rows[best].basic)) {
      best = i;
      best_rate = rate;
    }
  }
  return best;
}

LpResult lp_minimise(Lp *lp, Poly objective, Rat *minimum) {
  lp->objective.len = 0;
  const LpResult feasible = lp_solve(lp);
  if (feasible != LP_SOLVED)
    return feasible;
  express(lp, objective, &lp->objective);
  int stalled = 0;
  for (const Entry *entry; (entry = improving_entry(lp, stalled > STALL_LIMIT));) {
    if (!budget_spend(1 + lp->row_count))
      return LP_UNKNOWN;
    const int index = blocking_row(lp, entry->var, -num_sign(entry->coef));
    if (index == NONE)
      return LP_UNBOUNDED;
    stalled = num_is(lp->rows[index].constant, 0) ? stalled + 1 : 0;
    pivot(lp, index, entry->var);
  }
  *minimum = rat(lp->objective.constant, lp->objective.denominator);
  return LP_SOLVED;
}

void lp_keep_minimum(Lp *lp) {
  for (int i = 0; i < lp->objective.len; i++)
    lp->unknowns[lp->objective.at[i].var].kind = ZERO;
  lp->objective.len = 0;
  for (Row *row = lp->rows; row < lp->rows + lp->row_count; row++) {
    int kept = 0;
    for (int i = 0; i < row->len; i++)
      if (lp->unknowns[row->at[i].var].kind != ZERO)
        row->at[kept++] = row->at[i];
    row->len = kept;
  }
}

bool lp_drop_if_implied(Lp *lp, Var slack) {
  if (lp->unknowns[slack].kind == ZERO)
    return true;
  lp->unknowns[slack].kind = FREE;
  Rat least;
  const Poly value = {.at = &(Term){num(1), slack, 1, NULL}, .len = 1};
  if (lp_minimise(lp, value, &least) == LP_SOLVED && num_sign(least.num) >= 0)
    return true;
  lp->unknowns[slack].kind = NONNEGATIVE;
  return false;
}

Rat lp_value(const Lp *lp, Var unknown) {
  const int index = lp->unknowns[unknown].row;
  return index == NONBASIC ? (Rat){num(0), num(1)}
                           : rat(lp->rows[index].constant, lp->rows[index].denominator);
}
