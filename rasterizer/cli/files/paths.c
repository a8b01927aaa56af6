#include "cli/files/paths.h"

#include <stdio.h>
#include <string.h>

void input_stem(const char *path, char stem[NAME_MAX + 1])
{
    const char *name = strcmp(path, "-") == 0 ? "stdin" : rz_path_base(path);
    const char *dot = strrchr(name, '.');
    bool is_cut = dot && (size_t)(dot - name) > strspn(name, ".");
    snprintf(stem, NAME_MAX + 1, "%.*s", is_cut ? (int)(dot - name) : NAME_MAX, name);
}

const char *separator_after(const char *folder)
{
    return !folder[0] || folder[strlen(folder) - 1] == '/' ? "" : "/";
}

bool join_path(const char *folder, const char *name, char path[PATH_MAX], rz_error *error)
{
    return snprintf(path, PATH_MAX, "%s%s%s", folder, separator_after(folder), name) < PATH_MAX ||
           rz_fail(error, RZ_ERROR_LIMIT, "a path is too long: %.200s...", path);
}

bool names_folder(const char *path)
{
    struct stat status;
    return path[strlen(path) - 1] == '/' ||
           (strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode));
}

bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}
