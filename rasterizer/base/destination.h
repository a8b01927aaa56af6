/* Where a path leads. */
#ifndef RZ_BASE_DESTINATION_H
#define RZ_BASE_DESTINATION_H

#include <limits.h>
#include <stdbool.h>

/* Like realpath, but nothing has to exist: a missing name is taken for a folder or a file that is
 * yet to be made. Returns false with errno set. It allocates nothing. */
bool rz_find_destination(const char *path, char real[PATH_MAX]);

#endif
