#include "base/descriptor.h"

#include <string.h>

#include "base/error.h"

enum { LARGEST_PLAUSIBLE = 4096 };

static size_t declared_size(const void *descriptor)
{
    size_t size;
    memcpy(&size, descriptor, sizeof size);
    return size;
}

bool rz_descriptor_read(void *ours, size_t size, const void *theirs, const char *type,
                        rz_error *error)
{
    memset(ours, 0, size);
    if (!theirs)
        return true;
    size_t declared = declared_size(theirs);
    if (declared < sizeof(size_t) || declared > LARGEST_PLAUSIBLE)
        return rz_fail(error, RZ_ERROR_INPUT, "set struct_size to sizeof(%s)", type);
    for (size_t i = size; i < declared; i++)
        if (((const char *)theirs)[i])
            return rz_fail(error, RZ_ERROR_UNSUPPORTED,
                           "this %s uses fields that are newer than rasterizer %s", type,
                           rz_version());
    memcpy(ours, theirs, declared < size ? declared : size);
    return true;
}

void rz_descriptor_write(void *theirs, const void *ours, size_t size)
{
    size_t declared = declared_size(theirs);
    if (declared > sizeof(size_t))
        memcpy((char *)theirs + sizeof(size_t), (const char *)ours + sizeof(size_t),
               (declared < size ? declared : size) - sizeof(size_t));
}
