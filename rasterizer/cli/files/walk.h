/* Visiting every file in a folder. */
#ifndef RZ_CLI_FILES_WALK_H
#define RZ_CLI_FILES_WALK_H

#include "base/error.h"

typedef struct walk {
    /* Called for everything that is not a folder. `name` is its path below the walk's top. */
    bool (*visit)(void *context, const char *path, const char *name, rz_error *error);
    void *context;
    bool visits_unreadable; /* a folder that cannot be listed is visited, rather than an error */
    const char *skip;       /* a folder not to enter, or NULL */
    const char *root;       /* links that leave it are not followed; NULL for anywhere */
} walk;

/* Visits the folder and all below it in the byte order of their names, each folder once. Names
 * that begin with a dot are passed over. */
bool walk_folder(const walk *how, const char *top, rz_error *error);

#endif
