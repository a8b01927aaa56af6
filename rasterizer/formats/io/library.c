#include "formats/io/library.h"

#include <dlfcn.h>
#include <string.h>

#include "formats/libraries.h"

#define NAMES(...) ((const char *const[]){__VA_ARGS__})

const rz_library rz_zlib_library = {
    "gzip or ZIP", "zlib1g-dev", NAMES(RZ_ZLIB_FILES),
    NAMES("inflateInit2_", "inflate", "inflateReset", "inflateEnd", "crc32_z", NULL)};

const rz_library rz_webp_library = {"WebP", "libwebp-dev", NAMES(RZ_WEBP_FILES),
                                    NAMES("WebPGetInfo", "WebPDecodeRGBAInto", NULL)};

const rz_library rz_webp_encoder_library = {
    "WebP", "libwebp-dev", NAMES(RZ_WEBP_FILES),
    NAMES("WebPEncodeRGBA", "WebPEncodeLosslessRGBA", "WebPFree", NULL)};

const rz_library rz_meshopt_library = {
    "meshopt", "libmeshoptimizer-dev", NAMES(RZ_MESHOPT_FILES),
    NAMES("meshopt_decodeVertexBuffer", "meshopt_decodeIndexBuffer", "meshopt_decodeIndexSequence",
          "meshopt_decodeFilterOct", "meshopt_decodeFilterQuat", "meshopt_decodeFilterExp", NULL)};

const rz_library rz_draco_library = {"Draco", "libdraco-dev", NAMES(RZ_DRACO_FILES),
                                     NAMES("rz_draco_decode", "rz_draco_read_indices",
                                           "rz_draco_read_attribute", "rz_draco_destroy", NULL)};

static bool find_symbols(void *handle, const char *const *symbols, void *functions)
{
    for (size_t i = 0; symbols[i]; i++) {
        void *address = dlsym(handle, symbols[i]);
        if (!address)
            return false;
        memcpy((char *)functions + i * sizeof address, &address, sizeof address);
    }
    return true;
}

bool rz_load_library(const rz_library *library, void *functions, const char *name, rz_error *error)
{
    if (!rz_library_is_built(library))
        return rz_fail(error, RZ_ERROR_UNSUPPORTED,
                       "%s uses %s, which this build lacks; install %s and build again", name,
                       library->format, library->package);
    void *handle = NULL;
    for (const char *const *file = library->files; !handle && *file; file++)
        handle = dlopen(*file, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    bool found = handle && find_symbols(handle, library->symbols, functions);
    if (!found)
        rz_error_set(error, RZ_ERROR_UNSUPPORTED,
                     "%s uses %s, whose library cannot be loaded (%s); install the package %s",
                     name, library->format, dlerror(), library->package);
    if (handle)
        dlclose(handle);
    return found;
}
