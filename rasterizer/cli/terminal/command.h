/* A command of the program: its help text and its entry point. */
#ifndef RZ_CLI_TERMINAL_COMMAND_H
#define RZ_CLI_TERMINAL_COMMAND_H

#include "cli/process/exit_status.h"

typedef struct command {
    const char *name;
    const char *operands; /* such as "INPUT... [-o OUT]" */
    const char *summary;  /* one line, for the list of commands */
    const char *details;  /* a paragraph for its own --help */
    const char *examples;
    /* Takes the arguments after the command's name, and returns the exit status. */
    int (*run)(int argc, char **argv);
} command;

#endif
