/* From two folders to a list of pairs. Pictures are paired by their paths, less the extension, so
 * that a student's a.ppm meets the teacher's a.png. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/destination.h"
#include "base/memory.h"
#include "cli/check/suite.h"
#include "cli/files/paths.h"
#include "cli/files/walk.h"

typedef struct entry {
    const char *below; /* its path below its folder */
    const char *name;  /* the same, but a picture's has no extension */
    int side;          /* 0 for a golden, 1 for an actual picture */
} entry;

typedef struct finder {
    suite *suite;
    int side; /* of the folder being searched */
    entry *entries;
    size_t count, capacity;
} finder;

static bool is_picture(const char *path)
{
    static const char *const known[] = {"png", "jpg", "jpeg", "webp", "bmp",
                                        "tga", "ppm", "pgm",  "pnm"};
    for (size_t i = 0; i < RZ_COUNT(known); i++)
        if (rz_path_has_extension(path, known[i]))
            return true;
    return false;
}

static bool consider_file(void *context, const char *path, const char *below, rz_error *error)
{
    finder *f = context;
    if (!is_picture(path) && !rz_path_has_extension(path, "npy"))
        return true;
    size_t length = strlen(below),
           stem = is_picture(path) ? (size_t)(strrchr(below, '.') - below) : length;
    entry found = {rz_arena_text(&f->suite->arena, below, length),
                   rz_arena_text(&f->suite->arena, below, stem), f->side};
    if (!found.below || !found.name || !rz_reserve(f->entries, f->capacity, f->count + 1))
        return rz_fail_memory(error);
    f->entries[f->count++] = found;
    return true;
}

/* Either folder may lie inside the other. */
static bool search(finder *f, int side, rz_error *error)
{
    const suite *s = f->suite;
    const char *folder = s->operands[side];
    f->side = side;
    walk how = {.visit = consider_file, .context = f, .skip = s->operands[1 - side]};
    if (is_folder(folder))
        return walk_folder(&how, folder, error);
    return (side == 0 && s->flags->update) ||
           rz_fail(error, RZ_ERROR_IO, "there is no folder %s%s", folder,
                   side == 0 ? "; --update would make it" : "");
}

static int by_name(const void *first, const void *second)
{
    const entry *a = first, *b = second;
    int order = strcmp(a->name, b->name);
    order = order ? order : strcmp(a->below, b->below);
    return order ? order : a->side - b->side;
}

/* `one` and `other` are the same entry if it has no twin. */
static bool add_pair(suite *s, const entry *one, const entry *other, const char *name,
                     rz_error *error)
{
    const entry *golden = one->side == 0 ? one : other, *actual = one->side == 0 ? other : one;
    test_case test = {.lacks = {golden->side != 0, actual->side != 1}};
    return keep_path(s, s->operands[0], golden->below, &test.golden, error) &&
           keep_path(s, s->operands[1], actual->below, &test.path, error) &&
           add_test(s, test, name, error);
}

/* If one folder has a name in several formats, those files go by their whole names. */
static bool add_namesakes(suite *s, const entry *group, size_t count, rz_error *error)
{
    if (count == 1 || (count == 2 && group[0].side != group[1].side &&
                       is_picture(group[0].below) == is_picture(group[1].below)))
        return add_pair(s, &group[0], &group[count - 1], group->name, error);
    for (size_t i = 0; i < count; i++) {
        const entry *one = &group[i];
        i += i + 1 < count && strcmp(one->below, one[1].below) == 0;
        if (!add_pair(s, one, &group[i], one->below, error))
            return false;
    }
    return true;
}

static bool add_pairs(finder *f, rz_error *error)
{
    suite *s = f->suite;
    if (f->count == 0)
        return rz_fail(error, RZ_ERROR_INPUT, "there is no picture or .npy file in %s or %s",
                       s->operands[0], s->operands[1]);
    qsort(f->entries, f->count, sizeof *f->entries, by_name);
    for (size_t first = 0, end = 0; first < f->count; first = end) {
        while (end < f->count && strcmp(f->entries[end].name, f->entries[first].name) == 0)
            end++;
        if (!add_namesakes(s, &f->entries[first], end - first, error))
            return false;
    }
    return true;
}

/* Pictures left in either folder would be compared by the next run, unless their folder's name
 * begins with a dot. */
static bool place_output(suite *s, rz_error *error)
{
    for (int side = 0; side < 2; side++) {
        const char *folder = s->operands[side];
        if (!rz_lies_within(s->output, folder, RZ_ALLOW_DANGLING, NULL))
            continue;
        if (s->flags->output)
            return rz_fail(error, RZ_ERROR_INPUT,
                           "%s would put pictures among those of %s; give --output another folder",
                           s->output, folder);
        return keep_path(s, s->output, ".diff", &s->output, error);
    }
    return true;
}

/* So that no picture of a failure is left in a golden's place. */
static bool list_goldens(suite *s, rz_error *error)
{
    char real[PATH_MAX];
    for (test_case *test = s->tests; test < s->tests + s->test_count; test++)
        if (rz_find_destination(test->golden, real) && rz_path_has_extension(real, "png") &&
            !rz_table_set(&s->by_key, real, strlen(real) - strlen(".png"), test))
            return rz_fail_memory(error);
    return true;
}

bool find_pairs(suite *s, rz_error *error)
{
    finder f = {.suite = s};
    bool ok = search(&f, 0, error) && search(&f, 1, error) && add_pairs(&f, error) &&
              place_output(s, error) && list_goldens(s, error);
    free(f.entries);
    return ok;
}
