/* Optional libraries, which are loaded only when a file needs one. */
#ifndef RZ_FORMATS_IO_LIBRARY_H
#define RZ_FORMATS_IO_LIBRARY_H

#include "formats/io/paths.h"

typedef struct rz_library {
    const char *format;  /* what it decodes */
    const char *package; /* Debian's name for what a build needs */
    /* Each ends with NULL. The first file that loads is used; a build without it lists none. */
    const char *const *files, *const *symbols;
} rz_library;

extern const rz_library rz_zlib_library, rz_webp_library, rz_meshopt_library, rz_draco_library;
extern const rz_library rz_expat_library, rz_assimp_helper, rz_glsl_helper;
extern const rz_library rz_webp_encoder_library;

/* Fills `functions`, a struct with a pointer for each of the symbols, in their order. The library
 * stays loaded. `name` is the file that needs it, for the message. Safe on any thread. */
bool rz_load_library(const rz_library *library, void *functions, const char *name, rz_error *error);

/* The first of the files that is there, for a program that is run rather than loaded. As for a
 * library, $ORIGIN is the folder of the file that holds this code. */
bool rz_find_helper(const rz_library *helper, rz_path *path, const char *name, rz_error *error);

static inline bool rz_library_is_built(const rz_library *library)
{
    return library->files[0] != NULL;
}

#endif
