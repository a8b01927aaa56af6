#include "cli/check/golden_folder.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/files/paths.h"
#include "cli/terminal/console.h"

/* A walk from a folder of scenes towards the root. */
typedef struct ascent {
    char here[PATH_MAX];  /* "" for the current folder */
    char below[PATH_MAX]; /* the way back down */
    bool was_typed;       /* `here` is a part of the path that the user gave */
} ascent;

/* Goes up by dropping the last name, and by ".." once there is none. False at the root. */
static bool ascend(ascent *a)
{
    char real[PATH_MAX], below[PATH_MAX];
    size_t length = strlen(a->here);
    while (length > 1 && a->here[length - 1] == '/')
        a->here[--length] = '\0';
    const char *name = rz_path_base(a->here);
    if (name[0] && strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
        if (!join_path(name, a->below, below, NULL))
            return false;
        a->here[name - a->here] = '\0';
    } else {
        if (!realpath(length ? a->here : ".", real) || strcmp(real, "/") == 0 ||
            !join_path(rz_path_base(real), a->below, below, NULL) ||
            !join_path(a->here, "..", real, NULL))
            return false;
        memcpy(a->here, real, sizeof real);
        a->was_typed = false;
    }
    memcpy(a->below, below, sizeof below);
    return true;
}

/* Where the nearest suite above would keep this folder's goldens. One that has none of them yet
 * counts only if the user's own path leads through it. Returns false if there is no such suite. */
static bool find_larger_suite(const suite *s, const char *folder, char path[PATH_MAX])
{
    ascent a = {.was_typed = true};
    char top[PATH_MAX], candidate[PATH_MAX];
    snprintf(a.here, sizeof a.here, "%s", folder);
    path[0] = '\0';
    while (ascend(&a) && join_path(a.here, "golden", top, NULL) &&
           join_path(top, a.below, candidate, NULL)) {
        if (!is_folder(top) || !may_touch_golden(s, candidate))
            continue;
        if (is_folder(candidate) || (a.was_typed && !path[0]))
            memcpy(path, candidate, sizeof candidate);
        if (is_folder(candidate))
            break;
    }
    return path[0] != '\0';
}

/* Many scenes of one folder may be named, and one warning serves them all. */
static bool warn_once(suite *s, const char *own, const char *larger, rz_error *error)
{
    void **said = rz_table_slot(&s->warned_of, own, strlen(own));
    if (!said)
        return rz_fail_memory(error);
    if (!*said)
        warning("this uses the goldens in %s/, but a check of the folder above looks in %s; "
                "give that as --golden to use those",
                own, larger);
    *said = s;
    return true;
}

/* As a still's, or as an animation's. */
static bool has_golden(const char *goldens, const char *name)
{
    char stem[NAME_MAX + 1], path[LONG_PATH];
    if (!name)
        return is_folder(goldens);
    input_stem(name, stem);
    int length = snprintf(path, sizeof path, "%s/%s", goldens, stem);
    if (is_folder(path))
        return true;
    snprintf(path + length, sizeof path - (size_t)length, ".png");
    return access(path, F_OK) == 0;
}

bool find_golden_folder(suite *s, const char *folder, const char *name, const char **found,
                        rz_error *error)
{
    char own[PATH_MAX], larger[PATH_MAX];
    if (!join_path(folder, "golden", own, error))
        return false;
    if (!find_larger_suite(s, folder, larger))
        return keep_text(s, own, found, error);
    if (is_folder(own) ? !has_golden(own, name) && has_golden(larger, name) : is_folder(larger))
        return keep_text(s, larger, found, error);
    /* With goldens of its own and none above, the folder is a suite apart. */
    bool is_apart = is_folder(own) && !is_folder(larger);
    return (is_apart || warn_once(s, own, larger, error)) && keep_text(s, own, found, error);
}
