/* The work on one file: read it, and analyse or export each of its programs. */
#ifndef MAXCORE_CLI_JOB_H
#define MAXCORE_CLI_JOB_H

#include "cli/answer.h"
#include "cli/files.h"

/* Starts the engine unless that was tried, and times it. Null, or why it cannot start. */
const char *job_start_engine(void);

/* Puts all findings in the journal as they come. `began` is the time from which --timeout runs. */
void job_run(const Options *options, Input input, double began, int journal);

/* Analyses the file and runs the Prolog toplevel on it. Returns the exit status. */
int job_toplevel(const Options *options, Input input, double began);

#endif
