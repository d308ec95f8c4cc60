#include "engine/terms.h"

static _Thread_local record_t interrupt;

static void keep_interrupt(term_t exception) {
  if (!interrupt)
    interrupt = PL_record(exception);
}

bool interrupt_poll(void) {
  if (!interrupt && PL_handle_signals() < 0 && PL_exception(0)) {
    keep_interrupt(PL_exception(0));
    PL_clear_exception();
  }
  return interrupt != 0;
}

bool interrupt_raise(void) {
  if (!interrupt)
    return false;
  const term_t exception = PL_new_term_ref();
  if (PL_recorded(interrupt, exception))
    PL_raise_exception(exception);
  PL_erase(interrupt);
  interrupt = 0;
  return true;
}

static const char *describe(term_t exception) {
  if (!has_name(exception, "error"))
    keep_interrupt(exception);
  const term_t arguments = PL_new_term_refs(2);
  const bool described =
      PL_put_term(arguments, exception) &&
      PL_call_predicate(NULL, PL_Q_NODEBUG | PL_Q_CATCH_EXCEPTION,
                        PL_predicate("failure_text", 2, "maxcore_engine"), arguments);
  return described ? get_text(arguments + 1) : "the Prolog engine ran out of memory";
}

bool call_engine(const char *name, int arity, term_t arguments, const char **failure) {
  if (arguments && !PL_exception(0) &&
      PL_call_predicate(NULL, PL_Q_NODEBUG | PL_Q_PASS_EXCEPTION,
                        PL_predicate(name, arity, "maxcore_engine"), arguments))
    return true;
  if (PL_exception(0)) {
    const term_t exception = PL_copy_term_ref(PL_exception(0));
    PL_clear_exception();
    *failure = describe(exception);
  }
  return false;
}
