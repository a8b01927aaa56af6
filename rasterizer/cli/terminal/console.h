/* The program's messages: errors, warnings and progress on standard error, JSON on standard output.
 * Control characters in them never reach the terminal. Any thread may print an error or warning. */
#ifndef RZ_CLI_TERMINAL_CONSOLE_H
#define RZ_CLI_TERMINAL_CONSOLE_H

#include <jansson.h>

#include "base/error.h"

/* Both print an error and return EXIT_ERROR. */
int report_error(const rz_error *error);
RZ_PRINTF(1, 2) int refuse(const char *format, ...);

RZ_PRINTF(1, 2) void warning(const char *format, ...);

/* The same for what is no fault, even under --strict. */
RZ_PRINTF(1, 2) void remark(const char *format, ...);

/* For --strict. The second says whether there has been a warning since the first. */
void treat_warnings_as_errors(void);
bool has_fatal_warning(void);

/* Prints the object and frees it. NULL means that memory ran out while it was being built. */
bool print_json(json_t *object, rz_error *error);

/* A bar that shows only on a terminal, and only for more than one step. */
typedef struct progress {
    const char *label;
    int total;
    bool visible;
    double start_ms, drawn_ms;
} progress;

progress progress_begin(const char *label, int total, bool quiet);
void progress_update(progress *bar, int done);

/* Clears the bar's line, if one is showing. Errors and warnings do so by themselves. */
void progress_clear(void);

#endif
