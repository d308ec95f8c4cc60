/* The system of one stage, as a text or as clauses. */
#ifndef MAXCORE_CLI_EXPORT_H
#define MAXCORE_CLI_EXPORT_H

#include "cli/answer.h"

/* Whether the export shows more than the program as it was read. */
bool export_needs_analysis(const Options *options);

/* The cost relations of the chosen stage, or null if the analysis did not get so far. */
const Crs *export_relations(const Analysis *analysis, Stage stage);

/* What --emit writes for the program in `path`. Null if the analysis did not get so far, or, with
 * the reason in `refusal`, if the format cannot express it. */
const char *export_text(const Analysis *analysis, const Options *options, const char *path,
                        const char **refusal);

#endif
