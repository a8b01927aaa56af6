/* The shell commands that accept results: this run's own, with --update. */
#ifndef RZ_CLI_CHECK_ACCEPT_H
#define RZ_CLI_CHECK_ACCEPT_H

#include "cli/check/suite.h"

/* Sets the suite's `program` and `kept_flags`, from the arguments as they were before parsing. */
bool remember_command(suite *s, char *const *arguments, int count, rz_error *error);

/* The command for one result, or for the whole run. NULL if memory runs out. */
json_t *accept_result_json(const suite *s, const test_case *test, int frame);
json_t *accept_suite_json(const suite *s);

#endif
