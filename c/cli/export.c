#include "cli/export.h"

#include "ts/print_dot.h"
#include "ts/print_koat.h"

#include <string.h>

bool export_needs_analysis(const Options *options) {
  return !options->emit || options->emit == EMIT_CLP || options->stage != STAGE_INPUT;
}

static bool is_nested(Stage stage) { return stage == STAGE_DEFAULT || stage == STAGE_NESTED; }

static const Ts *system_at(const Analysis *analysis, Stage stage) {
  return stage == STAGE_INPUT      ? analysis->input
         : stage == STAGE_UNFOLDED ? analysis->unfolded
                                   : analysis->nested.ts;
}

/* The precondition of the bound, over the inputs of the entry of `crs`. */
static Cases precondition_in(const Crs *crs, const Analysis *analysis) {
  const Vars from = analysis->input->inputs;
  const Vars to = crs->relations.at[crs->entry].inputs;
  Subst renaming = {0};
  for (int i = 0; i < from.len; i++)
    PUSH(renaming, (Assign){from.at[i], poly_var(to.at[i])});
  renaming = subst_of(renaming);
  Cases cases = {0};
  EACH (atoms, analysis->condition) {
    PUSH(cases, atoms_subst(*atoms, renaming));
  }
  return cases;
}

const Crs *export_relations(const Analysis *analysis, Stage stage) {
  if (!analysis->input || is_nested(stage))
    return analysis->crs;
  const Ts *ts = system_at(analysis, stage);
  if (!ts)
    return NULL;
  Crs *crs = crs_direct(ts);
  crs->precondition = precondition_in(crs, analysis);
  return crs;
}

/* The suffix keeps it apart from Prolog's own modules, even for a file called lists.koat. */
static const char *module_name(const char *path) {
  const char *name = strcmp(path, "-") == 0 ? "program" : basename(path);
  const char *dot = strrchr(name, '.');
  return str_format("%.*s_cost", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
}

const char *export_text(const Analysis *analysis, const Options *options, const char *path,
                        const char **refusal) {
  if (options->emit == EMIT_CLP || options->emit == EMIT_CES) {
    const Crs *crs = export_relations(analysis, options->stage);
    if (!crs)
      return NULL;
    if (options->emit == EMIT_CES)
      return engine_export_ces(crs, refusal);
    const char *module = module_name(options->output ? options->output : path);
    return engine_export_clp(crs, &analysis->solution.bound, module, refusal);
  }
  if (!analysis->input) {
    *refusal = "cost relations can be written only as clp or ces";
    return NULL;
  }
  const Ts *ts = system_at(analysis, options->stage);
  if (!ts)
    return NULL;
  if (options->emit == EMIT_KOAT)
    return print_koat(ts);
  const LoopForest loops = nested_forest(&analysis->nested);
  return print_dot(ts, is_nested(options->stage) ? &loops : NULL);
}
