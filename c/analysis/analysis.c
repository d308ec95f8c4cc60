#include "analysis/analysis.h"

#include "analysis/obstacle.h"
#include "analysis/search.h"
#include "base/budget.h"
#include "ts/assume.h"
#include "ts/rule.h"
#include "ts/simplify.h"

/* The analysis of one system under one precondition. */
typedef struct {
  const AnalysisOptions *options;
  Analysis question;        /* the fields that every answer has */
  const Analysis *fallback; /* an answer that only a bound may replace, or null */
} Run;

static void conclude(Analysis *answer) {
  const Solution *solution = &answer->solution;
  if (solution->bound.text) {
    const bool conditional = answer->condition.len || answer->assumptions.len;
    answer->status = conditional ? STATUS_CONDITIONAL : STATUS_BOUNDED;
  } else if (budget_cut_short()) {
    answer->status = STATUS_TIMEOUT;
    answer->message = "the time or memory limit was reached";
  } else {
    answer->status = STATUS_UNKNOWN;
    answer->message = obstacle_message(answer);
  }
}

static Analysis answer_of(const Analysis *question, const Attempt *attempt) {
  Analysis answer = *question;
  answer.solution = attempt->solution;
  answer.unfolded = attempt->unfolded;
  answer.proofs = attempt->proofs;
  answer.nested = attempt->nested;
  Crs *crs = mem_copy(attempt->crs, sizeof(Crs));
  crs->precondition = answer.condition;
  answer.crs = crs;
  conclude(&answer);
  return answer;
}

static void announce(const Attempt *attempt, void *context) {
  const Run *run = context;
  if (!run->options->on_answer || (run->fallback && !attempt->solution.bound.text))
    return;
  const Analysis answer = answer_of(&run->question, attempt);
  run->options->on_answer(&answer, run->options->context);
}

static Analysis question_about(const Ts *ts, Cases condition) {
  Analysis question = {.input = ts, .condition = condition, .assumptions = ts->assumptions};
  EACH (input, ts->inputs)
    PUSH(question.variables, ts->vars.at[*input]);
  if (condition.len)
    question.precondition = cases_string(condition, ts_var_name, ts);
  return question;
}

static Analysis analyse_under(const Ts *ts, Cases condition, const AnalysisOptions *options,
                              const Analysis *fallback) {
  Run run = {options, question_about(ts, condition), fallback};
  const Pass outer = pass_switch(PASS_SIMPLIFY);
  Ts *prepared = ts_prepare(ts);
  if (condition.len)
    prepared = ts_assume(prepared, condition);
  pass_switch(outer);
  const Attempt best = search_bound(prepared, announce, &run);
  return answer_of(&run.question, &best);
}

static bool is_unsatisfiable(Cases condition) {
  EACH (atoms, condition)
    if (!guard_is_empty(atoms_tidy(*atoms)))
      return false;
  return condition.len > 0;
}

Analysis analyse(const Ts *ts, const AnalysisOptions *options) {
  if (is_unsatisfiable(options->assumed)) {
    Analysis refusal = question_about(ts, (Cases){0});
    refusal.status = STATUS_ERROR;
    refusal.message = "no input satisfies the assumption";
    return refusal;
  }
  Analysis answer = analyse_under(ts, options->assumed, options, NULL);
  if (answer.status == STATUS_UNKNOWN && ts->hopeful) {
    const Analysis hoped = analyse_under(ts->hopeful, options->assumed, options, &answer);
    if (hoped.solution.bound.text)
      return hoped;
  }
  return answer;
}

static const char *crs_var_name(const void *crs, Var var) {
  return ((const Crs *)crs)->vars.at[var].name;
}

Analysis analyse_crs(const Crs *crs) {
  Analysis answer = {.crs = crs, .condition = crs->precondition, .assumptions = crs->assumptions};
  EACH (input, crs->relations.at[crs->entry].inputs)
    PUSH(answer.variables, crs_var_name(crs, *input));
  if (crs->precondition.len)
    answer.precondition = cases_string(crs->precondition, crs_var_name, crs);
  answer.inferred = crs->precondition.len > 0;
  answer.solution = solve_within_budget(crs);
  conclude(&answer);
  return answer;
}
