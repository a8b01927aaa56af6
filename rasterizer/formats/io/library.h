/* Optional libraries, which are loaded only when a file needs one. */
#ifndef RZ_FORMATS_IO_LIBRARY_H
#define RZ_FORMATS_IO_LIBRARY_H

#include "base/error.h"

typedef struct rz_library {
    const char *format;  /* what it decodes */
    const char *package; /* Debian's name for what a build needs */
    /* Each ends with NULL. The first file that loads is used; a build without it lists none. */
    const char *const *files, *const *symbols;
} rz_library;

extern const rz_library rz_zlib_library, rz_webp_library, rz_meshopt_library, rz_draco_library;
extern const rz_library rz_webp_encoder_library;

/* Fills `functions`, a struct with a pointer for each of the symbols, in their order. The library
 * stays loaded. `name` is the file that needs it, for the message. Safe on any thread. */
bool rz_load_library(const rz_library *library, void *functions, const char *name, rz_error *error);

static inline bool rz_library_is_built(const rz_library *library)
{
    return library->files[0] != NULL;
}

#endif
