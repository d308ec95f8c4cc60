/* The foreign side of library(maxcore): one predicate that reads and analyses a source. */
#include "base/budget.h"
#include "cli/export.h"
#include "engine/foreign.h"
#include "library/result.h"

#include <string.h>

typedef struct {
  const char *path;
  const char *text; /* null to read the file */
  ReadOptions read;
  const char *assumption;
  double seconds;
  Stage stage;
} Request;

static Request get_request(term_t term) {
  const term_t stage = get_arg(term, 8);
  Request request = {.path = get_text(get_arg(term, 1)),
                     .text = get_optional_string(get_arg(term, 2)),
                     .read = {.function = get_optional_string(get_arg(term, 3)),
                              .tick_cost = has_name(get_arg(term, 5), "tick")},
                     .assumption = get_optional_string(get_arg(term, 6)),
                     .stage = has_name(stage, "input")      ? STAGE_INPUT
                              : has_name(stage, "unfolded") ? STAGE_UNFOLDED
                                                            : STAGE_NESTED};
  GET_LIST(request.read.compiler_flags, get_arg(term, 4), get_text(head));
  if (!PL_get_float(get_arg(term, 7), &request.seconds))
    request.seconds = 0;
  return request;
}

static void start_budget(const Request *request) {
  budget_start(0, request->seconds);
  budget_on_poll(interrupt_poll);
}

static bool unify_program(term_t term, const Ts *ts, const Request *request) {
  AnalysisOptions options = {0};
  Diagnostic error = {0};
  if (request->assumption && !read_condition(request->assumption, ts, &options.assumed, &error))
    return PL_unify_term(term, PL_FUNCTOR_CHARS, "bad_assumption", 1, PL_UTF8_STRING,
                         error.message);
  Region *region = region_open();
  const Analysis analysis = analyse(ts, &options);
  const bool unified =
      !interrupt_poll() &&
      unify_analysis(term, &analysis, ts->function, export_relations(&analysis, request->stage));
  region_close(region);
  start_budget(request);
  return unified;
}

static bool unify_relations(term_t term, const Crs *crs, const Request *request) {
  if (request->assumption)
    return PL_unify_term(term, PL_FUNCTOR_CHARS, "bad_assumption", 1, PL_UTF8_STRING,
                         "cost relations state their own precondition");
  const Analysis analysis = analyse_crs(crs);
  return unify_analysis(term, &analysis, NULL, crs);
}

static bool load(const Request *request, Source *source, Diagnostic *error) {
  return request->text
             ? source_from_bytes(request->path, request->text, strlen(request->text), source, error)
             : source_load(request->path, source, error);
}

/* The outcome is results(Analyses, Warnings), or the diagnostic of bad input. */
static bool unify_outcome(term_t term, const Request *request) {
  Source source;
  Diagnostic error = {.path = request->path};
  Programs programs = {0};
  VEC(Crs *) relations = {0};
  if (!load(request, &source, &error))
    return unify_diagnostic(term, &error);
  if (source.format == FORMAT_CLP)
    PUSH(relations, NULL);
  if (relations.len ? !engine_read_clp(&source, relations.at, &error)
                    : !read_programs(&source, &request->read, &programs, &error))
    return unify_diagnostic(term, &error);
  const term_t part = unify_compound(term, "results", 2);
  return part &&
         (relations.len
              ? UNIFY_LIST(part, relations, unify_relations(head, *item, request))
              : UNIFY_LIST(part, programs.systems, unify_program(head, *item, request))) &&
         UNIFY_LIST(part + 1, programs.warnings, unify_diagnostic(head, item));
}

static foreign_t analyse_request(term_t request_term, term_t outcome) {
  Region *region = region_open();
  const Request request = get_request(request_term);
  start_budget(&request);
  const bool unified = unify_outcome(outcome, &request);
  budget_start(0, 0);
  region_close(region);
  return !interrupt_raise() && unified;
}

install_t install_maxcore4pl(void);
install_t install_maxcore4pl(void) {
  foreign_register();
  PL_register_foreign_in_module("maxcore", "analyse_request", 2, (pl_function_t)analyse_request, 0);
}
