#include "formats/image/image.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "formats/image/jpeg.h"
#include "formats/io/bytes.h"

#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#define STBI_ONLY_BMP
#define STBI_ONLY_TGA
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#ifndef __clang_analyzer__ /* which would report on stb's code as if it were ours */
#define STB_IMAGE_IMPLEMENTATION
#endif
#define STBI_ASSERT(condition) ((void)0)
/* Zeroed, so that a palette or a row that a damaged file leaves out is the same on every run. */
#define STBI_MALLOC(size) calloc(1, size)
#define STBI_REALLOC realloc
#define STBI_FREE free
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image.h>

typedef enum image_kind { PNG, JPEG, BMP, TGA } image_kind;

static const char *const kind_names[] = {"PNG", "JPEG", "BMP", "TGA"};

/* stb reads zeros past the end of a file and calls that success, so its reading is watched. */
typedef struct source {
    const uint8_t *at, *end;
    bool overrun;
} source;

static int read_source(void *context, char *bytes, int wanted)
{
    source *from = context;
    int count = from->end - from->at < wanted ? (int)(from->end - from->at) : wanted;
    from->overrun |= count == 0 && wanted > 0;
    memcpy(bytes, from->at, (size_t)count);
    from->at += count;
    return count;
}

static void skip_source(void *context, int count)
{
    source *from = context;
    from->at = count >= 0 && count < from->end - from->at ? from->at + count : from->end;
}

static int source_is_spent(void *context)
{
    const source *from = context;
    return from->at == from->end;
}

static image_kind kind_of(const uint8_t *bytes, size_t size)
{
    if (size >= 4 && memcmp(bytes, "\x89PNG", 4) == 0)
        return PNG;
    if (size >= 2 && memcmp(bytes, "\xff\xd8", 2) == 0)
        return JPEG;
    return size >= 2 && memcmp(bytes, "BM", 2) == 0 ? BMP : TGA; /* TGA has no signature */
}

/* The fewest bytes that could hold so many pixels. */
static uint64_t least_size(image_kind kind, const uint8_t *bytes, size_t size, uint64_t pixels)
{
    enum { TGA_HEADER = 18, TGA_RUN_LENGTH = 8 };
    switch (kind) {
    case PNG:
        return pixels / 8 / 1032; /* a bit each, at deflate's best ratio */
    case JPEG:
        return pixels / 64 / 8; /* a bit a block */
    case BMP:
        return pixels / 8;
    default:
        if (size < TGA_HEADER || bytes[2] & TGA_RUN_LENGTH)
            return TGA_HEADER + pixels / 128;
        return TGA_HEADER + bytes[0] + pixels * ((bytes[16] + 7U) / 8);
    }
}

static int png_side(const uint8_t *at)
{
    return at[0] > 127 ? INT_MAX : (int)rz_load_big_u32(at);
}

static bool read_header(const uint8_t *bytes, size_t size, const char *name,
                        rz_decoded_image *image, rz_error *error)
{
    image_kind kind = kind_of(bytes, size);
    if (kind == JPEG)
        return rz_read_jpeg(bytes, size, name, false, image, error);
    /* stb would refuse a huge PNG without saying how large it is. */
    if (kind == PNG && size > 24 && memcmp(bytes + 12, "IHDR", 4) == 0) {
        *image = (rz_decoded_image){png_side(bytes + 16), png_side(bytes + 20),
                                    bytes[24] == 16 ? 16 : 8, NULL};
        return true;
    }
    if (!stbi_info_from_memory(bytes, (int)size, &image->width, &image->height, NULL)) {
        if (kind == TGA)
            return rz_fail(error, RZ_ERROR_INPUT, "%s is not a PNG, JPEG, TGA or BMP image", name);
        return rz_fail(error, RZ_ERROR_INPUT, "%s is a damaged or unusual %s image", name,
                       kind_names[kind]);
    }
    if (image->height < 0 && image->height > INT_MIN) /* a BMP that is stored top first */
        image->height = -image->height;
    return true;
}

bool rz_probe_image(const uint8_t *bytes, size_t size, const char *name, rz_decoded_image *image,
                    rz_error *error)
{
    *image = (rz_decoded_image){.bits = 8};
    if (size > INT_MAX)
        return rz_fail(error, RZ_ERROR_LIMIT, "%s is past the limit of 2 GB for an image", name);
    if (!read_header(bytes, size, name, image, error))
        return false;
    int width = image->width, height = image->height;
    if (width > RZ_MAX_SIDE || height > RZ_MAX_SIDE)
        return rz_fail(error, RZ_ERROR_LIMIT, "%s is %dx%d, past the limit of %d pixels a side",
                       name, width, height, RZ_MAX_SIDE);
    if (width <= 0 || height <= 0)
        return rz_fail(error, RZ_ERROR_INPUT, "%s is an image with no pixels", name);
    if (size < least_size(kind_of(bytes, size), bytes, size, (uint64_t)width * (uint64_t)height))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is cut short: %zu bytes cannot hold %dx%d pixels",
                       name, size, width, height);
    return true;
}

/* Copies a PNG without its empty IDAT chunks, or with no `to` only counts what that leaves. */
static size_t drop_empty_data(const uint8_t *bytes, size_t size, uint8_t *to)
{
    enum { SIGNATURE = 8, OVERHEAD = 12 };
    size_t kept = 0;
    for (size_t at = 0, length; at < size; at += length) {
        bool is_chunk = at > 0 && size - at >= 8;
        length = is_chunk ? (size_t)rz_load_big_u32(bytes + at) + OVERHEAD : SIGNATURE;
        length = length < size - at ? length : size - at;
        if (is_chunk && memcmp(bytes + at, "\0\0\0\0IDAT", 8) == 0)
            continue;
        if (to)
            memcpy(to + kept, bytes + at, length);
        kept += length;
    }
    return kept;
}

/* An empty IDAT is valid, but if it comes first stb copies it to a null pointer. */
static void *run_stb_on_png(const uint8_t *bytes, size_t size, rz_decoded_image *image)
{
    int length = (int)drop_empty_data(bytes, size, NULL), channels;
    uint8_t *copy = NULL;
    if ((size_t)length < size) {
        copy = malloc(size);
        if (!copy)
            return NULL;
        drop_empty_data(bytes, size, copy);
        bytes = copy;
    }
    int *width = &image->width, *height = &image->height;
    void *pixels =
        image->bits == 16
            ? (void *)stbi_load_16_from_memory(bytes, length, width, height, &channels, 4)
            : stbi_load_from_memory(bytes, length, width, height, &channels, 4);
    free(copy);
    return pixels;
}

/* Returns the pixels, or NULL. */
static void *run_stb(source *from, image_kind kind, rz_decoded_image *image)
{
    static const stbi_io_callbacks callbacks = {read_source, skip_source, source_is_spent};
    int channels;
    if (kind == PNG)
        return run_stb_on_png(from->at, (size_t)(from->end - from->at), image);
    return stbi_load_from_callbacks(&callbacks, from, &image->width, &image->height, &channels, 4);
}

bool rz_decode_image(const uint8_t *bytes, size_t size, const char *name, rz_decoded_image *image,
                     rz_error *error)
{
    if (!rz_probe_image(bytes, size, name, image, error))
        return false;
    image_kind kind = kind_of(bytes, size);
    if (kind == JPEG)
        return rz_read_jpeg(bytes, size, name, true, image, error);

    source from = {bytes, bytes + size, false};
    errno = 0; /* stb does not always give a reason when an allocation fails */
    image->rgba = run_stb(&from, kind, image);
    if (image->rgba && !from.overrun)
        return true;
    if (!image->rgba && errno == ENOMEM)
        return rz_fail(error, RZ_ERROR_MEMORY, "%s: there is not enough memory for it", name);
    free(image->rgba);
    image->rgba = NULL;
    return rz_fail(error, RZ_ERROR_INPUT, "%s is a %s image that is damaged or cut short", name,
                   kind_names[kind]);
}
