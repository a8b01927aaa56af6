/* Keeping an output from replacing an input, whatever path or link leads to it. */
#ifndef RZ_CLI_INPUT_PROTECT_H
#define RZ_CLI_INPUT_PROTECT_H

#include <pthread.h>

#include "base/table.h"
#include "cli/input/input.h"

/* These fail if writing to `path` would replace the one file, or any that the input has read. */
bool protect_file(const char *file, const char *path, rz_error *error);
bool protect_input(const input *in, const char *path, rz_error *error);

/* The files of every input of a run: one input's picture could replace a texture that a later one
 * has yet to read. Any thread may use it. */
typedef struct input_guard {
    const char *const *paths;
    size_t count;
    const input_flags *flags;

    pthread_mutex_t lock;
    rz_table files;  /* by device and inode */
    rz_table loaded; /* the paths of the inputs that guard_input has seen */
    size_t listed;   /* the files of this many inputs, from the first, are all in `files` */
} input_guard;

void start_guard(input_guard *guard, const char *const *paths, size_t count,
                 const input_flags *flags);
void release_guard(input_guard *guard);

/* Adds the files of an input that has just been loaded. Call it before writing its outputs. */
bool guard_input(input_guard *guard, const input *in, rz_error *error);

/* Adds one file that is no scene. Call it before any thread uses the guard. */
bool guard_file(input_guard *guard, const char *path, rz_error *error);

/* Fails if writing to `path` would replace a file of any input. The first time that a file would be
 * replaced, it lists the files of the inputs that are not loaded yet. Of a broken input or a pipe,
 * only its own file can be known. */
bool protect_all_inputs(input_guard *guard, const char *path, rz_error *error);

#endif
