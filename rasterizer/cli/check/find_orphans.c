/* Goldens that nothing is compared with: their scene is gone, or no longer has that frame. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "cli/check/suite.h"
#include "cli/files/paths.h"
#include "cli/files/walk.h"

typedef struct search {
    suite *suite;
    const char *key;  /* of the folder being searched */
    bool frames_only; /* the rest of the folder may belong to scenes that were not checked */
    rz_table listed;
} search;

/* A scene that did not load may be a still or an animation, so it keeps both kinds of golden. */
static bool has_owner(const suite *s, const char *key)
{
    const test_case *still = rz_table_find(&s->by_key, key, strlen(key) - strlen(".png"));
    if (still && !still->frames)
        return true;
    const char *slash = strrchr(key, '/');
    const test_case *animation =
        slash ? rz_table_find(&s->by_key, key, (size_t)(slash - key)) : NULL;
    int frame = animation ? frame_number(slash + 1, ".png") : -1;
    return frame >= 0 && (!animation->is_loaded || frame < animation->frame_count);
}

static bool consider(search *h, const char *path, const char *key, rz_error *error)
{
    suite *s = h->suite;
    if (has_owner(s, key) || rz_table_find(&h->listed, key, strlen(key)))
        return true;
    const char *kept = rz_arena_text(&s->arena, path, strlen(path));
    if (!kept || !rz_table_set(&h->listed, key, strlen(key), kept) ||
        !rz_reserve(s->orphans, s->orphan_capacity, s->orphan_count + 1))
        return rz_fail_memory(error);
    s->orphans[s->orphan_count++] = kept;
    return true;
}

static bool consider_file(void *context, const char *path, const char *name, rz_error *error)
{
    search *h = context;
    char key[PATH_MAX];
    if (h->frames_only ? frame_number(name, ".png") < 0 : !rz_path_has_extension(name, "png"))
        return true;
    return join_path(h->key, name, key, error) && consider(h, path, key, error);
}

static bool search_folder(search *h, const char *path, const char *key, rz_error *error)
{
    struct stat facts;
    h->key = key;
    walk how = {.visit = consider_file, .context = h, .root = h->suite->flags->input.load.root};
    return stat(path, &facts) != 0 || !S_ISDIR(facts.st_mode) ||
           !may_touch_golden(h->suite, path) || walk_folder(&how, path, error);
}

static bool search_beside(search *h, const test_case *test, rz_error *error)
{
    char path[LONG_PATH], key[LONG_PATH];
    struct stat facts;
    snprintf(path, sizeof path, "%s.png", test->golden);
    snprintf(key, sizeof key, "%s.png", test->key);
    return (lstat(path, &facts) != 0 || consider(h, path, key, error)) &&
           search_folder(h, test->golden, test->key, error);
}

bool find_orphans(suite *s, rz_error *error)
{
    if (s->flags->only) /* the other scenes were not loaded, so their frames are not known */
        return true;
    search h = {.suite = s};
    bool ok = true;
    for (size_t i = 0; ok && i < s->folder_count; i++)
        ok = search_folder(&h, s->folders[i].path, s->folders[i].key, error);
    h.frames_only = true;
    for (size_t i = 0; ok && i < s->test_count; i++)
        ok = !s->tests[i].alone || search_beside(&h, &s->tests[i], error);
    rz_table_release(&h.listed);
    return ok;
}
