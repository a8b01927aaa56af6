#include "cli/compare/encode.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"

uint8_t *encode_diff(const rz_diff *diff, const rz_image *backdrop, int threads, size_t *size,
                     rz_error *error)
{
    rz_image image =
        rz_image_of(diff->width, diff->height, rz_allocate((size_t)diff->width * diff->height, 4));
    rz_png_options options = {.struct_size = sizeof options, .opaque = true, .threads = threads};
    bool drawn = (image.rgba || rz_fail_memory(error)) &&
                 (backdrop ? rz_diff_draw(diff, backdrop, image.rgba, error)
                           : rz_diff_draw_flip(diff, image.rgba, error));
    uint8_t *png = drawn ? rz_png_encode(&image, &options, size, error) : NULL;
    free(image.rgba);
    return png;
}

uint8_t *encode_image(const rz_image *image, int threads, size_t *size, rz_error *error)
{
    size_t count = (size_t)image->width * image->height * 4;
    uint8_t *narrowed = image->bits == 16 ? rz_allocate(count, 1) : NULL;
    for (size_t i = 0; narrowed && i < count; i++)
        narrowed[i] = (uint8_t)((((const uint16_t *)image->rgba)[i] + 128) / 257);
    rz_image narrow =
        rz_image_of(image->width, image->height, image->bits == 16 ? narrowed : image->rgba);
    rz_png_options options = {.struct_size = sizeof options, .threads = threads};
    uint8_t *png =
        narrow.rgba || rz_fail_memory(error) ? rz_png_encode(&narrow, &options, size, error) : NULL;
    free(narrowed);
    return png;
}
