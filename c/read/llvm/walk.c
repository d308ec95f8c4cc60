/* A path ends at a loop head, at a join, or after a call whose results are needed. It runs through
 * the joins of `&&`, `?:` and the like, so that what they compute is control and never state. Where
 * that gives too many paths, the location is walked again with paths that end sooner. */
#include "read/llvm/walk.h"

#include "base/set.h"
#include "read/llvm/segments.h"

#include <stdlib.h>

enum { MOST_LONG_PATHS = 48, SPLITS_OF_A_SHORT_PATH = 6, SMALL_BLOCK = 12 };

struct Walker {
  Flow *flow;
  const Var *vars;
  int *entries;          /* for each block, the number of jumps to it */
  Segments (*cases)[2];  /* for each block and signedness */
  int64_t *units;        /* of each pointer, except among the inputs */
  Value *values;         /* of each variable */
  int *written, current; /* the path that has set each value, and the path in hand */

  int source;
  const Range *ranges;
  bool brief;
  Walk walk;
  Path path;
};

/* Not just a test for zero. */
static bool is_general_switch(const Block *block) {
  return block->exit == EXIT_SWITCH && (block->cases.len != 1 || !num_is(block->cases.at[0], 0));
}

Walker *walker_of(Flow *flow, const Var *vars) {
  Walker *walker = NEW(Walker);
  *walker = (Walker){.flow = flow,
                     .vars = vars,
                     .entries = NEW_ARRAY(int, flow->blocks.len),
                     .cases = mem_alloc(sizeof(Segments[2]) * (size_t)flow->blocks.len),
                     .units = NEW_ARRAY(int64_t, flow->variables.len),
                     .values = NEW_ARRAY(Value, flow->variables.len),
                     .written = NEW_ARRAY(int, flow->variables.len)};
  EACH (block, flow->order) {
    const Ints targets = set_of(CLONE(flow->blocks.at[*block].next));
    EACH (next, targets)
      walker->entries[*next]++;
    for (int view = 0; view < 2 && is_general_switch(&flow->blocks.at[*block]); view++)
      walker->cases[*block][view] = switch_segments(&flow->blocks.at[*block], view);
  }
  for (int v = 0; v < flow->variables.len; v++)
    walker->units[v] = flow->variables.at[v].unit;
  return walker;
}

Range variable_range(const Variable *variable) {
  return type_range(variable->shape > 0 ? variable->shape : 1, variable->is_unsigned);
}

static Value held_as(const Variable *variable, Poly poly, int64_t unit) {
  return (Value){.poly = unit == 1 ? poly : poly_scale(num(unit), poly),
                 .shape = variable->shape,
                 .is_unsigned = variable->is_unsigned};
}

static void set_value(Walker *walker, int variable, Value value) {
  walker->values[variable] = value;
  walker->written[variable] = walker->current;
}

static void set_arbitrary(Walker *walker, int variable) {
  Value value = path_arbitrary(&walker->path, walker->flow->variables.at[variable].shape);
  value.poly = poly_scale(num(walker->units[variable]), value.poly);
  set_value(walker, variable, value);
}

static bool is_parameter(const Walker *walker, int variable) {
  return walker->source || walker->flow->variables.at[variable].input != INPUT_NEVER;
}

static Value value_of(Walker *walker, int variable) {
  if (walker->written[variable] == walker->current)
    return walker->values[variable];
  const Variable *declared = &walker->flow->variables.at[variable];
  if (set_has(walker->flow->blocks.at[walker->source].live, variable) &&
      is_parameter(walker, variable))
    set_value(walker, variable,
              held_as(declared, poly_var(walker->vars[variable]),
                      walker->source ? walker->units[variable] : declared->unit));
  else
    set_arbitrary(walker, variable);
  return walker->values[variable];
}

static Value operand_value(Walker *walker, Operand operand) {
  if (operand.kind == OPERAND_VARIABLE)
    return value_of(walker, operand.variable);
  if (operand.kind == OPERAND_UNKNOWN)
    return path_arbitrary(&walker->path, operand.shape);
  return (Value){
      .poly = poly_num(operand.number), .shape = operand.shape, .is_unsigned = operand.shape == 1};
}

/* The number by which a state holds this value of the variable. */
static Poly state_number(Walker *walker, int variable, Value value) {
  const Poly poly =
      path_number(&walker->path, value, walker->flow->variables.at[variable].is_unsigned);
  int64_t *unit = &walker->units[variable];
  if (*unit == 1)
    return poly;
  const Num common = num_gcd(num(*unit), num_gcd(poly_content(poly), poly.constant));
  walker->walk.refined = walker->walk.refined || num_int(common) != *unit;
  *unit = num_int(common);
  return poly_divide(poly, common);
}

static Range range_within(const Path *path, const Variable *variable, Poly poly) {
  const Range type = variable_range(variable);
  const Range range = variable->shape > 0 ? path_range(path, poly) : type;
  return (Range){num_min(num_max(range.low, type.low), type.high),
                 num_max(num_min(range.high, type.high), type.low)};
}

/* Calls the block with the values of its live variables, or for `params` with `args`. */
static Call *add_call(Walker *walker, int block, Ints params, Operands args) {
  const Ints live = walker->flow->blocks.at[block].live;
  const Arrival arrival = {block, walker->ranges ? NEW_ARRAY(Range, live.len) : NULL};
  Subst update = {0};
  for (int i = 0; i < live.len; i++) {
    const int variable = live.at[i], position = set_find(params, variable);
    if (position < 0 && walker->source && !arrival.ranges &&
        walker->written[variable] != walker->current &&
        set_has(walker->flow->blocks.at[walker->source].live, variable))
      continue;
    const Value value =
        position < 0 ? value_of(walker, variable) : operand_value(walker, args.at[position]);
    const Poly number = state_number(walker, variable, value);
    if (!poly_is_var(number, walker->vars[variable]))
      PUSH(update, (Assign){walker->vars[variable], number});
    if (arrival.ranges)
      arrival.ranges[i] =
          range_within(&walker->path, &walker->flow->variables.at[variable], number);
  }
  Rule *rule = &walker->path.rule;
  PUSH(walker->walk.arrivals, arrival);
  PUSH(rule->calls, (Call){.target = block, .update = subst_of(update)});
  return &rule->calls.at[rule->calls.len - 1];
}

static void add_jump(Walker *walker, int block) {
  add_call(walker, block, (Ints){0}, (Operands){0});
}

static Ints results_of(const Walker *walker, int procedure) {
  return walker->flow->blocks.at[walker->flow->procedures.at[procedure].exit].live;
}

static void run_call(Walker *walker, const Instr *instr) {
  const Procedure *callee = &walker->flow->procedures.at[instr->index];
  Call *call = add_call(walker, callee->entry, callee->params, instr->args);
  const Ints results = results_of(walker, instr->index);
  EACH (result, results) {
    const Variable *variable = &walker->flow->variables.at[*result];
    const Range range = variable_range(variable);
    const Poly local = path_local(&walker->path, variable->shape > 0 ? &range : NULL);
    const int target = *result == callee->result ? instr->target : *result;
    PUSH(call->results, local.at[0].var);
    if (target != NONE)
      set_value(walker, target, held_as(variable, local, walker->units[*result]));
  }
}

/* A negative cost counts as 0, since a bound also holds for every prefix of a run. */
static void pay(Walker *walker, Value amount) {
  Path *path = &walker->path;
  amount = path_settle(path, amount, amount.is_unsigned);
  const Poly cost = path_number(path, amount, amount.is_unsigned);
  if (amount.is_unsigned || path_decide(path, atom_of(cost, REL_GE)))
    path->rule.cost = poly_add(path->rule.cost, cost);
}

static void run_assignment(Walker *walker, const Instr *instr) {
  const Variable *target = &walker->flow->variables.at[instr->target];
  if (instr->op == OP_FORGET ||
      (instr->op == OP_COPY && instr->args.at[0].kind == OPERAND_UNKNOWN)) {
    set_arbitrary(walker, instr->target);
    walker->values[instr->target].line = instr->line;
    walker->path.inexact = walker->path.inexact || target->in_memory;
    return;
  }
  Value args[3] = {0};
  for (int i = 0; i < instr->args.len; i++)
    args[i] = operand_value(walker, instr->args.at[i]);
  Value value = instr->op == OP_COPY ? args[0] : evaluate_instr(&walker->path, instr, args);
  if (target->in_memory && target->type)
    value = path_settle(&walker->path, value, target->is_unsigned);
  if (instr->op != OP_COPY || !value.loose)
    value.line = instr->line;
  set_value(walker, instr->target, value);
}

static void note_line(Walker *walker, int line) {
  if (line)
    PUSH(walker->path.rule.lines, line);
}

static void run_instrs(Walker *walker, const Block *block) {
  Path *path = &walker->path;
  path->block = block;
  for (int i = 0; i < block->instrs.len && !path->trapped; i++) {
    const Instr *instr = &block->instrs.at[i];
    note_line(walker, instr->line);
    if (instr->op == OP_CALL)
      run_call(walker, instr);
    else if (instr->op == OP_COST)
      pay(walker, operand_value(walker, instr->args.at[0]));
    else if (instr->op == OP_ASSUME)
      path->trapped = !evaluate_truth(path, operand_value(walker, instr->args.at[0]));
    else
      run_assignment(walker, instr);
  }
}

static int take_exit(Walker *walker, int number) {
  const Block *block = &walker->flow->blocks.at[number];
  Path *path = &walker->path;
  if (block->exit == EXIT_JUMP) {
    path->inexact = path->inexact || block->next.len > 1;
    return block->next.at[path_choose(path, block->next.len)];
  }
  note_line(walker, block->exit_line);
  const Value value = operand_value(walker, block->value);
  if (!is_general_switch(block))
    return block->next.at[evaluate_truth(path, value)];
  const bool is_unsigned = value.is_unsigned || value.shape == 1;
  const Poly poly = path_number(path, value, is_unsigned);
  const Segments *segments = &walker->cases[number][is_unsigned];
  const Segment *segment = segments->at;
  if (!poly_is_constant(poly))
    segment += path_choose(path, segments->len);
  while (poly_is_constant(poly) && segment->high && num_cmp(poly.constant, *segment->high) > 0)
    segment++;
  if (segment->low)
    path_require(path, atom_ge(poly, poly_num(*segment->low)));
  if (segment->high)
    path_require(path, atom_ge(poly_num(*segment->high), poly));
  return segment->next;
}

/* Whether an intermediate result of an expression is live at the block. */
static bool holds_temporary(const Walker *walker, const Block *block, bool truth_only) {
  EACH (live, block->live) {
    const Variable *variable = &walker->flow->variables.at[*live];
    if (!variable->in_memory && !variable->name && (!truth_only || variable->shape == 1))
      return true;
  }
  return false;
}

/* Whether the path goes on through the block, having passed so many joins. */
static bool runs_through(const Walker *walker, int number, int joins) {
  const Block *block = &walker->flow->blocks.at[number];
  const bool join = walker->entries[number] > 1;
  if (block->loop_head || (!walker->brief && path_is_crowded(&walker->path)))
    return false;
  if (!block->next.len && !block->instrs.len)
    return true;
  if (walker->brief)
    return join ? !joins && holds_temporary(walker, block, true)
                : walker->path.depth < SPLITS_OF_A_SHORT_PATH;
  return !join || holds_temporary(walker, block, false) ||
         (block->next.len == 1 && block->instrs.len <= SMALL_BLOCK);
}

/* A run that ends in a procedure must return all the same. It returns arbitrary values. */
static void finish(Walker *walker, int procedure, bool stopped) {
  const Ints results = results_of(walker, procedure);
  Rule *rule = &walker->path.rule;
  walker->path.inexact = walker->path.inexact || (stopped && procedure);
  for (int i = 0; stopped && i < results.len; i++)
    set_arbitrary(walker, results.at[i]);
  if (rule->calls.len && results.len) {
    add_jump(walker, walker->flow->procedures.at[procedure].exit);
    return;
  }
  EACH (result, results)
    PUSH(rule->results, state_number(walker, *result, value_of(walker, *result)));
}

static void run_path(Walker *walker) {
  const Rule *rule = &walker->path.rule;
  for (int number = walker->source, joins = 0;; joins += walker->entries[number] > 1) {
    const Block *block = &walker->flow->blocks.at[number];
    run_instrs(walker, block);
    if (walker->path.trapped || !block->next.len)
      return finish(walker, block->procedure, walker->path.trapped || block->exit == EXIT_STOP);
    number = take_exit(walker, number);
    const bool awaits = rule->calls.len && rule->calls.at[rule->calls.len - 1].results.len;
    if (awaits || !runs_through(walker, number, joins))
      return add_jump(walker, number);
  }
}

static int compare_facts(const void *a, const void *b) {
  return ((const Fact *)a)->var - ((const Fact *)b)->var;
}

/* The path before its first instruction. Only the start has a guard: inputs are of their types. */
static Path first_path(Walker *walker) {
  const Ints live = walker->flow->blocks.at[walker->source].live;
  Path path = {.flow = walker->flow, .rule.source = walker->source};
  for (int i = 0; i < live.len; i++) {
    const Variable *variable = &walker->flow->variables.at[live.at[i]];
    if (variable->shape <= 0 || !is_parameter(walker, live.at[i]))
      continue;
    const Var var = walker->vars[live.at[i]];
    const Range type = variable_range(variable);
    PUSH(path.facts,
         (Fact){.var = var, .range = walker->ranges ? walker->ranges[i] : type, .type = type});
    if (!walker->source && variable->is_unsigned)
      path_require(&path, atom_of(poly_var(var), REL_GE));
    if (!walker->source && variable->shape == 1)
      path_require(&path, atom_ge(poly_int(1), poly_var(var)));
  }
  if (path.facts.len)
    qsort(path.facts.at, (size_t)path.facts.len, sizeof(Fact), compare_facts);
  return path;
}

static void keep_path(Walker *walker) {
  Path *path = &walker->path;
  Walk *walk = &walker->walk;
  if (atoms_are_false(path->rule.guard))
    return;
  path->rule.lines = set_of(path->rule.lines);
  PUSH(walk->rules, path->rule);
  APPEND(walk->guesses, path->guesses);
  walk->may_wrap = walk->may_wrap || path->may_wrap;
  walk->inexact = walk->inexact || path->inexact;
}

/* False if long paths are too many. */
static bool run_paths(Walker *walker) {
  const Path first = first_path(walker);
  walker->walk = (Walk){.refined = walker->walk.refined};
  walker->path = first;
  for (int count = 0; walker->brief || count < MOST_LONG_PATHS; count++) {
    const Path last = walker->path;
    walker->path = first;
    walker->path.choices = last.choices;
    walker->current++;
    run_path(walker);
    if (!walker->brief && path_is_crowded(&walker->path))
      return false;
    keep_path(walker);
    if (!path_advance(&walker->path))
      return true;
  }
  return false;
}

Walk walk_from(Walker *walker, int block, const Range *ranges) {
  walker->source = block;
  walker->ranges = ranges;
  walker->walk.refined = walker->brief = false;
  if (!run_paths(walker)) {
    walker->brief = true;
    run_paths(walker);
  }
  return walker->walk;
}
