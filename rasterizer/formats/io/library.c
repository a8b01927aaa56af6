#include "formats/io/library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

const rz_library rz_meshopt_library = {"meshopt", "libmeshoptimizer-dev", NAMES(RZ_MESHOPT_FILES),
                                       NAMES("meshopt_decodeVertexBuffer",
                                             "meshopt_decodeIndexBuffer",
                                             "meshopt_decodeIndexSequence", NULL)};

const rz_library rz_draco_library = {"Draco", "libdraco-dev", NAMES(RZ_DRACO_FILES),
                                     NAMES("rz_draco_decode", "rz_draco_read_indices",
                                           "rz_draco_read_attribute", "rz_draco_destroy", NULL)};

const rz_library rz_expat_library = {
    "3MF", "libexpat1-dev", NAMES(RZ_EXPAT_FILES),
    NAMES("XML_ParserCreateNS", "XML_SetUserData", "XML_SetElementHandler",
          "XML_SetStartDoctypeDeclHandler", "XML_Parse", "XML_StopParser", "XML_GetErrorCode",
          "XML_ErrorString", "XML_GetCurrentLineNumber", "XML_ParserFree", NULL)};

const rz_library rz_assimp_helper = {"a format of Assimp's", "libassimp-dev",
                                     NAMES(RZ_ASSIMP_FILES), NULL};

const rz_library rz_glsl_helper = {"GLSL", "glslang-dev", NAMES(RZ_GLSL_FILES), NULL};

static bool check_built(const rz_library *library, const char *name, rz_error *error)
{
    return rz_library_is_built(library) ||
           rz_fail(error, RZ_ERROR_UNSUPPORTED,
                   "%s uses %s, which this build lacks; install %s and build again", name,
                   library->format, library->package);
}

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
    if (!check_built(library, name, error))
        return false;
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

/* The file that this code is mapped from, be it a program, a library or a Python extension. Unlike
 * dladdr's name, it is absolute and has its links followed. */
static bool find_own_file(rz_path *path)
{
    FILE *maps = fopen("/proc/self/maps", "re");
    if (!maps)
        return false;
    uintptr_t here = (uintptr_t)find_own_file;
    const char *name = NULL;
    rz_path line;
    while (!name && fgets(line.text, sizeof line.text, maps)) {
        char *dash;
        if (strtoull(line.text, &dash, 16) <= here && *dash == '-' &&
            here < strtoull(dash + 1, NULL, 16))
            name = strchr(line.text, '/');
    }
    fclose(maps);
    return name && rz_path_try_join("", name, path);
}

bool rz_find_helper(const rz_library *helper, rz_path *path, const char *name, rz_error *error)
{
    static const char origin[] = "$ORIGIN/";
    if (!check_built(helper, name, error))
        return false;
    rz_path own;
    bool has_origin = find_own_file(&own);
    for (const char *const *file = helper->files; *file; file++) {
        bool named = strncmp(*file, origin, strlen(origin)) == 0
                         ? has_origin && rz_path_try_join(own.text, *file + strlen(origin), path)
                         : rz_path_try_join("", *file, path);
        if (named && access(path->text, F_OK) == 0)
            return true;
    }
    return rz_fail(error, RZ_ERROR_UNSUPPORTED,
                   "%s uses %s, whose helper %s is missing; install rasterizer again", name,
                   helper->format, path->text);
}
