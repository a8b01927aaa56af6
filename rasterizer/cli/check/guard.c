#include "cli/check/guard.h"

#include <string.h>

#include "base/destination.h"
#include "cli/files/paths.h"
#include "cli/input/protect.h"

void start_guard(guard *g, const suite *s)
{
    *g = (guard){.suite = s};
    pthread_mutex_init(&g->lock, NULL);
}

void release_guard(guard *g)
{
    pthread_mutex_destroy(&g->lock);
    rz_table_release(&g->files);
}

static bool look_ahead(guard *g, rz_error *error)
{
    const suite *s = g->suite;
    for (; g->known < s->scene_count; g->known++)
        if (!remember_unopened(&g->files, s->scenes[g->known].path, &s->flags->input, error))
            return false;
    return true;
}

/* Knowing every scene's files means loading each one twice, so that waits until a file is about to
 * be replaced. */
bool protect_scenes(guard *g, const input *in, const char *path, rz_error *error)
{
    if (!protect_input(in, path, error))
        return false;
    if (g->suite->scene_count == 1 || !would_replace(path))
        return true;
    pthread_mutex_lock(&g->lock);
    bool ok = look_ahead(g, error) && protect_remembered(&g->files, path, error);
    pthread_mutex_unlock(&g->lock);
    return ok;
}

bool protect_goldens(const suite *s, const char *path, rz_error *error)
{
    char real[PATH_MAX];
    if (!rz_find_destination(path, real) || !rz_path_has_extension(real, "png"))
        return true;
    const test_scene *owner = rz_table_find(&s->by_key, real, strlen(real) - strlen(".png"));
    return !owner ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is the golden of %s; give --output another folder",
                   path, owner->path);
}
