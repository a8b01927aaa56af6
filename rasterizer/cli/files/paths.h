/* Taking paths apart and joining them. */
#ifndef RZ_CLI_FILES_PATHS_H
#define RZ_CLI_FILES_PATHS_H

#include <limits.h>
#include <sys/stat.h>

#include "base/error.h"
#include "formats/io/paths.h"

/* The input's file name without its folder or extension, or both extensions of scan.ply.gz. */
void input_stem(const char *path, char stem[NAME_MAX + 1]);

/* "/", or "" if the folder is empty or ends with one. */
const char *separator_after(const char *folder);

bool join_path(const char *folder, const char *name, char path[PATH_MAX], rz_error *error);

bool is_folder(const char *path);

/* Whether the path ends in a slash, or is a folder already. */
bool names_folder(const char *path);

bool is_same_file(const struct stat *a, const struct stat *b);

#endif
