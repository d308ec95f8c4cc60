#include "cli/evaluate.h"

#include <ctype.h>
#include <string.h>

static bool continues_name(char c) { return isalnum((unsigned char)c) || c == '_'; }

/* Whether the name stands in the formula, other than as a part of a longer word. */
static bool mentions(const char *formula, const char *name) {
  const size_t length = strlen(name);
  for (const char *at = formula; at && *at && (at = strstr(at, name)); at++)
    if ((at == formula || !continues_name(at[-1])) && !continues_name(at[length]))
      return true;
  return false;
}

static int position_of(Strings names, const char *name) {
  for (int i = 0; i < names.len; i++)
    if (strcmp(names.at[i], name) == 0)
      return i;
  return -1;
}

static const char *unknown_input(Strings variables, const char *name) {
  Text text = {0};
  text_printf(&text, "'%s' is not an input; %s", name,
              variables.len ? "the inputs are" : "there are none");
  EACH (variable, variables) {
    text_printf(&text, "%s %s", variable == variables.at ? "" : ",", *variable);
  }
  return text_string(&text);
}

typedef struct {
  Vars inputs;
  const Num *values;
} Point;

static Num value_at(const void *context, Var var) {
  const Point *point = context;
  for (int i = 0; i < point->inputs.len; i++)
    if (point->inputs.at[i] == var)
      return point->values[i];
  return num(0);
}

static bool atoms_hold(Atoms atoms, const Point *point) {
  EACH (atom, atoms) {
    if (!atom_holds(*atom, value_at, point))
      return false;
  }
  return true;
}

static bool precondition_holds(const Analysis *analysis, const Num *values) {
  const Crs *crs = analysis->crs;
  const Cases cases = analysis->input ? analysis->condition : crs->precondition;
  const Point point = {
      analysis->input ? analysis->input->inputs : crs->relations.at[crs->entry].inputs, values};
  EACH (atoms, cases) {
    if (atoms_hold(*atoms, &point))
      return true;
  }
  return !cases.len;
}

const char *evaluate_at(const Analysis *analysis, Bindings bindings, Evaluation *evaluation) {
  const Strings names = analysis->variables;
  Num *values = NEW_ARRAY(Num, names.len);
  bool *given = NEW_ARRAY(bool, names.len);
  Text inputs = {0};
  EACH (binding, bindings) {
    const int position = position_of(names, binding->name);
    if (position < 0)
      return unknown_input(names, binding->name);
    values[position] = binding->value;
    given[position] = true;
    text_printf(&inputs, "%s%s = %s", inputs.len ? ", " : "", binding->name,
                num_string(binding->value));
  }
  const Bound *bound = &analysis->solution.bound;
  if (analysis->status != STATUS_BOUNDED && analysis->status != STATUS_CONDITIONAL)
    return NULL;
  for (int i = 0; i < names.len; i++)
    if (!given[i] &&
        (mentions(bound->text, names.at[i]) || mentions(analysis->precondition, names.at[i])))
      return str_format("the answer depends on '%s', which needs a value", names.at[i]);

  *evaluation = (Evaluation){.inputs = text_string(&inputs)};
  Num value;
  if (!precondition_holds(analysis, values))
    evaluation->reason = "outside the precondition";
  else if (engine_evaluate(bound, values, names.len, &value))
    evaluation->value = num_string(value);
  else
    evaluation->reason = "too large to compute";
  return NULL;
}
