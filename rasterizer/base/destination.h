/* Where a path leads once its symbolic links are followed. */
#ifndef RZ_BASE_DESTINATION_H
#define RZ_BASE_DESTINATION_H

#include <limits.h>
#include <stdbool.h>

enum { RZ_MAX_LINKS = 40 }; /* in one path, as on Linux */

/* Like realpath, but nothing has to exist: a missing name is taken for a folder or a file that is
 * yet to be made. Returns false with errno set. It allocates nothing. */
bool rz_find_destination(const char *path, char real[PATH_MAX]);

typedef enum rz_link_rule {
    /* For reading: a path that leads nowhere will simply fail to open. */
    RZ_ALLOW_DANGLING,
    /* For writing. Saving makes each missing folder on the way, so a link to something missing, or
     * ".." after a missing name, could make folders anywhere before it ends in the right one. */
    RZ_REFUSE_DANGLING,
} rz_link_rule;

/* Whether the path leads to the folder or below it. `real`, unless NULL, gets its destination. */
bool rz_lies_within(const char *path, const char *folder, rz_link_rule rule, char *real);

#endif
