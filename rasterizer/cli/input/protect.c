#include "cli/input/protect.h"

#include <string.h>
#include <unistd.h>

#include "base/destination.h"
#include "base/stream.h"
#include "cli/files/paths.h"
#include "scene/scene.h"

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

static bool remember_scene(rz_table *files, const rz_scene *scene, rz_error *error)
{
    for (size_t i = 0; i < scene->input_count; i++)
        if (!remember_file(files, scene->inputs[i], error))
            return false;
    return true;
}

void start_guard(input_guard *guard, const char *const *paths, size_t count,
                 const input_flags *flags)
{
    *guard = (input_guard){.paths = paths, .count = count, .flags = flags};
    pthread_mutex_init(&guard->lock, NULL);
}

void release_guard(input_guard *guard)
{
    pthread_mutex_destroy(&guard->lock);
    rz_table_release(&guard->files);
    rz_table_release(&guard->loaded);
}

bool guard_input(input_guard *guard, const input *in, rz_error *error)
{
    pthread_mutex_lock(&guard->lock);
    bool ok =
        remember_file(&guard->files, in->path, error) &&
        remember_scene(&guard->files, in->scene, error) &&
        (rz_table_set(&guard->loaded, in->path, strlen(in->path), guard) || rz_fail_memory(error));
    pthread_mutex_unlock(&guard->lock);
    return ok;
}

bool guard_file(input_guard *guard, const char *path, rz_error *error)
{
    return remember_file(&guard->files, path, error);
}

static bool list_files(input_guard *guard, const char *path, rz_error *error)
{
    if (!remember_file(&guard->files, path, error))
        return false;
    if (strcmp(path, "-") == 0 || rz_is_stream(path)) /* it can be read only once */
        return true;
    rz_scene *scene = load_scene(RZ_LOAD_TO_LIST_FILES, path, guard->flags, error);
    if (!scene && error->status != RZ_ERROR_MEMORY)
        scene = load_scene(RZ_LOAD_TO_DRAW, path, guard->flags, error);
    if (!scene) /* a broken input is reported in its own turn */
        return error->status != RZ_ERROR_MEMORY;
    bool ok = remember_scene(&guard->files, scene, error);
    rz_scene_destroy(scene);
    return ok;
}

static bool look_ahead(input_guard *guard, rz_error *error)
{
    for (; guard->listed < guard->count; guard->listed++) {
        const char *path = guard->paths[guard->listed];
        if (!rz_table_find(&guard->loaded, path, strlen(path)) && !list_files(guard, path, error))
            return false;
    }
    return true;
}

bool protect_all_inputs(input_guard *guard, const char *path, rz_error *error)
{
    struct stat target;
    if (!find_output(path, &target))
        return true;
    pthread_mutex_lock(&guard->lock);
    bool ok = look_ahead(guard, error) &&
              (!rz_table_find(&guard->files, &(identity){target.st_dev, target.st_ino},
                              sizeof(identity)) ||
               fail_as_input(path, error));
    pthread_mutex_unlock(&guard->lock);
    return ok;
}
