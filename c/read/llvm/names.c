#include "read/llvm/names.h"

#include "base/set.h"
#include "base/table.h"

#include <string.h>

typedef struct {
  const Flow *flow;
  Ts *ts;
  Ints *live_in; /* for each variable of the flow, its blocks */
  Table by_name;
  Table taken; /* pairs of a block and a Var; those of a Var's latest owner wait until it has a
                  rival */
  Ints latest; /* for each Var, that owner, or NONE */
} Names;

static Var var_named(Names *names, const char *name) {
  int *var = table_at(&names->by_name, name, strlen(name));
  if (*var == ABSENT)
    *var = ts_add_var(names->ts, name);
  while (names->latest.len <= *var)
    PUSH(names->latest, NONE);
  return *var;
}

static bool claim(Names *names, int variable, Var var) {
  if (names->latest.at[var] != NONE)
    EACH (block, names->live_in[names->latest.at[var]])
      *table_at(&names->taken, (int[]){*block, var}, 2 * sizeof(int)) = var;
  names->latest.at[var] = NONE;
  EACH (block, names->live_in[variable])
    if (table_get(&names->taken, (int[]){*block, var}, 2 * sizeof(int)) != ABSENT)
      return false;
  names->latest.at[var] = variable;
  return true;
}

static Var first_free(Names *names, int variable) {
  const Variable *described = &names->flow->variables.at[variable];
  const char *stem = described->name ? described->name : described->in_memory ? "local" : "tmp";
  Var var = var_named(names, stem);
  for (int copy = 2; !claim(names, variable, var); copy++)
    var = var_named(names, str_format("%s.%d", stem, copy));
  return var;
}

/* The inputs choose first. They all differ, as if each were live at the start. */
const Var *name_variables(const Flow *flow, Ts *ts) {
  const int count = flow->variables.len;
  const Vars known = set_of(CLONE(ts->inputs));
  Names names = {.flow = flow, .ts = ts, .live_in = NEW_ARRAY(Ints, count)};
  for (Var var = 0; var < ts->vars.len; var++)
    *table_at(&names.by_name, ts->vars.at[var], strlen(ts->vars.at[var])) = var;
  EACH (block, flow->order)
    EACH (variable, flow->blocks.at[*block].live)
      PUSH(names.live_in[*variable], *block);
  Var *chosen = NEW_ARRAY(Var, count);
  for (int v = 0; v < count; v++) {
    const int input = flow->variables.at[v].input;
    chosen[v] = NONE;
    if (input == INPUT_NEVER || (input == INPUT_IF_USED && !set_has(flow->blocks.at[0].live, v)))
      continue;
    PUSH(names.live_in[v], 0);
    chosen[v] = first_free(&names, v);
    if (!set_has(known, chosen[v]))
      PUSH(ts->inputs, chosen[v]);
  }
  for (int v = 0; v < count; v++)
    if (chosen[v] == NONE && names.live_in[v].len)
      chosen[v] = first_free(&names, v);
  return chosen;
}
