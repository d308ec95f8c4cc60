/* The argument for a bound, as an outline that a terminal or a page can show. */
#ifndef MAXCORE_REPORT_ARGUMENT_H
#define MAXCORE_REPORT_ARGUMENT_H

#include "analysis/analysis.h"

typedef struct {
  const char *heading; /* null for the only passage of a section */
  Notes notes;
} Passage;

typedef struct {
  const char *heading;
  int line;           /* of its loop, or 0 */
  const char *margin; /* the result in a few words, to stand beside that line; or null */
  bool is_obstacle;
  VEC(Passage) passages;
} Section;
typedef VEC(Section) Argumentation;

/* A section for each loop of the source, and one for the sum. It has more to say if the analysis
 * ran after engine_explain(). */
Argumentation argument_for(const Analysis *analysis);

/* Indented lines, as --explain prints them. */
const char *argument_text(Argumentation argument);

#endif
