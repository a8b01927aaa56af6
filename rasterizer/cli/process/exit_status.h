/* The program's exit statuses, which are the same for every command. */
#ifndef RZ_CLI_PROCESS_EXIT_STATUS_H
#define RZ_CLI_PROCESS_EXIT_STATUS_H

enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_ERROR = 2 };

#endif
