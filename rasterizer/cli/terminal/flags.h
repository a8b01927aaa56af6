/* Command lines, parsed and explained from tables of flags. */
#ifndef RZ_CLI_TERMINAL_FLAGS_H
#define RZ_CLI_TERMINAL_FLAGS_H

#include "base/error.h"
#include "cli/terminal/command.h"

/* Stores what `text` means in `field`. On failure the message says what is wanted, as in
 * "a number above 0"; the caller adds the flag and what was typed. */
typedef bool flag_reader(const char *text, void *field, rz_error *error);

typedef struct flag {
    const char *name;  /* with its dashes; NULL ends a table. -o stands for --output. */
    const char *value; /* what --help calls its value, or NULL if it takes none */
    const char *help;
    flag_reader *read;
    size_t offset; /* of the field, in the group's target */
} flag;

typedef struct flag_group {
    const char *title; /* NULL ends a list of groups */
    const flag *flags;
    void *target;
} flag_group;

typedef struct operands {
    char **items;
    int count;
    int status; /* to exit with, if parsing says not to go on */
} operands;

/* Sets the flags' fields, and gathers the rest at the front of argv: at least `least` and at most
 * `most`. False after printing the help or an error. */
bool parse_arguments(const command *self, const flag_group *groups, int argc, char **argv,
                     int least, int most, operands *rest);

/* Readers for common fields. */
flag_reader flag_switch;   /* bool */
flag_reader flag_text;     /* const char *, not empty */
flag_reader flag_number;   /* double, finite */
flag_reader flag_index;    /* int, from 0 */
flag_reader flag_rect;     /* rz_rect */
flag_reader flag_png_mode; /* bool: whether it is portable */

/* For writing others. */
#define flag_needs(error, ...) rz_fail(error, RZ_ERROR_INPUT, __VA_ARGS__)

/* Exactly `count` finite numbers, with one of `separators` between each two. */
bool scan_numbers(const char *text, const char *separators, double *numbers, int count);
bool is_whole(double number, double low, double high);
bool scan_integer(const char *text, int low, int high, int *number, rz_error *error);
bool scan_choice(const char *text, const char *const *names, int *index, rz_error *error);

#endif
