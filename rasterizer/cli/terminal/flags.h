/* Command lines, parsed and explained from tables of flags. */
#ifndef RZ_CLI_TERMINAL_FLAGS_H
#define RZ_CLI_TERMINAL_FLAGS_H

#include "cli/terminal/command.h"
#include "cli/terminal/values.h"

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

#endif
