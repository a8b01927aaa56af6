/* Reading a flag's value: numbers, choices and rectangles. */
#ifndef RZ_CLI_TERMINAL_VALUES_H
#define RZ_CLI_TERMINAL_VALUES_H

#include "base/error.h"

/* Stores what `text` means in `field`. On failure the message says what is wanted, as in
 * "a number above 0"; the caller adds the flag and what was typed. */
typedef bool flag_reader(const char *text, void *field, rz_error *error);

/* Readers for common fields. */
flag_reader flag_switch;   /* bool */
flag_reader flag_text;     /* const char *, not empty */
flag_reader flag_number;   /* double, finite */
flag_reader flag_index;    /* int, from 0 */
flag_reader flag_rect;     /* rz_rect */
flag_reader flag_png_mode; /* bool: whether it is portable */

/* Helpers for writing other readers. */
#define flag_needs(error, ...) rz_fail(error, RZ_ERROR_INPUT, __VA_ARGS__)

/* Exactly `count` finite numbers, with one of `separators` between each two. */
bool scan_numbers(const char *text, const char *separators, double *numbers, int count);
bool is_whole(double number, double low, double high);
bool scan_integer(const char *text, int low, int high, int *number, rz_error *error);
bool scan_choice(const char *text, const char *const *names, int *index, rz_error *error);

#endif
