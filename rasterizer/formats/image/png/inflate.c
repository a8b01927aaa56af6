/* Decoding the commonest PNG files, which goldens are, several times faster than stb_image: ISA-L
 * inflates a band that stays in cache, and each row is unfiltered straight into RGBA. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/image/png/decode.h"
#include "formats/image/png/isal.h"

enum { BAND_BYTES = 256 << 10 };

typedef enum filter { NONE, SUB, UP, AVERAGE, PAETH } filter;

/* A pixel's channels side by side, with room for their sums. Only the first four lanes matter. */
typedef int16_t pixel __attribute__((vector_size(16)));
typedef uint8_t pixel_bytes __attribute__((vector_size(8)));

typedef struct decoder {
    struct inflate_state stream;
    rz_png_chunk chunk; /* the last IDAT that was given to the stream */
    int width, channels;
    uint8_t band[BAND_BYTES + RZ_SLACK];
    uint8_t zeros[4 * RZ_MAX_SIDE + RZ_SLACK]; /* the row above the first */
} decoder;

/* Of 16 bytes, since compilers widen a whole vector's first half in one instruction. */
static inline pixel load(const uint8_t *at)
{
    typedef uint8_t narrow __attribute__((vector_size(16)));
    typedef int16_t wide __attribute__((vector_size(32)));
    narrow bytes;
    memcpy(&bytes, at, sizeof bytes);
    wide all = __builtin_convertvector(bytes, wide);
    return (pixel){all[0], all[1], all[2], all[3], all[4], all[5], all[6], all[7]};
}

static inline void store(uint8_t *at, pixel value)
{
    pixel_bytes bytes = __builtin_convertvector(value, pixel_bytes);
    memcpy(at, &bytes, 4);
}

static inline pixel choose(pixel condition, pixel yes, pixel no)
{
    return no ^ ((yes ^ no) & condition);
}

/* The Paeth predictor: whichever of the three is nearest to left + above - corner (PNG, section
 * 9.4). That is the corner if it lies in the middle third between the other two, and otherwise the
 * one of those that is farther from it. */
static inline pixel paeth(pixel left, pixel above, pixel corner)
{
    pixel low = choose(above > left, left, above), high = left + above - low;
    pixel third = 3 * corner - above - left;
    return choose(third > low, choose(high > third, corner, low), high);
}

/* Inlined, so that each filter has a loop of its own. */
static inline __attribute__((always_inline)) void
unfilter(const decoder *d, filter kind, const uint8_t *in, const uint8_t *last, uint8_t *out)
{
    const pixel opaque = {0, 0, 0, d->channels == 3 ? 255 : 0};
    pixel left = {0}, corner = {0};
    for (size_t x = 0, width = d->width, step = d->channels; x < width; x++) {
        pixel above = load(last + 4 * x), guess = {0};
        if (kind == SUB)
            guess = left;
        else if (kind == UP)
            guess = above;
        else if (kind == AVERAGE)
            guess = (left + above) >> 1;
        else if (kind == PAETH)
            guess = paeth(left, above, corner);
        left = (load(in + step * x) + guess) & 255;
        corner = above;
        store(out + 4 * x, left | opaque);
    }
}

/* Each pixel waits for the one on its left, so the CPU has time for a second row meanwhile. */
static void unfilter_two_paeth_rows(const decoder *d, const uint8_t *in, const uint8_t *last,
                                    uint8_t *out)
{
    const pixel opaque = {0, 0, 0, d->channels == 3 ? 255 : 0};
    size_t width = (size_t)d->width, step = (size_t)d->channels;
    const uint8_t *in_below = in + width * step + 1;
    pixel upper = {0}, lower = {0}, corner = {0};
    for (size_t x = 0; x < width; x++) {
        pixel above = load(last + 4 * x), before = upper;
        upper = (load(in + step * x) + paeth(upper, above, corner)) & 255;
        lower = (load(in_below + step * x) + paeth(lower, upper, before)) & 255;
        corner = above;
        store(out + 4 * x, upper | opaque);
        store(out + 4 * (width + x), lower | opaque);
    }
}

static bool unfilter_row(const decoder *d, const uint8_t *in, const uint8_t *last, uint8_t *out)
{
    switch (in[0]) {
    case NONE:
        unfilter(d, NONE, in + 1, last, out);
        return true;
    case SUB:
        unfilter(d, SUB, in + 1, last, out);
        return true;
    case UP:
        unfilter(d, UP, in + 1, last, out);
        return true;
    case AVERAGE:
        unfilter(d, AVERAGE, in + 1, last, out);
        return true;
    case PAETH:
        unfilter(d, PAETH, in + 1, last, out);
        return true;
    default:
        return false;
    }
}

static bool inflate_some(struct inflate_state *stream)
{
    int result = isal_inflate(stream);
    rz_after_isal();
    return result >= 0;
}

/* Inflates until the band holds `size` bytes or the stream ends. False if it is damaged. */
static bool inflate_band(decoder *d, size_t size)
{
    struct inflate_state *stream = &d->stream;
    stream->next_out = d->band;
    stream->avail_out = (uint32_t)size;
    while (inflate_some(stream)) {
        if (stream->avail_out == 0 || stream->block_state == ISAL_BLOCK_FINISH)
            return true;
        if (stream->avail_in > 0 || !(d->chunk = rz_png_find(d->chunk, "IDAT")).data)
            return false;
        stream->next_in = (uint8_t *)d->chunk.data;
        stream->avail_in = d->chunk.length;
    }
    return false;
}

static bool decode_rows(decoder *d, int height, uint8_t *out)
{
    size_t row_size = 1 + (size_t)d->width * d->channels;
    const uint8_t *last = d->zeros;
    for (size_t left = height; left > 0;) {
        size_t rows = left < BAND_BYTES / row_size ? left : BAND_BYTES / row_size;
        if (!inflate_band(d, rows * row_size) || d->stream.avail_out > 0)
            return false;
        for (size_t i = 0, done; i < rows; i += done, left -= done) {
            const uint8_t *in = d->band + i * row_size;
            done = i + 1 < rows && in[0] == PAETH && in[row_size] == PAETH ? 2 : 1;
            if (done == 2)
                unfilter_two_paeth_rows(d, in + 1, last, out);
            else if (!unfilter_row(d, in, last, out))
                return false;
            out += done * 4 * (size_t)d->width;
            last = out - 4 * (size_t)d->width;
        }
    }
    /* Reading to the end checks the stream's own checksum. */
    return inflate_band(d, BAND_BYTES) && d->stream.block_state == ISAL_BLOCK_FINISH;
}

static bool decode(decoder *d, const rz_png_file *file, const rz_decoded_image *image)
{
    isal_inflate_init(&d->stream);
    d->stream.crc_flag = ISAL_ZLIB;
    d->chunk = file->header;
    d->width = image->width;
    d->channels = file->color_type == RZ_PNG_RGB ? 3 : 4;
    return decode_rows(d, image->height, image->rgba);
}

bool rz_png_inflate(const rz_png_file *file, rz_decoded_image *image, rz_error *error)
{
    decoder *d = calloc(1, sizeof *d);
    image->rgba = rz_allocate((size_t)image->width * image->height, 4);
    bool ok = d && image->rgba;
    if (!ok)
        (void)rz_fail_image_memory(error, file->encoded.name);
    else if (!decode(d, file, image))
        ok = rz_fail(error, RZ_ERROR_INPUT, "%s is damaged: its pixels do not decompress",
                     file->encoded.name);
    free(d);
    return ok;
}
