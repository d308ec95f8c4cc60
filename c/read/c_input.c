#include "read/c_input.h"

#include "base/budget.h"
#include "read/llvm/compile.h"
#include "read/llvm/flow.h"
#include "read/llvm/keep.h"
#include "read/llvm/library.h"

#include <stdlib.h>
#include <string.h>

/* Takes a number and the colon before it off the end of text[0 .. *length). */
static int take_number(const char *text, size_t *length) {
  size_t start = *length;
  while (start && text[start - 1] >= '0' && text[start - 1] <= '9')
    start--;
  if (start == *length || !start || text[start - 1] != ':')
    return 0;
  *length = start - 1;
  return (int)strtol(text + start, NULL, 10);
}

static const char *without_last_newline(const char *text) {
  size_t length = strlen(text);
  while (length && text[length - 1] == '\n')
    length--;
  return length ? str_copy(text, length) : NULL;
}

/* Splits what clang or LLVM said, so that it prints as it was. The diagnostic is the first line
 * that reports an error; any lines before it, which say who included its file, come with the rest.
 */
static Diagnostic diagnostic_from(const char *path, const char *complaint) {
  const char *mark = strstr(complaint, " error: "), *line = mark ? mark : complaint;
  while (line > complaint && line[-1] != '\n')
    line--;
  const char *end = strchrnul(line, '\n');
  Diagnostic diagnostic = {.path = path, .message = str_copy(line, (size_t)(end - line))};
  diagnostic.excerpt = without_last_newline(
      str_format("%.*s%s", (int)(line - complaint), complaint, *end ? end + 1 : end));
  if (!mark)
    return diagnostic;
  size_t length = (size_t)(mark - line);
  while (length && line[--length] != ':')
    ;
  const char *message = line + length + strlen(": ");
  diagnostic.column = take_number(line, &length);
  diagnostic.line = take_number(line, &length);
  if (length && (diagnostic.line || !strncmp(line, path, length))) {
    diagnostic.path = str_copy(line, length);
    diagnostic.message = str_copy(message, (size_t)(end - message));
  }
  return diagnostic;
}

/* libLLVM is loaded, and the caller's other work is done, while clang runs. */
static const char *read_module(const Source *source, const ReadOptions *options, Module *module) {
  const LiftOptions lift = {source->path, options->tick_cost, source->format == FORMAT_C};
  if (!lift.compiled) {
    const char *failure = llvm_load();
    return failure ? failure : llvm_read(source->text, source->size, lift, module);
  }
  Child clang;
  const char *failure = compile_start(&clang, source, options->compiler_flags);
  if (failure)
    return failure;
  failure = llvm_load();
  if (failure) {
    child_cancel(&clang);
    return failure;
  }
  if (options->meanwhile)
    options->meanwhile();
  Text bitcode;
  failure = compile_finish(&clang, &bitcode);
  return failure ? failure : llvm_read(bitcode.at, (size_t)bitcode.len, lift, module);
}

static Flow flow_of(const Module *module, int function, bool hopeful) {
  Flow flow = flow_expand(module, function, hopeful);
  flow_resolve_memory(&flow);
  flow_choose_views(&flow);
  flow_slice(&flow);
  flow_assume_alignment(&flow);
  return flow;
}

static Ts *system_of(const Module *module, int function) {
  Flow flow = flow_of(module, function, false);
  Ts *cautious = flow_system(&flow, NULL);
  if (!flow.doubted)
    return cautious;
  flow = flow_of(module, function, true);
  const Ts *hopeful = flow_system(&flow, cautious);
  if (hopeful->assumptions.len > cautious->assumptions.len) {
    cautious->vars = hopeful->vars;
    cautious->inputs = hopeful->inputs;
    cautious->hopeful = hopeful;
  }
  return cautious;
}

static int compare_places(const void *a, const void *b) {
  const Function *f = *(const Function *const *)a, *g = *(const Function *const *)b;
  return f->line != g->line ? f->line - g->line : (int)(f - g);
}

typedef VEC(const Function *) Functions;

/* The function of that name, or else all but those from headers. */
static Functions chosen_functions(const Module *module, const char *name) {
  Functions chosen = {0};
  EACH (function, module->functions)
    if (name ? !strcmp(function->name, name) : !function->from_header)
      PUSH(chosen, function);
  if (chosen.len)
    qsort(chosen.at, (size_t)chosen.len, sizeof(const Function *), compare_places);
  return chosen;
}

static const char *nothing_to_read(const Module *module, const char *name) {
  enum { MOST_SUGGESTIONS = 8 };
  const Functions all = chosen_functions(module, NULL);
  if (!all.len)
    return "no function is defined here";
  Text text = {0};
  text_printf(&text, "no function '%s' is defined here, only ", name);
  for (int i = 0; i < all.len && i < MOST_SUGGESTIONS; i++)
    text_printf(&text, "%s%s", i ? ", " : "", all.at[i]->name);
  if (all.len > MOST_SUGGESTIONS)
    text_printf(&text, " and %d more", all.len - MOST_SUGGESTIONS);
  return text_string(&text);
}

bool read_c(const Source *source, const ReadOptions *options, Programs *programs,
            Diagnostic *error) {
  Module module = {0};
  const char *failure = read_module(source, options, &module);
  const Functions chosen = chosen_functions(&module, options->function);
  if (!failure && !chosen.len)
    failure = nothing_to_read(&module, options->function);
  if (!failure)
    flow_plan_calls(&module);
  for (int i = 0; !failure && i < chosen.len; i++) {
    Region *scratch = region_open();
    const Ts *ts = system_of(&module, (int)(chosen.at[i] - module.functions.at));
    region_step_out(scratch);
    PUSH(programs->systems, keep_system(ts));
    region_close(scratch);
    if (budget_cut_short())
      failure = "the time or the memory ran out while the program was read";
  }
  if (failure)
    *error = diagnostic_from(source->path, failure);
  return !failure;
}
