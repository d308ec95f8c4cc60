/* Cost equations in the notation of the paper, which is shorter than their clauses. */
#include "report/html.h"

#include <string.h>

enum { MOST_EQUATIONS = 3000 };

typedef struct {
  const Crs *crs;
  Strings locals;
} Scope;

static const char *name_in(const void *context, Var var) {
  const Scope *scope = context;
  return var_is_local(var) ? scope->locals.at[var - FIRST_LOCAL] : scope->crs->vars.at[var].name;
}

static bool is_taken(const Scope *scope, const Relation *relation, const char *name) {
  EACH (input, relation->inputs)
    if (strcmp(name_in(scope, *input), name) == 0)
      return true;
  EACH (local, scope->locals)
    if (strcmp(*local, name) == 0)
      return true;
  return false;
}

/* A local gets primes until its name differs from all others in the equation. */
static Scope scope_of(const Crs *crs, const Relation *relation, const Equation *equation) {
  Scope scope = {.crs = crs};
  EACH (local, equation->locals) {
    const char *name = *local;
    while (is_taken(&scope, relation, name))
      name = str_format("%s'", name);
    PUSH(scope.locals, name);
  }
  return scope;
}

static const char *polys_text(const Scope *scope, Polys polys) {
  Text text = {0};
  EACH (poly, polys)
    text_printf(&text, "%s%s", text.len ? ", " : "", poly_string(*poly, name_in, scope));
  return text_string(&text);
}

static const char *vars_text(const Scope *scope, Vars vars) {
  Polys polys = {0};
  EACH (var, vars)
    PUSH(polys, poly_var(*var));
  return polys_text(scope, polys);
}

static const char *call_text(const Scope *scope, const CrsCall *call) {
  Text text = {0};
  EACH (input, call->inputs)
    text_printf(&text, "%s%s%s%s", text.len ? ", " : "", input->len > 1 ? "max(" : "",
                polys_text(scope, *input), input->len > 1 ? ")" : "");
  return str_format("%s(%s%s%s)", scope->crs->relations.at[call->relation].name, text_string(&text),
                    call->outputs.len ? " → " : "", vars_text(scope, call->outputs));
}

static void add_equation(Text *page, const Scope *scope, const Relation *relation,
                         const Equation *equation) {
  Text sum = {0};
  Atoms conditions = CLONE(equation->guard);
  if (!equation->calls.len || !poly_equal(equation->cost, poly_int(0)))
    text_add(&sum, poly_string(equation->cost, name_in, scope));
  EACH (call, equation->calls) {
    text_printf(&sum, "%s%s", sum.len ? " + " : "", call_text(scope, call));
    APPEND(conditions, call->size);
  }
  text_add(page, html_escape(str_format("%s(%s%s%s) = %s", relation->name,
                                        vars_text(scope, relation->inputs),
                                        equation->outputs.len ? " → " : "",
                                        polys_text(scope, equation->outputs), text_string(&sum))));
  if (conditions.len)
    text_printf(page, "   <i>if %s</i>", html_escape(atoms_string(conditions, name_in, scope)));
  text_add(page, equation->unless.len ? "   <i>when stuck</i>\n" : "\n");
}

void html_equations(Text *page, const Crs *crs) {
  int count = 0;
  text_add(page, "<p>The solver finds the bound from these alone. What follows → is the state "
                 "that a call returns, and <i>r</i> is what is left of a ranking function. "
                 "--emit clp writes them as a CLP(Z) program.</p>\n<pre class=scroll>");
  EACH (relation, crs->relations) {
    EACH (equation, relation->equations)
      if (++count <= MOST_EQUATIONS) {
        const Scope scope = scope_of(crs, relation, equation);
        add_equation(page, &scope, relation, equation);
      }
    if (relation->equations.len && count < MOST_EQUATIONS)
      text_add(page, "\n");
  }
  if (count > MOST_EQUATIONS)
    text_printf(page, "<i>and %d more</i>\n", count - MOST_EQUATIONS);
  text_add(page, "</pre>\n");
}
