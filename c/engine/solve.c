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
  GET_LIST(loop.notes, get_arg(term, 10), get_text(head));
  return loop;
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
    GET_LIST(solution.loops, get_arg(answer, 2), get_loop(head));
  } else {
    solution.failure = failure;
  }
  PL_discard_foreign_frame(frame);
  pass_switch(outer);
  return solution;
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
