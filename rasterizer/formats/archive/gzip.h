#ifndef RZ_FORMATS_ARCHIVE_GZIP_H
#define RZ_FORMATS_ARCHIVE_GZIP_H

#include "formats/io/file.h"

/* If the file is compressed with gzip, replaces its contents with what they unpack to. The caller
 * releases the file either way. */
bool rz_unpack_gzip(rz_reader *reader, rz_file *file);

#endif
