/* Streams: outputs such as pipes and devices, which are written to and never replaced. */
#ifndef RZ_BASE_STREAM_H
#define RZ_BASE_STREAM_H

#include <rasterizer/base.h>

/* Whether the path is a device, a pipe or a name for an open descriptor, such as /dev/stdout. */
bool rz_is_stream(const char *path);

/* Opens one for writing, appending to what it holds; -1 with errno set on failure. */
int rz_open_stream(const char *path);

/* Writes everything, or returns false with errno set. A closed pipe or a limit on the file's size
 * raises no signal. */
bool rz_write_all(int descriptor, const void *data, size_t size);

/* Reports errno as the reason that `path` was not written, and returns false. */
bool rz_fail_to_write(const char *path, rz_error *error);

#endif
