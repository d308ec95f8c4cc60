/* What the C core found, as the terms that prolog/maxcore.pl takes apart. */
#ifndef MAXCORE_LIBRARY_RESULT_H
#define MAXCORE_LIBRARY_RESULT_H

#include "analysis/analysis.h"
#include "engine/terms.h"

/* diagnostic(Path, Line, Column, Message). */
bool unify_diagnostic(term_t term, const Diagnostic *diagnostic);
/* analysis(Function, Status, Variables, Bound, Assumptions, Message, Loops, System), where the
 * system is `relations`. What is missing is `none`. */
bool unify_analysis(term_t term, const Analysis *analysis, const char *function,
                    const Crs *relations);

#endif
