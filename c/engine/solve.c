#include "base/budget.h"
#include "engine/terms.h"

static Record get_record(term_t term) {
  size_t size = 0;
  char *bytes = PL_record_external(term, &size);
  if (!bytes)
    mem_exhausted();
  const Record record = {mem_copy(bytes, size), size};
  PL_erase_external(bytes);
  return record;
}

static Growth get_growth(term_t term) {
  const term_t exponent = get_arg(term, 1);
  return (Growth){.exponential = get_int(exponent) > 0 || has_name(exponent, "true"),
                  .degree = get_int(get_arg(term, 2)),
                  .logs = get_int(get_arg(term, 3))};
}

static Bound get_bound(term_t term) {
  if (!has_name(term, "shown"))
    return (Bound){.degree = -1};
  const term_t degree = get_arg(term, 3);
  return (Bound){.text = get_text(get_arg(term, 1)),
                 .complexity = get_text(get_arg(term, 2)),
                 .degree = PL_is_integer(degree) ? get_int(degree) : -1,
                 .growth = get_growth(get_arg(term, 4)),
                 .term = get_record(get_arg(term, 5))};
}

static LoopReport get_loop(term_t term) {
  LoopReport loop = {.location = get_text(get_arg(term, 1)),
                     .line = get_int(get_arg(term, 2)),
                     .depth = get_int(get_arg(term, 4)),
                     .phase = get_optional_string(get_arg(term, 5)),
                     .ranking = get_optional_string(get_arg(term, 6)),
                     .per_entry = get_bound(get_arg(term, 7)),
                     .in_total = get_bound(get_arg(term, 8)),
                     .cost = get_bound(get_arg(term, 9)),
                     .obstacle = get_optional_string(get_arg(term, 11))};
  GET_LIST(loop.lines, get_arg(term, 3), get_int(head));
  GET_LIST(loop.notes, get_arg(term, 10),
           ((Note){get_text(get_arg(head, 1)), get_text(get_arg(head, 2))}));
  return loop;
}

static void get_reports(term_t list, Solution *solution) {
  const term_t tail = PL_copy_term_ref(list), head = PL_new_term_ref();
  while (PL_get_list(tail, head, tail))
    if (has_name(head, "step"))
      solution->obstacle = get_text(get_arg(head, 1));
    else
      PUSH(solution->loops, get_loop(head));
}

Solution engine_solve(const Crs *crs) {
  const Pass outer = pass_switch(PASS_ENGINE);
  const fid_t frame = PL_open_foreign_frame();
  const term_t system = PL_new_term_refs(3), equations = system + 1, answer = system + 2;
  Solution solution = {.bound.degree = -1};
  const char *failure = "internal error in Prolog: the solver failed";
  (void)unify_system(system, crs);
  bool solved = call_engine("system_crs", 2, system, &failure);
  PL_put_nil(system); /* lets the collector have it */
  pass_switch(PASS_SOLVE);
  solved = solved && call_engine("solve", 2, equations, &failure);
  if (solved) {
    solution.bound = get_bound(get_arg(answer, 1));
    get_reports(get_arg(answer, 2), &solution);
  } else {
    solution.failure = failure;
  }
  PL_discard_foreign_frame(frame);
  pass_switch(outer);
  return solution;
}

void engine_explain(void) { (void)PL_set_prolog_flag("maxcore_explain", PL_BOOL, TRUE); }

Bound engine_balance(Bounds added, Bounds subtracted, Strings names) {
  const fid_t frame = PL_open_foreign_frame();
  const term_t arguments = PL_new_term_refs(4);
  const char *failure = NULL;
  Bound balance = {.degree = -1};
  (void)(UNIFY_LIST(arguments, added, unify_bound(head, item)) &&
         UNIFY_LIST(arguments + 1, subtracted, unify_bound(head, item)) &&
         UNIFY_LIST(arguments + 2, names, unify_atom(head, *item)));
  if (call_engine("bound_balance", 4, arguments, &failure))
    balance = get_bound(arguments + 3);
  PL_discard_foreign_frame(frame);
  return balance;
}

bool engine_evaluate(const Bound *bound, const Num *inputs, int count, Num *value) {
  const fid_t frame = PL_open_foreign_frame();
  const term_t arguments = PL_new_term_refs(3);
  const VEC(const Num) values = {inputs, count, count};
  const char *failure = NULL;
  (void)(unify_bound(arguments, bound) &&
         UNIFY_LIST(arguments + 1, values, unify_num(head, *item)));
  const bool evaluated = call_engine("bound_value", 3, arguments, &failure);
  if (evaluated)
    *value = get_num(arguments + 2);
  PL_discard_foreign_frame(frame);
  return evaluated;
}
