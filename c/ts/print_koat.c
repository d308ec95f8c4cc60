#include "ts/print_koat.h"

#include "base/set.h"
#include "base/table.h"

#include <string.h>
#include <strings.h>

/* What a name is taken for. Rules may reuse the names of each other's locals. */
enum { GLOBAL, FIRST_RULE };

typedef struct {
  const Ts *ts;
  Table taken, suffixes;
  Strings vars, symbols;
  Strings declared;
  const char *sink;
  Text rules;
  /* The rule that is being printed; its locals are named as they occur. */
  const Rule *rule;
  int serial;
  const char **locals;
} Printer;

static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
static bool continues_name(char c) { return is_letter(c) || strchr("0123456789_.'$", c); }

/* Each stretch of other characters becomes one underscore. */
static const char *legal_name(const char *name) {
  const bool reserved = strcasecmp(name, "true") == 0 || strcasecmp(name, "false") == 0 ||
                        strncmp(name, "Com_", strlen("Com_")) == 0;
  Text text = {0};
  if (reserved || strchr("0123456789.'", *name))
    text_add(&text, "_");
  for (const char *c = name; *c; c++)
    if (continues_name(*c))
      text_add_bytes(&text, c, 1);
    else if (c == name || continues_name(c[-1]))
      text_add(&text, "_");
  return text_string(&text);
}

static bool claim(Printer *printer, const char *name, int owner) {
  int *holder = table_at(&printer->taken, name, strlen(name));
  if (*holder == GLOBAL || *holder == owner)
    return false;
  if (*holder == ABSENT && owner != GLOBAL)
    PUSH(printer->declared, name);
  *holder = owner;
  return true;
}

static const char *unique_name(Printer *printer, const char *wish, int owner) {
  const char *stem = legal_name(wish), *name = stem;
  const char *key = str_format("%d %s", owner, stem);
  while (!claim(printer, name, owner)) {
    int *suffix = table_at(&printer->suffixes, key, strlen(key));
    *suffix = *suffix == ABSENT ? 2 : *suffix + 1;
    name = str_format("%s_%d", stem, *suffix);
  }
  return name;
}

/* The names that can stay as they are choose first. */
static Strings unique_names(Printer *printer, Strings wishes) {
  const Strings names = {NEW_ARRAY(const char *, wishes.len), wishes.len, wishes.len};
  for (int i = 0; i < wishes.len; i++)
    if (strcmp(wishes.at[i], legal_name(wishes.at[i])) == 0 && claim(printer, wishes.at[i], GLOBAL))
      names.at[i] = wishes.at[i];
  for (int i = 0; i < wishes.len; i++)
    if (!names.at[i])
      names.at[i] = unique_name(printer, wishes.at[i], GLOBAL);
  return names;
}

/* The context is the address of a pointer to the printer, which this changes. */
static const char *name_of(const void *context, Var var) {
  Printer *printer = *(Printer *const *)context;
  if (!var_is_local(var))
    return printer->vars.at[var];
  const int index = var - FIRST_LOCAL;
  if (!printer->locals[index])
    printer->locals[index] = unique_name(printer, printer->rule->locals.at[index], printer->serial);
  return printer->locals[index];
}

static void add_comment(Text *text, const char *indent, const char *comment) {
  text_printf(text, "%s# ", indent);
  for (; *comment; comment++)
    text_add_bytes(text, (unsigned char)*comment < ' ' ? " " : comment, 1);
  text_add(text, "\n");
}

/* An input that the start location does not need is still one of its arguments. */
static void add_state(Printer *printer, Loc loc, Subst update, bool left_side) {
  const Vars params = printer->ts->locations.at[loc].params;
  const Vars arguments = loc == printer->ts->start ? printer->ts->inputs : params;
  Text *text = &printer->rules;
  text_printf(text, "%s(", printer->symbols.at[loc]);
  EACH (var, arguments) {
    const Poly *value = subst_find(update, *var);
    text_add(text, var > arguments.at ? ", " : "");
    if (value)
      text_add(text, poly_string(*value, name_of, &printer));
    else
      text_add(text, left_side || set_has(params, *var) ? printer->vars.at[*var] : "0");
  }
  text_add(text, ")");
}

static void add_remarks(Printer *printer, const Rule *rule) {
  EACH (call, rule->calls)
    EACH (result, call->results)
      add_comment(&printer->rules, "  ",
                  str_format("%s stands for a result of %s, and is arbitrary here",
                             name_of(&printer, *result), printer->symbols.at[call->target]));
  if (rule->unless.len)
    add_comment(&printer->rules, "  ", "on the way to a stuck state; here it may apply earlier");
}

static void add_rule(Printer *printer, const Rule *rule) {
  Text *text = &printer->rules;
  printer->rule = rule;
  printer->serial++;
  printer->locals = NEW_ARRAY(const char *, rule->locals.len);
  add_remarks(printer, rule);
  text_add(text, "  ");
  add_state(printer, rule->source, (Subst){0}, true);
  if (poly_equal(rule->cost, poly_int(1)))
    text_add(text, " -> ");
  else
    text_printf(text, " -{%s}> ", poly_string(rule->cost, name_of, &printer));
  text_printf(text, "Com_%d(", rule->calls.len ? rule->calls.len : 1);
  EACH (call, rule->calls) {
    text_add(text, call > rule->calls.at ? ", " : "");
    add_state(printer, call->target, call->update, false);
  }
  if (!rule->calls.len)
    text_printf(text, "%s()", printer->sink);
  text_add(text, ")");
  if (rule->guard.len)
    text_printf(text, " :|: %s", atoms_string(rule->guard, name_of, &printer));
  text_add(text, "\n");
}

/* In this format a run stops by itself where it is stuck. */
static bool is_plain_stop(const Rule *rule) {
  return rule->unless.len && !rule->calls.len && poly_equal(rule->cost, poly_int(0));
}

/* The start symbol's first rule names the inputs, so it must have one. */
static void add_rules(Printer *printer) {
  bool start_has_rule = false;
  EACH (rule, printer->ts->rules)
    if (!is_plain_stop(rule)) {
      add_rule(printer, rule);
      start_has_rule = start_has_rule || rule->source == printer->ts->start;
    }
  if (!start_has_rule)
    add_rule(printer, &(Rule){.source = printer->ts->start});
}

static void add_preamble(const Printer *printer, Text *text) {
  const Ts *ts = printer->ts;
  if (ts->function)
    add_comment(text, "", str_format("function %s", ts->function));
  if (ts->abstracted)
    add_comment(text, "", "This system may have runs that its source does not have.");
  EACH (assumption, ts->assumptions)
    add_comment(text, "", str_format("assumption: %s", *assumption));
  for (Var var = 0; var < ts->vars.len; var++)
    if (strcmp(ts->vars.at[var], printer->vars.at[var]) != 0)
      add_comment(text, "", str_format("%s is %s", printer->vars.at[var], ts->vars.at[var]));
  for (Loc loc = 0; loc < ts->locations.len; loc++)
    if (ts->locations.at[loc].phase.len)
      add_comment(text, "",
                  str_format("%s is the phase %s", printer->symbols.at[loc],
                             atoms_string(ts->locations.at[loc].phase, ts_var_name, ts)));
}

const char *print_koat(const Ts *ts) {
  Printer printer = {.ts = ts, .serial = FIRST_RULE};
  Strings symbols = {0};
  EACH (location, ts->locations)
    PUSH(symbols, location->name);
  printer.vars = unique_names(&printer, ts->vars);
  printer.declared = CLONE(printer.vars);
  printer.symbols = unique_names(&printer, symbols);
  printer.sink = unique_name(&printer, "end", GLOBAL);
  add_rules(&printer);

  Text text = {0};
  add_preamble(&printer, &text);
  text_printf(&text, "(GOAL COMPLEXITY)\n(STARTTERM (FUNCTIONSYMBOLS %s))\n(VAR",
              printer.symbols.at[ts->start]);
  EACH (name, printer.declared)
    text_printf(&text, " %s", *name);
  text_printf(&text, ")\n(RULES\n%s)\n", text_string(&printer.rules));
  return text_string(&text);
}
