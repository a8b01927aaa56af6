/* Deflated data, through zlib. */
#ifndef RZ_FORMATS_ARCHIVE_INFLATE_H
#define RZ_FORMATS_ARCHIVE_INFLATE_H

#include "formats/io/file.h"

typedef enum rz_packing { RZ_PACKING_STORED, RZ_PACKING_DEFLATE, RZ_PACKING_GZIP } rz_packing;

typedef struct rz_packed {
    const char *path;
    const uint8_t *data;
    size_t size;
    rz_packing packing;
    uint32_t crc; /* of the contents, unless it is gzip, which has its own */
} rz_packed;

enum { RZ_ARCHIVE_MEGABYTES = 256, RZ_ARCHIVE_GROWTH = 32 };

/* How many bytes an archive of this size may unpack to. */
static inline size_t rz_archive_allowance(size_t size)
{
    return ((size_t)RZ_ARCHIVE_MEGABYTES << 20) + RZ_ARCHIVE_GROWTH * size;
}

/* The contents' size is taken from `allowance`, and may not pass it. */
bool rz_inflate(const rz_packed *packed, size_t *allowance, rz_file *file, rz_error *error);

#endif
