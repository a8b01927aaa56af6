/* A command of the program. To add one, define it in its own file and list it in main.c. */
#ifndef RZ_CLI_COMMAND_H
#define RZ_CLI_COMMAND_H

enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_ERROR = 2 };

typedef struct command {
    const char *name;
    const char *operands; /* such as "INPUT... [-o OUT]" */
    const char *summary;  /* one line, for the list of commands */
    const char *details;  /* a paragraph for its own --help */
    const char *examples;
    /* Takes the arguments after the command's name, and returns the exit status. */
    int (*run)(int argc, char **argv);
} command;

extern const command render_command, info_command, bench_command, diff_command, check_command,
    trace_command, stages_command;

#endif
