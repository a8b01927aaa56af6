/* Writing a file so that a failure loses nothing. */
#ifndef RZ_BASE_SAVE_H
#define RZ_BASE_SAVE_H

#include <rasterizer/base.h>

/* Replaces the file whole or not at all, follows links and makes missing folders. A device or a
 * pipe is written to instead. While a temporary file exists, signals to the calling thread wait. */
bool rz_save_file(const char *path, const void *data, size_t size, rz_error *error);

#endif
