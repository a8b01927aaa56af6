/* The results in words and as JSON. */
#ifndef RZ_CLI_CHECK_SUMMARY_H
#define RZ_CLI_CHECK_SUMMARY_H

#include "cli/check/suite.h"

enum { MOST_LINES = 4, LINE_SIZE = 2048 };

/* A result in words, safe to print. The first line can stand alone. */
typedef struct description {
    char lines[MOST_LINES][LINE_SIZE];
    int count;
} description;

void describe_result(const suite *s, const test_case *test, int frame, description *a);

/* For a result that has an error. */
const char *error_of(const result *r);

/* Errors and warnings, on standard error. Returns whether there was an error. */
bool print_errors(const suite *s);

/* A line for each scene, more for a failure, and the totals. */
void print_summary(const suite *s);

/* All is well: nothing failed, is missing or is broken. */
bool suite_passed(const suite *s);

/* What --json prints. NULL if memory runs out. */
json_t *suite_json(const suite *s);

#endif
