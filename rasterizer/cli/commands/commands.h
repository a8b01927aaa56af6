/* To add a command, define it in a file of its name here, and list it below and in main.c. */
#ifndef RZ_CLI_COMMANDS_COMMANDS_H
#define RZ_CLI_COMMANDS_COMMANDS_H

#include "cli/terminal/command.h"

extern const command render_command, info_command, bench_command, diff_command, check_command,
    trace_command, stages_command;

#endif
