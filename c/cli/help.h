/* The option table, written out for people and for the shell. */
#ifndef MAXCORE_CLI_HELP_H
#define MAXCORE_CLI_HELP_H

const char *help_text(void);
const char *help_manual_page(void);
const char *help_bash_completion(void);

#endif
