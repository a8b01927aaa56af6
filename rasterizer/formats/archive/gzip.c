#include "formats/archive/gzip.h"

#include <string.h>

#include "formats/archive/inflate.h"

bool rz_unpack_gzip(rz_reader *reader, rz_file *file)
{
    if (memcmp(file->data, "\x1f\x8b\x08", 3) != 0)
        return true;
    rz_packed packed = {file->path, file->data, file->size, RZ_PACKING_GZIP, 0};
    size_t allowance = rz_archive_allowance(file->size);
    rz_file contents;
    if (!rz_inflate(&packed, &allowance, &contents, reader->error))
        return false;
    rz_file_release(file);
    *file = contents;
    return true;
}
