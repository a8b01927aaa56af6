/* stb_image_write with ISA-L's deflate and CRC.
 *
 * Given a whole image, stb would filter it into a second one and compress that on one thread.
 * Instead it encodes bands small enough to stay in cache, in parallel, each as a PNG of its own.
 * Their deflate streams are left open and end on a byte, so their IDAT chunks, one after another,
 * make one stream (PNG, third edition, section 10.2; RFC 1950). */

/* The build turns GCC's vectoriser off to keep floats exact. Here there are only bytes. */
#if defined(__OPTIMIZE__) && !defined(__clang__)
#pragma GCC optimize("tree-loop-vectorize", "tree-slp-vectorize")
#endif

#include <pthread.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/pool.h"
#include "formats/image/png/encoders.h"
#include "formats/image/png/isal.h"

enum {
    BAND_BYTES = 192 << 10,
    FILTER_UP = 2,
    ADLER_MODULUS = 65521,
    /* stb's layout: the signature and IHDR, one IDAT, and IEND. */
    IHDR_DATA = 16,
    IHDR_LENGTH = 13,
    HEAD_SIZE = 33,
    CHUNK_OVERHEAD = 12,
};

typedef struct band {
    uint8_t *png;
    int png_size;
    uint32_t adler, length; /* of its filtered rows */
} band;

/* One thread's memory, used again for each band. */
typedef struct workspace {
    struct isal_zstream stream;
    uint8_t level_buffer[ISAL_DEF_LVL1_MEDIUM];
    band *band;
    int context_bytes; /* of the row above the band, which is there only for the filter */
    uint8_t *rgb, *filtered, *deflated;
    size_t room; /* in each of the three */
    bool filtered_is_lent;
} workspace;

typedef struct encoder {
    const rz_image *image;
    int channels, band_rows;
    band *bands;
    workspace *workspaces[RZ_MAX_THREADS];
} encoder;

/* stb's hooks take no context. */
static _Thread_local workspace *current;

/* stb's first request is for the filtered rows. */
static void *lend(size_t size)
{
    if (current->filtered_is_lent || size > current->room)
        return malloc(size);
    current->filtered_is_lent = true;
    return current->filtered;
}

static void take_back(void *memory)
{
    if (memory != current->filtered && memory != current->deflated)
        free(memory);
}

static uint8_t *deflate_band(uint8_t *filtered, int length, int *deflated_length, int quality)
{
    (void)quality;
    workspace *w = current;
    struct isal_zstream *stream = &w->stream;
    isal_deflate_stateless_init(stream);
    stream->level = 1;
    stream->level_buf = w->level_buffer;
    stream->level_buf_size = sizeof w->level_buffer;
    stream->flush = FULL_FLUSH;
    stream->next_in = filtered + w->context_bytes;
    stream->avail_in = w->band->length = length - w->context_bytes;
    w->band->adler = isal_adler32(1, stream->next_in, stream->avail_in);

    static const uint8_t zlib_header[] = {0x78, 0x01};
    size_t header_size = w->context_bytes ? 0 : sizeof zlib_header;
    memcpy(w->deflated, zlib_header, header_size);
    stream->next_out = w->deflated + header_size;
    stream->avail_out = w->room - header_size;
    int result = isal_deflate_stateless(stream);
    rz_after_isal();
    if (result != COMP_OK)
        return NULL;
    *deflated_length = (int)(stream->next_out - w->deflated);
    return w->deflated;
}

#define STBIW_MALLOC(size) lend(size)
#define STBIW_REALLOC(memory, size) NULL /* only stb's own deflate grows a block */
#define STBIW_FREE(memory) take_back(memory)
#define STBIW_ZLIB_COMPRESS deflate_band
#define STBIW_CRC32(data, length) rz_isal_crc(data, length)
#include "formats/image/png/stb.h"

static void fix_filter(void)
{
    stbi_write_force_png_filter = FILTER_UP;
}

static workspace *new_workspace(const encoder *e)
{
    /* Noise does not shrink, and deflate adds a few bytes to each stored block. */
    size_t room = (size_t)(e->band_rows + 1) * (e->image->width * e->channels + 1) + 1024;
    workspace *w = rz_allocate(sizeof *w + 3 * room, 1);
    if (w) {
        memset(&w->stream, 0, sizeof w->stream); /* ISA-L reads more of it than it sets */
        w->room = room;
        w->rgb = (uint8_t *)(w + 1);
        w->filtered = w->rgb + room;
        w->deflated = w->filtered + room;
    }
    return w;
}

static void encode_band(void *context, size_t index, int worker)
{
    encoder *e = context;
    if (!e->workspaces[worker])
        e->workspaces[worker] = new_workspace(e);
    workspace *w = e->workspaces[worker];
    if (!w)
        return;
    int width = e->image->width, top = (int)index * e->band_rows;
    int bottom = top + e->band_rows < e->image->height ? top + e->band_rows : e->image->height;
    if (index > 0)
        top--;
    const uint8_t *pixels = e->image->rgba + (size_t)top * width * 4;
    if (e->channels == 3) {
        rz_drop_alpha(w->rgb, pixels, (size_t)width * (bottom - top));
        pixels = w->rgb;
    }
    w->band = &e->bands[index];
    w->context_bytes = index > 0 ? width * e->channels + 1 : 0;
    w->filtered_is_lent = false;
    current = w;
    w->band->png =
        stbi_write_png_to_mem(pixels, 0, width, bottom - top, e->channels, &w->band->png_size);
    current = NULL;
}

/* The Adler-32 checksum of two runs of bytes, from each one's. The second's sums began at 1 and 0,
 * where they should have begun at the first's. */
static uint32_t join_adler(uint32_t first, uint32_t second, uint32_t second_length)
{
    uint64_t offset = (first & 0xffff) + ADLER_MODULUS - 1;
    uint64_t low = offset + (second & 0xffff);
    uint64_t high = (first >> 16) + (second >> 16) + offset * second_length;
    return (uint32_t)(high % ADLER_MODULUS << 16 | low % ADLER_MODULUS);
}

static void set_height(uint8_t *head, int height)
{
    uint8_t *at = head + IHDR_DATA + 4;
    stbiw__wp32(at, height);
    at = head + IHDR_DATA + IHDR_LENGTH;
    stbiw__wpcrc(&at, IHDR_LENGTH);
}

static const uint8_t last_block[] = {1, 0, 0, 0xff, 0xff}; /* final, stored and empty */
enum { CLOSING_LENGTH = sizeof last_block + 4 };

static uint8_t *close_stream(uint8_t *at, uint32_t adler)
{
    stbiw__wp32(at, CLOSING_LENGTH);
    stbiw__wptag(at, "IDAT");
    at = mempcpy(at, last_block, sizeof last_block);
    stbiw__wp32(at, adler);
    stbiw__wpcrc(&at, CLOSING_LENGTH);
    return at;
}

static size_t idat_size(const band *b)
{
    return b->png_size - HEAD_SIZE - CHUNK_OVERHEAD;
}

static uint8_t *join_bands(const band *bands, size_t count, int height, size_t *size)
{
    *size = HEAD_SIZE + CLOSING_LENGTH + 2 * CHUNK_OVERHEAD;
    for (size_t i = 0; i < count; i++) {
        if (!bands[i].png)
            return NULL;
        *size += idat_size(&bands[i]);
    }
    uint8_t *file = rz_allocate(*size, 1);
    if (!file)
        return NULL;
    uint8_t *at = mempcpy(file, bands->png, HEAD_SIZE);
    set_height(file, height);
    uint32_t adler = 1;
    for (size_t i = 0; i < count; i++) {
        at = mempcpy(at, bands[i].png + HEAD_SIZE, idat_size(&bands[i]));
        adler = join_adler(adler, bands[i].adler, bands[i].length);
    }
    memcpy(close_stream(at, adler), bands->png + bands->png_size - CHUNK_OVERHEAD, CHUNK_OVERHEAD);
    return file;
}

uint8_t *rz_png_fast(const rz_image *image, int channels, int threads, size_t *size)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fix_filter);

    encoder e = {.image = image, .channels = channels};
    e.band_rows = BAND_BYTES / (image->width * channels) + 1;
    size_t count = (image->height - 1) / e.band_rows + 1;
    e.bands = rz_allocate_zeroed(count, sizeof *e.bands);
    if (!e.bands)
        return NULL;
    rz_pool *pool = count > 2 ? rz_pool_create_brief(threads) : NULL;
    rz_pool_run(pool, count, encode_band, &e);
    rz_pool_destroy(pool);
    for (size_t i = 0; i < RZ_MAX_THREADS; i++)
        free(e.workspaces[i]);

    uint8_t *file = join_bands(e.bands, count, image->height, size);
    for (size_t i = 0; i < count; i++)
        free(e.bands[i].png);
    free(e.bands);
    return file;
}
