/* From a flow to its transition system.
 *
 * The locations are first walked knowing only the types of their variables. If that leaves some
 * wrap possible, they are walked until each has a range for each variable that all paths to it
 * keep: after `i < n` the variable i is below the largest value of its type, so `i++` cannot wrap.
 */
#include "read/llvm/walk.h"

#include "base/budget.h"
#include "base/table.h"
#include "read/llvm/keep.h"
#include "read/llvm/names.h"

#include <string.h>

typedef struct {
  bool reached, pending;
  int position; /* in the flow's order */
  Range *ranges;
  Walk walk;
} Site;

typedef struct {
  Flow *flow;
  Ts *ts;
  const Var *vars;
  Walker *walker;
  Site *sites; /* for each block */
} Survey;

/* The nearest of a few limits that takes in `value`; `sign` is 1 for upper and -1 for lower ones.
 */
static Num widened(Num value, Num limit, int sign) {
  const Num steps[] = {num(-sign), num(0), num(sign), num_sub(limit, num(sign))};
  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
    if (sign * num_cmp(value, steps[i]) <= 0 && sign * num_cmp(steps[i], limit) <= 0)
      return steps[i];
  return limit;
}

static void arrive(Survey *survey, const Site *from, Arrival arrival) {
  Site *site = &survey->sites[arrival.block];
  const Ints live = survey->flow->blocks.at[arrival.block].live;
  if (!site->reached) {
    site->reached = site->pending = true;
    site->ranges = arrival.ranges ? NEW_ARRAY(Range, live.len) : NULL;
    for (int i = 0; arrival.ranges && i < live.len; i++)
      site->ranges[i] =
          (Range){keep_number(arrival.ranges[i].low), keep_number(arrival.ranges[i].high)};
    return;
  }
  const bool back = site->position <= from->position;
  for (int i = 0; arrival.ranges && i < live.len; i++) {
    const Range type = variable_range(&survey->flow->variables.at[live.at[i]]);
    const Range more = arrival.ranges[i];
    Range *range = &site->ranges[i];
    if (num_cmp(more.low, range->low) < 0) {
      range->low = keep_number(back ? widened(more.low, type.low, -1) : more.low);
      site->pending = true;
    }
    if (num_cmp(more.high, range->high) > 0) {
      range->high = keep_number(back ? widened(more.high, type.high, 1) : more.high);
      site->pending = true;
    }
  }
}

/* A walk leaves much garbage, so it gets a region of its own. */
static void visit(Survey *survey, int block) {
  Site *site = &survey->sites[block];
  Region *scratch = region_open();
  const Walk walk = walk_from(survey->walker, block, site->ranges);
  region_step_out(scratch);
  site->pending = false;
  site->walk = walk;
  site->walk.rules = keep_rules(walk.rules);
  site->walk.guesses = keep_strings(walk.guesses);
  site->walk.arrivals.len = 0;
  EACH (arrival, walk.arrivals)
    arrive(survey, site, *arrival);
  region_close(scratch);
}

static void begin_survey(Survey *survey, bool tracking) {
  const Flow *flow = survey->flow;
  const Ints inputs = flow->blocks.at[0].live;
  survey->sites = NEW_ARRAY(Site, flow->blocks.len);
  for (int i = 0; i < flow->order.len; i++)
    survey->sites[flow->order.at[i]].position = i;
  Site *start = &survey->sites[0];
  start->reached = start->pending = true;
  start->ranges = tracking ? NEW_ARRAY(Range, inputs.len + 1) : NULL;
  for (int i = 0; tracking && i < inputs.len; i++)
    start->ranges[i] = variable_range(&flow->variables.at[inputs.at[i]]);
}

/* False if it must be done again. */
static bool survey_once(Survey *survey, bool tracking) {
  bool valid = true;
  begin_survey(survey, tracking);
  for (bool again = true; again && !budget_cut_short();) {
    again = false;
    EACH (block, survey->flow->order) {
      const Site *site = &survey->sites[*block];
      if (!site->pending || budget_cut_short())
        continue;
      visit(survey, *block);
      valid = valid && !site->walk.refined;
      again = true;
    }
  }
  return valid;
}

/* The blocks that are locations in the end. */
static Ints reached_blocks(const Survey *survey) {
  bool *seen = NEW_ARRAY(bool, survey->flow->blocks.len);
  Ints found = {0}, ordered = {0};
  seen[0] = true;
  PUSH(found, 0);
  PUSH(ordered, 0);
  for (int i = 0; i < found.len; i++)
    EACH (rule, survey->sites[found.at[i]].walk.rules)
      EACH (call, rule->calls)
        if (!seen[call->target]) {
          seen[call->target] = true;
          PUSH(found, call->target);
        }
  EACH (block, survey->flow->order)
    if (*block && seen[*block])
      PUSH(ordered, *block);
  return ordered;
}

/* Whether some wrap remains possible. */
static bool run_survey(Survey *survey, bool tracking) {
  while (!survey_once(survey, tracking))
    ;
  const Ints blocks = reached_blocks(survey);
  EACH (block, blocks)
    if (survey->sites[*block].walk.may_wrap)
      return true;
  return false;
}

static const char *location_stem(const Flow *flow, int number) {
  const Block *block = &flow->blocks.at[number];
  const Procedure *procedure = &flow->procedures.at[block->procedure];
  if (!number && !procedure->function->inlined)
    return str_format("%s_start", block->function);
  if (number == procedure->entry)
    return block->function;
  if (number == procedure->exit)
    return str_format("%s_return", block->function);
  const char *kind = block->loop_head ? "loop" : block->line ? "line" : "block";
  return block->line ? str_format("%s_%s%d", block->function, kind, block->line)
                     : str_format("%s_%s", block->function, kind);
}

static Loc add_location(const Survey *survey, Table *stems, int number) {
  const Flow *flow = survey->flow;
  const Block *block = &flow->blocks.at[number];
  const char *name = location_stem(flow, number);
  int *copies = table_at(stems, name, strlen(name));
  *copies = *copies == ABSENT ? 1 : *copies + 1;
  Vars params = {0};
  EACH (variable, block->live)
    if (number || flow->variables.at[*variable].input != INPUT_NEVER)
      PUSH(params, survey->vars[*variable]);
  const Loc location = ts_add_location(
      survey->ts, *copies > 1 ? str_format("%s_%d", name, *copies) : name, block->line, params);
  survey->ts->locations.at[location].results =
      flow->blocks.at[flow->procedures.at[block->procedure].exit].live.len;
  return location;
}

static void assemble(const Survey *survey) {
  Flow *flow = survey->flow;
  Ts *ts = survey->ts;
  const Ints blocks = reached_blocks(survey);
  Loc *location = NEW_ARRAY(Loc, flow->blocks.len);
  Table stems = {0};
  EACH (block, blocks)
    location[*block] = add_location(survey, &stems, *block);
  EACH (block, blocks) {
    const Walk *walk = &survey->sites[*block].walk;
    EACH (rule, walk->rules) {
      rule->source = location[*block];
      EACH (call, rule->calls)
        call->target = location[call->target];
      PUSH(ts->rules, *rule);
    }
    EACH (guess, walk->guesses)
      flow_assume(flow, *guess);
    ts->abstracted = ts->abstracted || walk->inexact;
  }
  ts->assumptions = flow->assumptions;
}

Ts *flow_system(Flow *flow, const Ts *sibling) {
  Ts *ts = NEW(Ts);
  if (sibling)
    *ts = (Ts){.vars = CLONE(sibling->vars), .inputs = CLONE(sibling->inputs)};
  ts->function = flow->procedures.at[0].function->name;
  const Var *vars = name_variables(flow, ts);
  Survey survey = {.flow = flow, .ts = ts, .vars = vars, .walker = walker_of(flow, vars)};
  if (run_survey(&survey, false) && run_survey(&survey, true))
    flow->doubted = true;
  assemble(&survey);
  return ts;
}
