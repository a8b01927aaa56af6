/* WebP images, through libwebp. */
#include <errno.h>

#include "base/memory.h"
#include "formats/image/format.h"
#include "formats/io/library.h"

typedef struct webp {
    int (*get_info)(const uint8_t *data, size_t size, int *width, int *height);
    uint8_t *(*decode_into)(const uint8_t *data, size_t size, uint8_t *rgba, size_t room,
                            int stride);
} webp;

static bool recognize(const rz_encoded_image *file)
{
    return file->size >= 12 && rz_image_starts_with(file, "RIFF") &&
           memcmp(file->bytes + 8, "WEBP", 4) == 0;
}

static bool read_header(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    webp library;
    return rz_load_library(&rz_webp_library, &library, file->name, error) &&
           (library.get_info(file->bytes, file->size, &image->width, &image->height) ||
            rz_fail(error, RZ_ERROR_INPUT, "%s is a WebP image with a damaged header", file->name));
}

/* A lossless image of one colour takes no bits for its pixels. */
static uint64_t least_size(const rz_encoded_image *file, uint64_t pixels)
{
    (void)file;
    (void)pixels;
    return 0;
}

static bool decode(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    webp library;
    if (!rz_load_library(&rz_webp_library, &library, file->name, error))
        return false;
    size_t size = 4 * (size_t)image->width * (size_t)image->height;
    image->rgba = rz_allocate(size, 1);
    if (!image->rgba)
        return rz_fail_image_memory(error, file->name);
    errno = 0;
    if (library.decode_into(file->bytes, file->size, image->rgba, size, 4 * image->width))
        return true;
    if (errno == ENOMEM)
        return rz_fail_image_memory(error, file->name);
    return rz_fail(error, RZ_ERROR_INPUT, "%s is a WebP image that is damaged or animated",
                   file->name);
}

const rz_image_format rz_webp_format = {.name = "WebP",
                                        .recognize = recognize,
                                        .read_header = read_header,
                                        .least_size = least_size,
                                        .decode = decode};
