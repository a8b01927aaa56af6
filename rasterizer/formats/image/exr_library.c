#include "formats/image/exr_library.h"

#include <dlfcn.h>
#include <string.h>

#include "base/memory.h"

#define SYMBOL(name) {"exr_" #name, offsetof(rz_exr_library, name)},

static const struct {
    const char *name;
    size_t offset;
} symbols[] = {RZ_EXR_FUNCTIONS(SYMBOL)};

static bool find_symbols(rz_exr_library *library)
{
    for (size_t i = 0; i < RZ_COUNT(symbols); i++) {
        void *address = dlsym(library->handle, symbols[i].name);
        if (!address)
            return false;
        memcpy((char *)library + symbols[i].offset, &address, sizeof address);
    }
    return true;
}

bool rz_exr_library_open(rz_exr_library *library, const char *file_name, rz_error *error)
{
    library->handle = dlopen(RZ_EXR_SONAME, RTLD_NOW | RTLD_LOCAL);
    if (library->handle && find_symbols(library))
        return true;
    rz_error_set(
        error, RZ_ERROR_UNSUPPORTED,
        "%s needs the OpenEXR library (%s); install the package libopenexr-dev, or convert "
        "the image to .hdr",
        file_name, dlerror());
    if (library->handle)
        rz_exr_library_close(library);
    return false;
}

void rz_exr_library_close(rz_exr_library *library)
{
    dlclose(library->handle);
}
