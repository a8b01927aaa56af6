/* Keeping an output from replacing an input, whatever path or link leads to it. */
#ifndef RZ_CLI_INPUT_PROTECT_H
#define RZ_CLI_INPUT_PROTECT_H

#include "base/table.h"
#include "cli/input/input.h"

/* Whether writing to `path` would replace a regular file. */
bool would_replace(const char *path);

/* These fail if writing to `path` would replace the one file, or any that the input has read. */
bool protect_file(const char *file, const char *path, rz_error *error);
bool protect_input(const input *in, const char *path, rz_error *error);

/* A run with several inputs gathers their files in a table. */
bool remember_input(rz_table *files, const input *in, rz_error *error);
bool protect_remembered(const rz_table *files, const char *path, rz_error *error);

/* Loads an input only to learn its files. Of a broken one, only its own is known; a pipe is left
 * unread, since it can be read only once. */
bool remember_unopened(rz_table *files, const char *path, const input_flags *flags,
                       rz_error *error);

#endif
