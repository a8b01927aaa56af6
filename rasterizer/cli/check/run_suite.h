/* A whole run, from its flags to its exit status. */
#ifndef RZ_CLI_CHECK_RUN_SUITE_H
#define RZ_CLI_CHECK_RUN_SUITE_H

#include "cli/check/suite.h"

/* A table whose target is a suite_flags: those that `check` and `diff` share, word for word. */
extern const flag result_flags[];

/* Any text but "-". */
flag_reader flag_path;

/* Parsing moves the arguments about, and the run must know them as they were. For free(). */
char **copy_arguments(int argc, char **argv);

/* Takes a suite that has only its command, flags, operands and kind, and releases it. */
int run_suite(suite *s, char *const *arguments, int count);

#endif
