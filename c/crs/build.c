/* Cost equations: the paper's Definitions 5 and 6, with auxiliary relations in place of an equation
 * for every cycle.
 *
 * Each location has a relation. A loop has one more, which enters it: it sets the rank parameter r
 * and calls the head. The rules that end an iteration require r >= 1 and lower it. An outermost
 * loop is left by a jump. An inner loop returns which exit it took and the variables that it
 * assigns; the entering equation then states the size relation, and goes on in a relation for what
 * follows. */
#include "crs/crs.h"

#include "base/budget.h"
#include "base/set.h"
#include "base/table.h"
#include "crs/size.h"
#include "ts/rule.h"
#include "ts/simplify.h"
#include "ts/stops.h"

#include <string.h>

enum { NONE = -1 };

typedef struct {
  Loc target;
  int iteration;
} Exit;

typedef struct {
  Ints rules;         /* from its locations, and those of its inner loops */
  Vars used, changed; /* by these rules */
  Vars outputs;       /* of an inner loop */
  VEC(Exit) exits;
  Var rank;         /* or NONE for an open loop */
  int enter, after; /* relations */
} LoopInfo;

typedef struct {
  const Nested *nested;
  const Ts *ts;
  Crs *crs;
  LoopInfo *loops;
  Table var_names, relation_names;
  Var exit;
  Vars results;
} Builder;

static const char *unique_name(Table *taken, const char *stem) {
  const char *name = stem;
  while (table_get(taken, name, strlen(name)) != ABSENT)
    name = str_format("%s_%d", stem, ++*table_at(taken, stem, strlen(stem)));
  *table_at(taken, name, strlen(name)) = 1;
  return name;
}

static Var add_var(Builder *builder, const char *name, Role role) {
  PUSH(builder->crs->vars, (CrsVar){unique_name(&builder->var_names, name), role});
  return builder->crs->vars.len - 1;
}

static int parent_of(const Builder *builder, int loop) {
  return builder->nested->loops.at[loop].parent;
}

static bool is_inner(const Builder *builder, int loop) {
  return loop != NO_LOOP && parent_of(builder, loop) != NO_LOOP;
}

static int exit_number(LoopInfo *info, Exit exit) {
  for (int i = 0; i < info->exits.len; i++)
    if (info->exits.at[i].target == exit.target && info->exits.at[i].iteration == exit.iteration)
      return i + 1;
  PUSH(info->exits, exit);
  return info->exits.len;
}

static bool leaves_inner_loop(const Builder *builder, const Rule *rule) {
  const int loop = builder->nested->loop_of.at[rule->source];
  return is_inner(builder, loop) &&
         !nested_contains(builder->nested, loop, rule_jump_of(rule)->target);
}

static void survey_rule(Builder *builder, int index) {
  const Rule *rule = &builder->ts->rules.at[index];
  int loop = builder->nested->loop_of.at[rule->source];
  if (!is_inner(builder, loop))
    return;
  if (leaves_inner_loop(builder, rule))
    exit_number(&builder->loops[loop],
                (Exit){rule_jump_of(rule)->target, builder->nested->iteration.at[index]});
  Vars changed = {0}, used = set_union(rule_effect_vars(rule), atoms_vars(rule->guard));
  EACH (assign, rule_jump_of(rule)->update)
    PUSH(changed, assign->var);
  for (int i = 0; i + 1 < rule->calls.len; i++)
    used = set_union(used, builder->ts->locations.at[rule->calls.at[i].target].params);
  for (; is_inner(builder, loop); loop = parent_of(builder, loop)) {
    LoopInfo *info = &builder->loops[loop];
    PUSH(info->rules, index);
    info->changed = set_union(info->changed, changed);
    info->used = set_union(info->used, set_union(used, changed));
  }
}

static Vars live_after(const Builder *builder, const LoopInfo *info) {
  Vars live = {0};
  EACH (exit, info->exits)
    live = set_union(live, builder->ts->locations.at[exit->target].params);
  return live;
}

/* The inputs of a relation in the body of `loop` that needs these variables. */
static Vars inputs_in(const Builder *builder, int loop, Vars vars) {
  Vars inputs = is_inner(builder, loop) ? set_intersection(vars, builder->loops[loop].used) : vars;
  inputs = CLONE(inputs);
  if (loop != NO_LOOP && builder->loops[loop].rank != NONE)
    PUSH(inputs, builder->loops[loop].rank);
  return inputs;
}

static Vars outputs_in(Builder *builder, int loop, int results) {
  if (is_inner(builder, loop))
    return builder->loops[loop].outputs;
  while (builder->results.len < results)
    PUSH(builder->results, add_var(builder, "result", ROLE_DATA));
  return (Vars){builder->results.at, results, 0};
}

static int add_relation(Builder *builder, Loc at, const char *suffix, int loop, Vars vars) {
  const Location *location = &builder->ts->locations.at[at];
  const Relation relation = {
      .name = unique_name(&builder->relation_names, str_format("c_%s%s", location->name, suffix)),
      .location = location->name,
      .line = location->line,
      .phase = location->phase.len ? atoms_string(location->phase, ts_var_name, builder->ts) : NULL,
      .inputs = inputs_in(builder, loop, vars),
      .outputs = outputs_in(builder, loop, location->results)};
  PUSH(builder->crs->relations, relation);
  return builder->crs->relations.len - 1;
}

static bool has_fresh_head(const Builder *builder, int loop) {
  const Loop *own = &builder->nested->loops.at[loop];
  return !set_has(own->proof->locations, own->head);
}

static void declare_relations(Builder *builder) {
  const Nested *nested = builder->nested;
  for (int loop = 0; loop < nested->loops.len; loop++) {
    LoopInfo *info = &builder->loops[loop];
    info->rank = nested->loops.at[loop].proof->ranking ? add_var(builder, "r", ROLE_RANK) : NONE;
    if (is_inner(builder, loop)) {
      if (builder->exit == NONE)
        builder->exit = add_var(builder, "exit", ROLE_CONTROL);
      const Vars returned = set_intersection(info->changed, live_after(builder, info));
      PUSH(info->outputs, builder->exit);
      APPEND(info->outputs, returned);
    }
  }
  for (Loc at = 0; at < builder->ts->locations.len; at++) {
    const int loop = nested->loop_of.at[at];
    const bool fresh =
        loop != NO_LOOP && nested->loops.at[loop].head == at && has_fresh_head(builder, loop);
    const Vars params = builder->ts->locations.at[at].params;
    add_relation(builder, at, fresh ? "_head" : "", loop,
                 at == builder->ts->start ? builder->ts->inputs : params);
    if (fresh)
      builder->crs->relations.at[at].purpose = "the head of a loop: passes a run on by its route";
  }
  for (int loop = 0; loop < nested->loops.len; loop++) {
    LoopInfo *info = &builder->loops[loop];
    const Loc head = nested->loops.at[loop].head;
    const int parent = parent_of(builder, loop);
    const Vars params = builder->ts->locations.at[head].params;
    info->enter = add_relation(builder, head, "_enter", parent, params);
    builder->crs->relations.at[info->enter].purpose = "enters a loop";
    if (is_inner(builder, loop)) {
      info->after = add_relation(builder, head, "_after", parent, live_after(builder, info));
      PUSH(builder->crs->relations.at[info->after].inputs, builder->exit);
      builder->crs->relations.at[info->after].purpose = "goes on after an inner loop, by its exit";
    }
  }
}

static CrsCall call_of(const Builder *builder, int relation, Subst values) {
  CrsCall call = {.relation = relation};
  EACH (input, builder->crs->relations.at[relation].inputs) {
    const Poly value = subst_value(values, *input);
    PUSH(call.inputs, (Argument){mem_copy(&value, sizeof value), 1, 1});
  }
  return call;
}

/* Gives the call fresh locals for its outputs, and returns them as a substitution. */
static Subst receive_outputs(const Builder *builder, Equation *equation, CrsCall *call) {
  Subst received = {0};
  EACH (output, builder->crs->relations.at[call->relation].outputs) {
    const Var local = FIRST_LOCAL + equation->locals.len;
    PUSH(equation->locals, builder->crs->vars.at[*output].name);
    PUSH(call->outputs, local);
    PUSH(received, (Assign){*output, poly_var(local)});
  }
  return subst_of(received);
}

static void add_last_call(const Builder *builder, Equation *equation, CrsCall call) {
  receive_outputs(builder, equation, &call);
  EACH (output, call.outputs)
    PUSH(equation->outputs, poly_var(*output));
  PUSH(equation->calls, call);
}

/* The relation by which a rule in the body of `loop` reaches the location. */
static int relation_for(const Builder *builder, int loop, Loc target) {
  const int entered = builder->nested->loop_of.at[target];
  return entered == NO_LOOP || entered == loop ? target : builder->loops[entered].enter;
}

static void add_jump(const Builder *builder, Equation *equation, int loop, Exit to, Subst update) {
  if (to.iteration != NO_LOOP && builder->loops[to.iteration].rank != NONE) {
    const Var rank = builder->loops[to.iteration].rank;
    const Num step = builder->nested->loops.at[to.iteration].proof->step;
    equation->guard = atoms_with(equation->guard, atom_gt(poly_var(rank), poly_int(0)));
    update = CLONE(update);
    PUSH(update, (Assign){rank, poly_sub(poly_var(rank), poly_num(step))});
  }
  add_last_call(builder, equation,
                call_of(builder, relation_for(builder, loop, to.target), subst_of(CLONE(update))));
}

static void add_return(const Builder *builder, Equation *equation, const Rule *rule, Exit to) {
  LoopInfo *info = &builder->loops[builder->nested->loop_of.at[rule->source]];
  EACH (output, info->outputs)
    if (*output == builder->exit)
      PUSH(equation->outputs, poly_int(exit_number(info, to)));
    else if (set_has(builder->ts->locations.at[to.target].params, *output))
      PUSH(equation->outputs, subst_value(rule_jump_of(rule)->update, *output));
    else if (set_has(builder->ts->locations.at[rule->source].params, *output))
      PUSH(equation->outputs, poly_var(*output));
    else
      PUSH(equation->outputs, poly_int(0));
}

static void add_rule_equation(const Builder *builder, int index) {
  const Rule *rule = &builder->ts->rules.at[index];
  Equation equation = {.guard = rule->guard,
                       .unless = rule->unless,
                       .cost = rule->cost,
                       .outputs = CLONE(rule->results),
                       .locals = CLONE(rule->locals),
                       .lines = rule->lines};
  for (int i = 0; i + 1 < rule->calls.len; i++) {
    const Call *side = &rule->calls.at[i];
    CrsCall call = call_of(builder, relation_for(builder, NO_LOOP, side->target), side->update);
    call.outputs = side->results;
    call.size = side->size;
    PUSH(equation.calls, call);
  }
  if (rule->calls.len) {
    const Exit to = {rule_jump_of(rule)->target, builder->nested->iteration.at[index]};
    if (leaves_inner_loop(builder, rule))
      add_return(builder, &equation, rule, to);
    else
      add_jump(builder, &equation, builder->nested->loop_of.at[rule->source], to,
               rule_jump_of(rule)->update);
  }
  PUSH(builder->crs->relations.at[rule->source].equations, equation);
}

/* The variables that have a value wherever the loop is, and wherever it leaves for. */
static Vars kept_throughout(const Builder *builder, int loop) {
  Vars kept = builder->crs->relations.at[builder->nested->loops.at[loop].head].inputs;
  EACH (index, builder->loops[loop].rules) {
    const Loc target = rule_jump_of(&builder->ts->rules.at[*index])->target;
    kept = set_intersection(kept, builder->ts->locations.at[target].params);
  }
  return set_difference(kept, (Vars){mem_copy(&builder->nested->control, sizeof(Var)), 1, 1});
}

static Equation entry_equation(const Builder *builder, int loop, const LoopEntry *entry) {
  const LoopInfo *info = &builder->loops[loop];
  Equation equation = {0};
  if (entry->route)
    PUSH(equation.guard, atom_eq(poly_var(builder->nested->control), poly_int(entry->route)));
  CrsCall call = call_of(builder, builder->nested->loops.at[loop].head, (Subst){0});
  if (info->rank != NONE)
    call.inputs.at[call.inputs.len - 1] = entry->ranking;
  if (!is_inner(builder, loop)) {
    add_last_call(builder, &equation, call);
    return equation;
  }
  const Subst after = receive_outputs(builder, &equation, &call);
  call.size = size_relation(builder->ts, info->rules, kept_throughout(builder, loop), after);
  PUSH(equation.calls, call);
  add_last_call(builder, &equation, call_of(builder, info->after, after));
  return equation;
}

static void add_loop_equations(const Builder *builder, int loop) {
  const LoopInfo *info = &builder->loops[loop];
  EACH (entry, builder->nested->loops.at[loop].entries)
    PUSH(builder->crs->relations.at[info->enter].equations, entry_equation(builder, loop, entry));
  for (int i = 0; i < info->exits.len; i++) {
    Equation equation = {0};
    PUSH(equation.guard, atom_eq(poly_var(builder->exit), poly_int(i + 1)));
    add_jump(builder, &equation, parent_of(builder, loop), info->exits.at[i], (Subst){0});
    PUSH(builder->crs->relations.at[info->after].equations, equation);
  }
}

Crs *crs_nested(const Nested *nested) {
  const Pass outer = pass_switch(PASS_EQUATIONS);
  const Ts *ts = nested->ts;
  Builder builder = {nested, ts, NEW(Crs), NEW_ARRAY(LoopInfo, nested->loops.len), .exit = NONE};
  *builder.crs =
      (Crs){.entry = ts->start, .assumptions = ts->assumptions, .abstracted = ts->abstracted};
  for (Var var = 0; var < ts->vars.len; var++)
    add_var(&builder, ts->vars.at[var], var == nested->control ? ROLE_CONTROL : ROLE_DATA);
  for (int i = 0; i < ts->rules.len; i++)
    survey_rule(&builder, i);
  declare_relations(&builder);
  for (int i = 0; i < ts->rules.len; i++)
    add_rule_equation(&builder, i);
  for (int loop = 0; loop < nested->loops.len; loop++)
    add_loop_equations(&builder, loop);
  pass_switch(outer);
  return builder.crs;
}

Crs *crs_direct(const Ts *ts) {
  Nested flat = {.ts = ts_add_stops(ts), .control = -1};
  ts_separate_start(flat.ts);
  for (int i = 0; i < flat.ts->locations.len; i++)
    PUSH(flat.loop_of, NO_LOOP);
  for (int i = 0; i < flat.ts->rules.len; i++)
    PUSH(flat.iteration, NO_LOOP);
  return crs_nested(&flat);
}
