#include "cli/files/paths.h"

#include <stdio.h>
#include <string.h>

void input_stem(const char *path, char stem[NAME_MAX + 1])
{
    const char *name = strcmp(path, "-") == 0 ? "stdin" : rz_path_base(path);
    size_t length = strlen(name), dots = strspn(name, ".");
    for (int cuts = rz_path_has_extension(name, "gz") ? 2 : 1; cuts > 0; cuts--) {
        const char *dot = memrchr(name + dots, '.', length - dots);
        length = dot ? (size_t)(dot - name) : length;
    }
    snprintf(stem, NAME_MAX + 1, "%.*s", (int)length, name);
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

bool is_folder(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool names_folder(const char *path)
{
    return path[strlen(path) - 1] == '/' || is_folder(path);
}

bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}
