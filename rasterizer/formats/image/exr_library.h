/* OpenEXR's C core, which is loaded only while a file needs it, so that no other run pays for it.
 */
#ifndef RZ_FORMATS_IMAGE_EXR_LIBRARY_H
#define RZ_FORMATS_IMAGE_EXR_LIBRARY_H

#include <openexr.h>

#include "base/error.h"

/* Those that we call, without their prefix exr_. */
#define RZ_EXR_FUNCTIONS(X)             \
    X(start_read)                       \
    X(finish)                           \
    X(get_default_error_message)        \
    X(get_storage)                      \
    X(get_compression)                  \
    X(get_channels)                     \
    X(get_data_window)                  \
    X(get_scanlines_per_chunk)          \
    X(get_tile_sizes)                   \
    X(read_scanline_chunk_info)         \
    X(read_tile_chunk_info)             \
    X(decoding_initialize)              \
    X(decoding_update)                  \
    X(decoding_choose_default_routines) \
    X(decoding_run)                     \
    X(decoding_destroy)

#define RZ_EXR_POINTER(name) __typeof__(exr_##name) *(name);

typedef struct rz_exr_library {
    void *handle;
    RZ_EXR_FUNCTIONS(RZ_EXR_POINTER)
} rz_exr_library;

/* `file_name` is for the message. There is nothing to close after a failure. */
bool rz_exr_library_open(rz_exr_library *library, const char *file_name, rz_error *error);
void rz_exr_library_close(rz_exr_library *library);

#endif
