/* The two builds of stb_image_write. Each returns a whole file for free(), or NULL if memory runs
 * out. `channels` is 3 or 4. */
#ifndef RZ_FORMATS_IMAGE_PNG_ENCODERS_H
#define RZ_FORMATS_IMAGE_PNG_ENCODERS_H

#include <string.h>

#include <rasterizer/image.h>

uint8_t *rz_png_portable(const rz_image *image, int channels, size_t *size);

/* Only with RZ_HAVE_ISAL. */
uint8_t *rz_png_fast(const rz_image *image, int channels, int threads, size_t *size);

/* Copies whole pixels, each over the alpha of the last, so it writes 3 * count + 1 bytes. */
static inline void rz_drop_alpha(uint8_t *restrict rgb, const uint8_t *restrict rgba, size_t count)
{
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++)
        memcpy(rgb + 3 * i, rgba + 4 * i, 4);
}

#endif
