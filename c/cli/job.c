#include "cli/job.h"

#include "cli/evaluate.h"
#include "cli/export.h"
#include "cli/extras.h"
#include "cli/journal.h"
#include "cli/show.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  const Options *options;
  const char *path;
  int journal;
  double deadline; /* zero is none */
  Source source;
  Programs programs;
  Crs *relations; /* instead of programs, for a file of cost relations */

  int current;  /* the program that is being analysed */
  double began; /* when the work on it began; the first one includes the reading */
} Job;

static struct {
  bool tried;
  const char *failure;
  double seconds;
} engine;

const char *job_start_engine(void) {
  if (!engine.tried) {
    const Pass outer = pass_switch(PASS_ENGINE);
    const double began = clock_seconds();
    engine.tried = true;
    engine.failure = engine_start();
    engine.seconds = clock_seconds() - began;
    pass_switch(outer);
  }
  return engine.failure;
}

static void start_engine_early(void) { (void)job_start_engine(); }

static bool needs_engine(const Options *options) {
  return export_needs_analysis(options) || options->emit == EMIT_CES;
}

static const Ts *current_system(const Job *job) {
  return job->current < job->programs.systems.len ? job->programs.systems.at[job->current] : NULL;
}

static int program_count(const Job *job) { return job->relations ? 1 : job->programs.systems.len; }

static Answer file_error(const Job *job, ExitStatus status, const char *message) {
  return answer_error(status, str_format("%s: %s", job->path, message));
}

static Answer input_error(const Diagnostic *diagnostic) {
  Answer answer = answer_error(EXIT_INPUT, diagnostic_string(diagnostic));
  answer.excerpt = diagnostic->excerpt;
  return answer;
}

static void start_budget(const Job *job) {
  const double left = job->deadline - clock_seconds();
  budget_start(0, job->deadline <= 0 ? 0 : left > 0 ? left : 1e-9);
}

static bool out_of_time(const Job *job) {
  return job->deadline > 0 && clock_seconds() >= job->deadline;
}

/* The budget is cut short by the clock, or else by its cap on memory. */
static Answer stopped(const Job *job, Answer answer) {
  answer_stop(&answer, out_of_time(job) ? LIMIT_TIME : LIMIT_MEMORY);
  return answer;
}

static ReadOptions read_options(const Options *options) {
  ReadOptions read = {.function = options->function,
                      .tick_cost = options->cost == COST_TICK,
                      .meanwhile = needs_engine(options) ? start_engine_early : NULL};
  EACH (folder, options->includes) {
    PUSH(read.compiler_flags, str_format("-I%s", *folder));
  }
  EACH (macro, options->defines) {
    PUSH(read.compiler_flags, str_format("-D%s", *macro));
  }
  return read;
}

static void show_warnings(Diagnostics warnings) {
  EACH (warning, warnings) {
    const Answer shown = input_error(warning);
    (void)fputs(show_error(&shown), stderr);
  }
}

/* Why the options do not fit the number of programs in the file, or null. */
static const char *count_problem(const Job *job) {
  const char *single_use = options_single_use(job->options);
  if (!program_count(job))
    return "the file defines no function";
  if (program_count(job) == 1 || !single_use)
    return NULL;
  Text text = {0};
  text_printf(&text, "%s takes one function; choose with --function among", single_use);
  EACH (ts, job->programs.systems) {
    text_printf(&text, "%s %s", ts == job->programs.systems.at ? "" : ",", (*ts)->function);
  }
  return text_string(&text);
}

/* Reads the file, and starts the engine if it will be needed. False, with the answer, if not. */
static bool prepare(Job *job, Input input, Answer *failure) {
  const ReadOptions options = read_options(job->options);
  Diagnostic error = {.path = input.path, .message = input.problem};
  start_budget(job);
  pass_switch(PASS_READ);
  bool read = !input.problem && source_load(input.path, &job->source, &error);
  const bool clauses = read && job->source.format == FORMAT_CLP;
  if (read && !clauses)
    read = read_programs(&job->source, &options, &job->programs, &error);
  if (read && (clauses || needs_engine(job->options)) && job_start_engine()) {
    *failure = file_error(job, EXIT_INTERNAL, engine.failure);
    return false;
  }
  if (clauses)
    read = engine_read_clp(&job->source, &job->relations, &error);
  pass_switch(PASS_OTHER);
  show_warnings(job->programs.warnings);
  const char *problem = read ? count_problem(job) : NULL;
  if (!read && (budget_cut_short() || out_of_time(job)))
    *failure = stopped(job, (Answer){.status = STATUS_UNKNOWN});
  else if (!read)
    *failure = input_error(&error);
  else if (problem)
    *failure = file_error(job, EXIT_INPUT, problem);
  return read && !problem;
}

/* What is known of a program before its analysis. */
static Answer blank_answer(const Ts *ts) {
  Answer answer = {.status = STATUS_UNKNOWN};
  if (ts) {
    answer.function = ts->function;
    EACH (input, ts->inputs) {
      PUSH(answer.variables, ts->vars.at[*input]);
    }
  }
  return answer;
}

static void add_accounts(const Job *job, Answer *answer) {
  answer->seconds = clock_seconds() - job->began;
  answer->engine_start_seconds = engine.seconds;
  for (Pass pass = 0; pass < PASS_COUNT; pass++) {
    const PassAccount account = pass_account(pass);
    answer->pass_seconds[pass] = account.seconds;
    answer->pass_work[pass] = account.work;
  }
}

static void record(const Job *job, Answer answer) {
  const Answer blank = blank_answer(current_system(job));
  answer.function = blank.function;
  if (!answer.variables.len)
    answer.variables = blank.variables;
  add_accounts(job, &answer);
  journal_answer(job->journal, job->current, &answer);
}

static Answer program_error(const Job *job, ExitStatus status, const char *message) {
  const Ts *ts = current_system(job);
  const char *subject = show_subject(job->path, ts ? ts->function : NULL);
  return answer_error(status, str_format("%s: %s", subject, message));
}

static Answer present(const Job *job, const Analysis *analysis) {
  Answer answer = answer_of(analysis);
  if (answer.status == STATUS_ERROR)
    return program_error(job, answer.exit_status, answer.message);
  const Bindings at = job->options->at;
  const char *problem = at.len ? evaluate_at(analysis, at, &answer.at) : NULL;
  return problem ? program_error(job, EXIT_INPUT, str_format("--at: %s", problem)) : answer;
}

/* A later answer may mention other inputs, so a complaint about --at waits for the last. */
static void record_so_far(const Analysis *analysis, void *job) {
  const Answer answer = present(job, analysis);
  record(job, answer.status == STATUS_ERROR ? answer_of(analysis) : answer);
}

static Analysis refused(const char *message) {
  return (Analysis){.status = STATUS_ERROR, .message = message};
}

static Analysis run_analysis(Job *job) {
  const Options *options = job->options;
  const Ts *ts = current_system(job);
  if (!ts && options->assume)
    return refused("--assume does not apply to cost relations; put it in the entry's clause");
  if (!export_needs_analysis(options))
    return (Analysis){.status = STATUS_UNKNOWN, .input = ts, .crs = job->relations};
  if (!ts)
    return analyse_crs(job->relations);
  AnalysisOptions wishes = {.on_answer = options->toplevel ? NULL : record_so_far, .context = job};
  Diagnostic error = {0};
  if (options->assume && !read_condition(options->assume, ts, &wishes.assumed, &error))
    return refused(str_format("--assume: %s", error.message));
  return analyse(ts, &wishes);
}

/* The engine's other failures are limits that it states. */
static bool met_internal_error(const Analysis *analysis) {
  const char *failure = analysis->solution.failure;
  return analysis->status == STATUS_UNKNOWN && failure && strstr(failure, "internal error");
}

static Answer final_answer(const Job *job, const Analysis *analysis) {
  if (met_internal_error(analysis))
    return program_error(job, EXIT_INTERNAL, analysis->solution.failure);
  Answer answer = present(job, analysis);
  answer.final = true;
  return budget_cut_short() ? stopped(job, answer) : answer;
}

static Answer nothing_to_export(const Job *job, const Answer *answer) {
  const char *reason = answer->message ? answer->message : "the analysis ended early";
  return program_error(job, EXIT_INTERNAL, str_format("nothing to export: %s", reason));
}

static Answer emit(const Job *job, const Analysis *analysis, Answer answer) {
  const char *refusal = NULL;
  const char *text = export_text(analysis, job->options, job->path, &refusal);
  if (!text)
    return refusal ? program_error(job, EXIT_INPUT, refusal) : nothing_to_export(job, &answer);
  journal_product(job->journal, (Product){job->options->output, text});
  return answer;
}

static Answer with_extras(const Job *job, const Analysis *analysis, Answer answer) {
  record(job, extras_pending(job->options, answer));
  const char *page = extras_add(job->options, &job->source, analysis, &answer);
  if (page)
    journal_product(job->journal, (Product){job->options->report, page});
  return answer;
}

static void run_program(Job *job) {
  if (job->options->explain || job->options->report)
    engine_explain();
  const Analysis analysis = run_analysis(job);
  Answer answer = final_answer(job, &analysis);
  if (answer.status != STATUS_ERROR && job->options->emit)
    answer = emit(job, &analysis, answer);
  else if (answer.status != STATUS_ERROR && extras_wanted(job->options))
    answer = with_extras(job, &analysis, answer);
  record(job, answer);
}

static Job job_of(const Options *options, Input input, double began, int journal) {
  techniques_disable(options->disabled);
  return (Job){.options = options,
               .path = input.path,
               .journal = journal,
               .deadline = options->timeout > 0 ? began + options->timeout : 0,
               .began = began};
}

void job_run(const Options *options, Input input, double began, int journal) {
  Job job = job_of(options, input, began, journal);
  Answer failure;
  if (!prepare(&job, input, &failure)) {
    add_accounts(&job, &failure);
    journal_answer(journal, 0, &failure);
    return;
  }
  for (job.current = 0; job.current < program_count(&job); job.current++) {
    const Answer blank = blank_answer(current_system(&job));
    journal_answer(journal, job.current, &blank);
  }
  for (job.current = 0; job.current < program_count(&job); job.current++) {
    Region *region = region_open();
    run_program(&job);
    region_close(region);
    job.began = clock_seconds();
    start_budget(&job);
  }
}

static int fail(Answer answer) {
  (void)fputs(show_error(&answer), stderr);
  return (int)answer.exit_status;
}

int job_toplevel(const Options *options, Input input, double began) {
  Job job = job_of(options, input, began, -1);
  Answer answer;
  if (!prepare(&job, input, &answer))
    return fail(answer.limit ? nothing_to_export(&job, &answer) : answer);
  const Analysis analysis = run_analysis(&job);
  answer = final_answer(&job, &analysis);
  if (answer.status == STATUS_ERROR)
    return fail(answer);
  budget_start(0, 0);
  const Crs *crs = export_relations(&analysis, options->stage);
  if (!crs)
    return fail(nothing_to_export(&job, &answer));
  return engine_toplevel(crs, &analysis.solution.bound);
}
