/* From the name that one file gives another to a path that may be opened. */
#ifndef RZ_FORMATS_IO_PATHS_H
#define RZ_FORMATS_IO_PATHS_H

#include "formats/io/reader.h"

typedef struct rz_path {
    char text[4096];
} rz_path;

/* `name`, relative to the folder of `referrer`. Fails on a URL, or if it is too long. */
bool rz_path_join(rz_reader *reader, const char *referrer, const char *name, rz_path *path);

/* The same, but it takes a URL for a name, and sets no error. */
bool rz_path_try_join(const char *referrer, const char *name, rz_path *path);

/* `path` with every link followed. Fails if it lies outside the reader's root, whether or
 * not the file exists. */
bool rz_path_confine(rz_reader *reader, const char *path, rz_path *real);

/* What follows the last slash. */
const char *rz_path_base(const char *path);

/* `extension` has no dot and is in lower case; the path's may be in any. */
bool rz_path_has_extension(const char *path, const char *extension);

/* One spelling for every path to the file. Only its folder's links are followed, since the files
 * that it names are found from there. */
void rz_path_canonical(const char *path, rz_path *canonical);

#endif
