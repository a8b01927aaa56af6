/* Stands in for inflate.c in a build without zlib. */
#include "formats/archive/inflate.h"
#include "formats/io/library.h"

/* NOLINTNEXTLINE(readability-non-const-parameter) */
bool rz_inflate(const rz_packed *packed, size_t *allowance, rz_file *file, rz_error *error)
{
    (void)allowance;
    (void)file;
    return rz_load_library(&rz_zlib_library, NULL, packed->path, error);
}
