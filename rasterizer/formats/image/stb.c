#include "formats/image/stb.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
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

bool rz_stb_recognizes(const rz_encoded_image *file)
{
    return stbi_info_from_memory(file->bytes, (int)file->size, NULL, NULL, NULL);
}

bool rz_stb_read_header(const char *format, const rz_encoded_image *file, rz_decoded_image *image,
                        rz_error *error)
{
    return stbi_info_from_memory(file->bytes, (int)file->size, &image->width, &image->height,
                                 NULL) ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is a damaged or unusual %s image", file->name,
                   format);
}

/* stb does not always give a reason when an allocation fails, so callers clear errno first. */
static bool fail_decoding(const char *format, const rz_encoded_image *file,
                          const rz_decoded_image *image, rz_error *error)
{
    if (!image->rgba && errno == ENOMEM)
        return rz_fail_image_memory(error, file->name);
    return rz_fail(error, RZ_ERROR_INPUT, "%s is a %s image that is damaged or cut short",
                   file->name, format);
}

bool rz_stb_decode_whole(const char *format, const rz_encoded_image *file, rz_decoded_image *image,
                         rz_error *error)
{
    int size = (int)file->size, *width = &image->width, *height = &image->height, channels;
    errno = 0;
    if (image->bits == 16)
        image->rgba = stbi_load_16_from_memory(file->bytes, size, width, height, &channels, 4);
    else
        image->rgba = stbi_load_from_memory(file->bytes, size, width, height, &channels, 4);
    return image->rgba || fail_decoding(format, file, image, error);
}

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

static int source_is_at_end(void *context)
{
    const source *from = context;
    return from->at == from->end;
}

bool rz_stb_decode(const char *format, const rz_encoded_image *file, rz_decoded_image *image,
                   rz_error *error)
{
    static const stbi_io_callbacks callbacks = {read_source, skip_source, source_is_at_end};
    source from = {file->bytes, file->bytes + file->size, false};
    int channels;
    errno = 0;
    image->rgba =
        stbi_load_from_callbacks(&callbacks, &from, &image->width, &image->height, &channels, 4);
    return (image->rgba && !from.overrun) || fail_decoding(format, file, image, error);
}
