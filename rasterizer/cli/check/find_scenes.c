/* From the command line's files and folders to a list of scenes, each with its golden's name. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/destination.h"
#include "base/memory.h"
#include "base/suggest.h"
#include "cli/check/golden_folder.h"
#include "cli/files/paths.h"
#include "cli/files/walk.h"

typedef struct finder {
    suite *suite;
    const char *operand;   /* the one being read */
    golden_folder goldens; /* of that */
    bool alone;
    size_t found;   /* in its folder */
    rz_table paths; /* from each golden's key to its scene's path */
} finder;

static bool has_any_key(const json_t *object, const char *const *keys)
{
    while (*keys && !json_object_get(object, *keys))
        keys++;
    return *keys != NULL;
}

static bool has_misspelt_objects(json_t *object)
{
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        if (rz_nearest_word((const char *[]){"objects", NULL}, json_object_iter_key(at)))
            return true;
    return false;
}

static bool looks_like_a_scene(json_t *document)
{
    static const char *const ours[] = {"objects", "image", "camera", "views", "lights", NULL};
    /* glTF has the first, and what `info` and `trace` print has the others. */
    static const char *const foreign[] = {"asset", "triangles", "fate", "fates", NULL};
    return !has_any_key(document, foreign) &&
           (has_any_key(document, ours) || has_misspelt_objects(document));
}

/* Folders hold other JSON too: glTF models, the results of --json, a package's settings. Whatever
 * cannot be shown to be something else is a scene, so that a broken one is not passed over. */
static bool is_other_json(const char *path, const char *root)
{
    struct stat file, results;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode) ||
        (root && !rz_lies_within(path, root, RZ_REFUSE_DANGLING, NULL)))
        return false;
    if (fstat(STDOUT_FILENO, &results) == 0 && is_same_file(&file, &results))
        return true;
    json_t *document = json_load_file(path, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, NULL);
    bool is_other = document && !looks_like_a_scene(document);
    json_decref(document);
    return is_other;
}

/* The same file may be reached twice. Two files may not share a golden. */
static bool check_twin(const test_case *test, const char *earlier, rz_error *error)
{
    struct stat a, b;
    return strcmp(earlier, test->path) == 0 ||
           (stat(earlier, &a) == 0 && stat(test->path, &b) == 0 && is_same_file(&a, &b)) ||
           rz_fail(error, RZ_ERROR_INPUT, "%s and %s would share the golden %s.png; rename one",
                   earlier, test->path, test->golden);
}

/* `below` is the scene's path below the folder that was given. */
static bool add_scene(finder *f, const char *path, const char *below, rz_error *error)
{
    suite *s = f->suite;
    char stem[NAME_MAX + 1], name[PATH_MAX + NAME_MAX];
    input_stem(below, stem);
    snprintf(name, sizeof name, "%.*s%s", (int)(rz_path_base(below) - below), below, stem);
    test_case test = {.operand = f->operand, .alone = f->alone};
    if (!keep_text(s, path, &test.path, error) ||
        !keep_path(s, f->goldens.path, name, &test.golden, error) ||
        !keep_path(s, f->goldens.key, name, &test.key, error))
        return false;
    const char *earlier = rz_table_find(&f->paths, test.key, strlen(test.key));
    if (earlier)
        return check_twin(&test, earlier, error);
    return (rz_table_set(&f->paths, test.key, strlen(test.key), test.path) ||
            rz_fail_memory(error)) &&
           add_test(s, test, name, error);
}

static bool is_yaml(const char *path)
{
    return rz_path_has_extension(path, "yaml") || rz_path_has_extension(path, "yml");
}

/* Models in a folder are what its scenes use, so they are checked only when named. */
static bool consider_file(void *context, const char *path, const char *below, rz_error *error)
{
    finder *f = context;
    bool is_scene = is_yaml(path) || (rz_path_has_extension(path, "json") &&
                                      !is_other_json(path, f->suite->flags->input.load.root));
    f->found += is_scene;
    return !is_scene || add_scene(f, path, below, error);
}

/* `name` is that of a file given alone, or NULL. A model is never part of a folder's suite. */
static bool place_goldens(finder *f, const char *folder, const char *name, rz_error *error)
{
    suite *s = f->suite;
    char real[PATH_MAX];
    f->goldens.path = s->flags->golden;
    bool is_model = name && !is_yaml(name) && !rz_path_has_extension(name, "json");
    if (!f->goldens.path &&
        !(is_model ? keep_path(s, folder, "golden", &f->goldens.path, error)
                   : find_golden_folder(s, folder, name, &f->goldens.path, error)))
        return false;
    return keep_text(s, rz_find_destination(f->goldens.path, real) ? real : f->goldens.path,
                     &f->goldens.key, error);
}

static bool add_folder(finder *f, const char *folder, rz_error *error)
{
    suite *s = f->suite;
    const char *root = s->flags->input.load.root;
    if (root && !rz_lies_within(folder, root, RZ_REFUSE_DANGLING, NULL))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is outside the root, %s", folder, root);
    if (!place_goldens(f, folder, NULL, error))
        return false;
    if (!rz_reserve(s->folders, s->folder_capacity, s->folder_count + 1))
        return rz_fail_memory(error);
    s->folders[s->folder_count++] = f->goldens;
    walk how = {.visit = consider_file, .context = f, .skip = f->goldens.path, .root = root};
    f->found = 0;
    return walk_folder(&how, folder, error) &&
           (f->found > 0 || rz_fail(error, RZ_ERROR_INPUT,
                                    "there is no scene (.yaml, .yml or .json) in %s", folder));
}

static bool add_operand(finder *f, const char *path, rz_error *error)
{
    if (!path[0] || strcmp(path, "-") == 0)
        return rz_fail(error, RZ_ERROR_INPUT, "a scene needs a file name, to name its golden");
    f->operand = path;
    f->alone = !names_folder(path);
    if (!f->alone)
        return add_folder(f, path, error);
    char folder[PATH_MAX];
    const char *name = rz_path_base(path);
    snprintf(folder, sizeof folder, "%.*s", (int)(name - path), path);
    return place_goldens(f, folder, name, error) && add_scene(f, path, name, error);
}

bool find_scenes(suite *s, rz_error *error)
{
    finder f = {.suite = s};
    bool ok = true;
    for (int i = 0; ok && i < s->operand_count; i++)
        ok = add_operand(&f, s->operands[i], error);
    rz_table_release(&f.paths);
    for (test_case *test = s->tests; ok && test < s->tests + s->test_count; test++)
        ok = rz_table_set(&s->by_key, test->key, strlen(test->key), test) || rz_fail_memory(error);
    return ok;
}
