#include "analysis/analysis.h"

#include "analysis/obstacle.h"
#include "analysis/precondition.h"
#include "analysis/search.h"
#include "base/budget.h"
#include "math/complement.h"
#include "ts/assume.h"
#include "ts/rule.h"
#include "ts/simplify.h"

/* A bound that is this large for inputs of 1 counts through the range of a type. */
enum { RANGE_OF_SHORT = 1 << 15 };

/* The analysis of one system under one precondition. */
typedef struct {
  const AnalysisOptions *options;
  Analysis question;        /* the fields that every answer has */
  const Analysis *fallback; /* an answer that stands until one improves on it, or null */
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

static bool value_at_ones(const Analysis *answer, Num *value) {
  Num *ones = NEW_ARRAY(Num, answer->variables.len);
  for (int i = 0; i < answer->variables.len; i++)
    ones[i] = num(1);
  return engine_evaluate(&answer->solution.bound, ones, answer->variables.len, value);
}

static bool leaves_room_for_hope(const Analysis *answer) {
  Num value;
  return answer->solution.bound.text
             ? value_at_ones(answer, &value) && num_cmp(value, num(RANGE_OF_SHORT)) >= 0
             : answer->status == STATUS_UNKNOWN;
}

/* Whether an answer that takes more for granted is worth that. */
static bool improves_on(const Analysis *answer, const Analysis *fallback) {
  if (!answer->solution.bound.text || !fallback->solution.bound.text)
    return answer->solution.bound.text != NULL;
  Num mine, theirs;
  return value_at_ones(answer, &mine) && value_at_ones(fallback, &theirs) &&
         num_cmp(num_add(mine, mine), theirs) < 0;
}

static void announce(const Attempt *attempt, void *context) {
  const Run *run = context;
  if (!run->options->on_answer)
    return;
  const Analysis answer = answer_of(&run->question, attempt);
  if (!run->fallback || improves_on(&answer, run->fallback))
    run->options->on_answer(&answer, run->options->context);
}

static Analysis question_about(const Ts *ts, Cases condition) {
  Analysis question = {.input = ts, .condition = condition, .assumptions = ts->assumptions};
  EACH (input, ts->inputs)
    PUSH(question.variables, ts->vars.at[*input]);
  if (condition.len)
    question.precondition = cases_string(cases_with_disequations(condition), ts_var_name, ts);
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

/* The answer for the system of `failed` under an inferred precondition, or else `fallback`. */
static Analysis analyse_conditionally(const Analysis *failed, const AnalysisOptions *options,
                                      const Analysis *fallback) {
  Attempt attempt = {failed->unfolded, failed->proofs, failed->nested, failed->crs,
                     failed->solution};
  Cases condition = failed->condition;
  if (!infer_precondition(&attempt, &condition))
    return *fallback;
  const Cases assumed = failed->condition.len ? failed->condition : cases_all();
  const bool inferred = !cases_within(assumed, condition);
  Run run = {options, question_about(failed->input, inferred ? condition : failed->condition),
             NULL};
  run.question.inferred = inferred;
  announce(&attempt, &run);
  return answer_of(&run.question, &attempt);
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
  const Analysis answer = analyse_under(ts, options->assumed, options, NULL);
  Analysis last = answer;
  if (ts->hopeful && leaves_room_for_hope(&answer)) {
    last = analyse_under(ts->hopeful, options->assumed, options, &answer);
    if (improves_on(&last, &answer))
      return last;
  }
  const bool unknown = answer.status == STATUS_UNKNOWN && last.status == STATUS_UNKNOWN;
  return unknown ? analyse_conditionally(&last, options, &answer) : answer;
}

static const char *crs_var_name(const void *crs, Var var) {
  return ((const Crs *)crs)->vars.at[var].name;
}

Analysis analyse_crs(const Crs *crs) {
  Analysis answer = {.crs = crs, .condition = crs->precondition, .assumptions = crs->assumptions};
  EACH (input, crs->relations.at[crs->entry].inputs)
    PUSH(answer.variables, crs_var_name(crs, *input));
  if (crs->precondition.len)
    answer.precondition =
        cases_string(cases_with_disequations(crs->precondition), crs_var_name, crs);
  answer.inferred = crs->precondition.len > 0;
  answer.solution = solve_within_budget(crs);
  conclude(&answer);
  return answer;
}
