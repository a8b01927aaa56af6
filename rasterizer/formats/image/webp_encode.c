/* Writing WebP files, through libwebp. An animation is the chunks of stills in a container
 * (RFC 9649, "WebP Image Format"); libwebp's own would merge frames that look alike. */
#include "formats/image/webp_encode.h"

#include <stdlib.h>
#include <string.h>

#include "base/image.h"
#include "base/memory.h"
#include "formats/io/library.h"
#include "math/vector.h"

enum {
    MOST_SIDE = 16383,
    LOSSLESS = 100,
    CHUNK_HEADER = 8,
    RIFF_HEADER = 12,
    VP8X_SIZE = 10,
    ANIM_SIZE = 6,
    ANMF_SIZE = 16, /* before the frame's own chunks */
    ANIMATION_HEADER = RIFF_HEADER + CHUNK_HEADER + VP8X_SIZE + CHUNK_HEADER + ANIM_SIZE,
    HAS_ANIMATION = 0x02, /* flags of VP8X */
    HAS_ALPHA = 0x10,
    DO_NOT_BLEND = 0x02, /* a flag of ANMF */
};

typedef struct webp {
    size_t (*lossy)(const uint8_t *rgba, int width, int height, int stride, float quality,
                    uint8_t **file);
    size_t (*lossless)(const uint8_t *rgba, int width, int height, int stride, uint8_t **file);
    void (*release)(void *file);
} webp;

uint8_t *rz_webp_encode(const rz_image *image, int quality, size_t *size, rz_error *error)
{
    rz_image p;
    webp library;
    if (!rz_image_read_for_lossy(&p, image, &quality, error) ||
        !rz_load_library(&rz_webp_encoder_library, &library, "the output", error))
        return NULL;
    if (p.width > MOST_SIDE || p.height > MOST_SIDE) {
        rz_error_set(error, RZ_ERROR_LIMIT, "WebP has a limit of %d pixels a side", MOST_SIDE);
        return NULL;
    }
    uint8_t *theirs = NULL;
    *size = quality == LOSSLESS
                ? library.lossless(p.rgba, p.width, p.height, 4 * p.width, &theirs)
                : library.lossy(p.rgba, p.width, p.height, 4 * p.width, (float)quality, &theirs);
    uint8_t *file = *size > 0 ? rz_allocate(*size, 1) : NULL;
    if (file)
        memcpy(file, theirs, *size);
    else
        rz_error_set(error, RZ_ERROR_MEMORY,
                     "there is not enough memory to encode the WebP, or it is too large");
    library.release(theirs);
    return file;
}

/* Each of these returns the place after what it wrote. */

static uint8_t *put_number(uint8_t *at, size_t value, int bytes)
{
    for (int i = 0; i < bytes; i++, value >>= 8)
        *at++ = (uint8_t)value;
    return at;
}

static uint8_t *put_chunk_header(uint8_t *at, const char name[4], size_t size)
{
    return put_number(mempcpy(at, name, 4), size, 4);
}

static uint8_t *put_dimensions(uint8_t *at, const rz_image *image)
{
    return put_number(put_number(at, (size_t)image->width - 1, 3), (size_t)image->height - 1, 3);
}

static void write_header(const rz_webp_animation *animation, const rz_image *image)
{
    uint8_t *at = put_chunk_header(animation->file, "RIFF", animation->size - CHUNK_HEADER);
    at = put_chunk_header(mempcpy(at, "WEBP", 4), "VP8X", VP8X_SIZE);
    at = put_dimensions(put_number(at, HAS_ANIMATION | HAS_ALPHA, 4), image);
    at = put_chunk_header(at, "ANIM", ANIM_SIZE);
    put_number(at, 0, ANIM_SIZE); /* a clear background, and loops without end */
}

/* In whole milliseconds. Each frame's start is rounded, so that the errors do not add up. */
static size_t duration_of(int frame, double fps)
{
    return (size_t)rz_clamp(round(1000.0 * (frame + 1) / fps) - round(1000.0 * frame / fps), 1,
                            0xffffff);
}

static bool append_frame(rz_webp_animation *animation, const rz_image *image, const uint8_t *chunks,
                         size_t size, rz_error *error)
{
    size_t start = animation->frame_count ? animation->size : ANIMATION_HEADER;
    size_t end = start + CHUNK_HEADER + ANMF_SIZE + size;
    if (end > UINT32_MAX)
        return rz_fail(error, RZ_ERROR_LIMIT, "WebP has a limit of 4 GB a file");
    if (!rz_reserve(animation->file, animation->capacity, end))
        return rz_fail_memory(error);
    uint8_t *at = put_chunk_header(animation->file + start, "ANMF", ANMF_SIZE + size);
    at = put_dimensions(put_number(at, 0, 6), image); /* at the top left */
    at = put_number(at, duration_of(animation->frame_count++, animation->fps), 3);
    memcpy(put_number(at, DO_NOT_BLEND, 1), chunks, size);
    animation->size = end;
    write_header(animation, image);
    return true;
}

bool rz_webp_add_frame(rz_webp_animation *animation, const rz_image *image, int quality,
                       rz_error *error)
{
    size_t size, skipped = RIFF_HEADER;
    uint8_t *still = rz_webp_encode(image, quality, &size, error);
    if (!still)
        return false;
    if (memcmp(still + skipped, "VP8X", 4) == 0)
        skipped += CHUNK_HEADER + VP8X_SIZE;
    bool ok = append_frame(animation, image, still + skipped, size - skipped, error);
    free(still);
    return ok;
}
