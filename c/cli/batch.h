/* Gives each input to a worker, and delivers the outcomes in the order of the inputs. */
#ifndef MAXCORE_CLI_BATCH_H
#define MAXCORE_CLI_BATCH_H

#include "cli/files.h"
#include "cli/options.h"

ExitStatus batch_run(const Options *options, Inputs inputs);

#endif
