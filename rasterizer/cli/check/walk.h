/* Finding one's way about folders. */
#ifndef RZ_CLI_CHECK_WALK_H
#define RZ_CLI_CHECK_WALK_H

#include <limits.h>

#include "base/error.h"

/* "/", or "" if the folder is empty or ends with one. */
const char *separator_after(const char *folder);

bool join_path(const char *folder, const char *name, char path[PATH_MAX], rz_error *error);

/* In any letter case. */
bool has_extension(const char *path, const char *extension);

/* The absolute path with every link followed, even if its last parts do not exist yet. False if
 * that cannot be known, as through a link that leads nowhere. */
bool resolve_path(const char *path, char real[PATH_MAX]);

/* Whether the path is the folder or below it, once links are followed in both. */
bool lies_within(const char *path, const char *folder);

typedef struct walk {
    /* Called for everything that is not a folder. `name` is its path below the walk's top. */
    bool (*visit)(void *context, const char *path, const char *name, rz_error *error);
    void *context;
    const char *skip; /* a folder not to enter, or NULL */
    const char *root; /* links that leave it are not followed; NULL for anywhere */
} walk;

/* Visits the folder and all below it in the byte order of their names, each folder once. Names
 * that begin with a dot are passed over. */
bool walk_folder(const walk *how, const char *top, rz_error *error);

#endif
