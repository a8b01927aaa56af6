#include "cli/input/protect.h"

#include <string.h>
#include <unistd.h>

#include "base/destination.h"
#include "base/stream.h"
#include "cli/files/paths.h"

typedef struct identity {
    uint64_t device, inode;
} identity;

static bool find_input(const char *path, struct stat *file)
{
    return (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, file) : stat(path, file)) == 0;
}

/* Like stat for a regular file, but as the path will be once its missing folders are made:
 * new/../scene.yaml leads nowhere until then. */
static bool find_output(const char *path, struct stat *file)
{
    char real[PATH_MAX];
    return strcmp(path, "-") != 0 &&
           stat(rz_find_destination(path, real) ? real : path, file) == 0 && S_ISREG(file->st_mode);
}

static bool is_at(const struct stat *file, const char *input_path)
{
    struct stat other;
    return find_input(input_path, &other) && is_same_file(file, &other);
}

static bool fail_as_input(const char *path, rz_error *error)
{
    return rz_fail(error, RZ_ERROR_INPUT,
                   "%s is an input, so it will not be overwritten; choose another output", path);
}

bool would_replace(const char *path)
{
    struct stat target;
    return find_output(path, &target);
}

bool protect_file(const char *file, const char *path, rz_error *error)
{
    struct stat target;
    return !find_output(path, &target) || !is_at(&target, file) || fail_as_input(path, error);
}

bool protect_input(const input *in, const char *path, rz_error *error)
{
    struct stat target;
    if (!find_output(path, &target))
        return true;
    bool clash = is_at(&target, in->path);
    for (size_t i = 0; !clash && i < in->info.input_count; i++)
        clash = is_at(&target, in->info.inputs[i]);
    return !clash || fail_as_input(path, error);
}

static bool remember_file(rz_table *files, const char *path, rz_error *error)
{
    struct stat file;
    return !find_input(path, &file) ||
           rz_table_set(files, &(identity){file.st_dev, file.st_ino}, sizeof(identity), files) ||
           rz_fail_memory(error);
}

bool remember_input(rz_table *files, const input *in, rz_error *error)
{
    for (size_t i = 0; i < in->info.input_count; i++)
        if (!remember_file(files, in->info.inputs[i], error))
            return false;
    return remember_file(files, in->path, error);
}

bool remember_unopened(rz_table *files, const char *path, const input_flags *flags, rz_error *error)
{
    if (strcmp(path, "-") == 0 || rz_is_stream(path))
        return remember_file(files, path, error);
    input in;
    if (!open_input(&in, path, flags, error))
        return error->status != RZ_ERROR_MEMORY && remember_file(files, path, error);
    bool ok = remember_input(files, &in, error);
    close_input(&in);
    return ok;
}

bool protect_remembered(const rz_table *files, const char *path, rz_error *error)
{
    struct stat target;
    return !find_output(path, &target) ||
           !rz_table_find(files, &(identity){target.st_dev, target.st_ino}, sizeof(identity)) ||
           fail_as_input(path, error);
}
