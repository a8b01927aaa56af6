#include "formats/archive/inflate.h"

#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/memory.h"
#include "formats/io/library.h"

enum { GZIP_WINDOW = 16 + MAX_WBITS, RAW_WINDOW = -MAX_WBITS, LONGEST_STEP = 1 << 30 };

typedef struct zlib {
    __typeof__(inflateInit2_) *begin;
    __typeof__(inflate) *inflate;
    __typeof__(inflateReset) *reset;
    __typeof__(inflateEnd) *end;
    __typeof__(crc32_z) *crc;
} zlib;

typedef struct inflater {
    zlib z;
    const rz_packed *packed;
    size_t allowance;
    rz_error *error;
    uint8_t *bytes;
    size_t size, capacity;
} inflater;

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool check_size(const inflater *f, size_t size)
{
    return size <= f->allowance ||
           rz_fail(f->error, RZ_ERROR_LIMIT,
                   "%s unpacks past the limit of %d MB plus %d times the archive's size",
                   f->packed->path, RZ_ARCHIVE_MEGABYTES, RZ_ARCHIVE_GROWTH);
}

static bool resize(inflater *f, size_t capacity)
{
    uint8_t *bytes = realloc(f->bytes, capacity + RZ_SLACK);
    if (!bytes)
        return rz_fail_memory(f->error);
    f->bytes = bytes;
    f->capacity = capacity;
    return true;
}

/* One byte past the allowance is enough to tell that it has been passed. */
static bool make_room(inflater *f)
{
    return f->size < f->capacity ||
           resize(f, least(2 * (f->capacity + f->packed->size) + 4096, f->allowance + 1));
}

static bool fail_stream(const inflater *f, const z_stream *stream, int status)
{
    if (status == Z_MEM_ERROR)
        return rz_fail_memory(f->error);
    return rz_fail(f->error, RZ_ERROR_INPUT, "%s is damaged: %s", f->packed->path,
                   stream->msg ? stream->msg : "its compressed data is cut short");
}

/* A gzip file is any number of members, whose contents are joined. */
static bool run_stream(inflater *f, z_stream *stream)
{
    const uint8_t *end = f->packed->data + f->packed->size;
    while (make_room(f)) {
        stream->avail_in = (uInt)least((size_t)(end - stream->next_in), LONGEST_STEP);
        stream->next_out = f->bytes + f->size;
        stream->avail_out = (uInt)least(f->capacity - f->size, LONGEST_STEP);
        int status = f->z.inflate(stream, Z_NO_FLUSH);
        f->size = (size_t)(stream->next_out - f->bytes);
        if (!check_size(f, f->size))
            return false;
        if (status == Z_STREAM_END) {
            if (f->packed->packing != RZ_PACKING_GZIP || end - stream->next_in < 2 ||
                memcmp(stream->next_in, "\x1f\x8b", 2) != 0)
                return true;
            status = f->z.reset(stream);
        }
        if (status != Z_OK)
            return fail_stream(f, stream, status);
    }
    return false;
}

static bool inflate_all(inflater *f)
{
    z_stream stream = {.next_in = f->packed->data};
    int window = f->packed->packing == RZ_PACKING_GZIP ? GZIP_WINDOW : RAW_WINDOW;
    int status = f->z.begin(&stream, window, ZLIB_VERSION, sizeof stream);
    if (status != Z_OK)
        return fail_stream(f, &stream, status);
    bool ok = run_stream(f, &stream);
    f->z.end(&stream);
    return ok && resize(f, f->size);
}

static bool copy_all(inflater *f)
{
    f->size = f->packed->size;
    if (!resize(f, f->size))
        return false;
    memcpy(f->bytes, f->packed->data, f->size);
    return true;
}

static bool check_crc(const inflater *f)
{
    return f->packed->packing == RZ_PACKING_GZIP ||
           f->z.crc(0, f->bytes, f->size) == f->packed->crc ||
           rz_fail(f->error, RZ_ERROR_INPUT, "%s is damaged: its checksum is wrong",
                   f->packed->path);
}

bool rz_inflate(const rz_packed *packed, size_t *allowance, rz_file *file, rz_error *error)
{
    inflater f = {.packed = packed, .allowance = *allowance, .error = error};
    bool ok = check_size(&f, packed->size) &&
              rz_load_library(&rz_zlib_library, &f.z, packed->path, error) &&
              (packed->packing == RZ_PACKING_STORED ? copy_all(&f) : inflate_all(&f)) &&
              check_crc(&f);
    /* Empty blocks unpack to nothing, but take time whenever a member is read again. */
    *allowance -= least(f.size > packed->size ? f.size : packed->size, *allowance);
    if (!ok) {
        free(f.bytes);
        return false;
    }
    memset(f.bytes + f.size, 0, RZ_SLACK);
    *file = (rz_file){packed->path, f.bytes, f.size, f.bytes, 0};
    return true;
}
