#include "read/llvm/names.h"

#include "base/set.h"

#include <string.h>

static bool is_free(const Names *names, int variable, Var var) {
  EACH (block, names->live_in[variable]) {
    const int key[] = {*block, var};
    if (table_get(&names->taken, key, sizeof key) != ABSENT)
      return false;
  }
  return true;
}

Var names_var(Names *names, int variable) {
  const char *stem = names->flow->variables.at[variable].name;
  stem = stem ? stem : "tmp";
  for (int copy = 1; names->chosen[variable] == NONE; copy++) {
    const char *name = copy == 1 ? stem : str_format("%s.%d", stem, copy);
    int *var = table_at(&names->by_name, name, strlen(name));
    if (*var == ABSENT)
      *var = ts_add_var(names->ts, name);
    if (!is_free(names, variable, *var))
      continue;
    names->chosen[variable] = *var;
    EACH (block, names->live_in[variable])
      *table_at(&names->taken, (int[]){*block, *var}, 2 * sizeof(int)) = variable;
  }
  return names->chosen[variable];
}

Names names_of(const Flow *flow, Ts *ts) {
  const int count = flow->variables.len;
  Names names = {
      .flow = flow, .ts = ts, .live_in = NEW_ARRAY(Ints, count), .chosen = NEW_ARRAY(Var, count)};
  const Vars known = set_of(CLONE(ts->inputs));
  for (Var var = 0; var < ts->vars.len; var++)
    *table_at(&names.by_name, ts->vars.at[var], strlen(ts->vars.at[var])) = var;
  EACH (block, flow->order)
    EACH (variable, flow->blocks.at[*block].live)
      PUSH(names.live_in[*variable], *block);
  for (int v = 0; v < count; v++) {
    const bool used = set_has(flow->blocks.at[0].live, v);
    const int input = flow->variables.at[v].input;
    names.chosen[v] = NONE;
    if (input == INPUT_NEVER || (input == INPUT_IF_USED && !used))
      continue;
    if (!used)
      PUSH(names.live_in[v], 0);
    const Var var = names_var(&names, v);
    if (!set_has(known, var))
      PUSH(ts->inputs, var);
  }
  return names;
}
