/* Reading the pixels of a picture of either depth. */
#ifndef RZ_COMPARE_WIDE_PIXEL_H
#define RZ_COMPARE_WIDE_PIXEL_H

#include <rasterizer/compare.h>

/* 16 bits hold every 8-bit value exactly: 255 * 257 = 65535. */
enum { RZ_WIDEN = 257, RZ_FULL = 65535 };

/* Two pictures, and the size of the part that both have. */
typedef struct rz_pair {
    const rz_image *a, *b;
    int width, height;
} rz_pair;

/* Red, green, blue and alpha, from 0 to RZ_FULL. */
typedef struct rz_wide_pixel {
    int channel[4];
} rz_wide_pixel;

static inline rz_wide_pixel rz_wide_pixel_at(const rz_image *image, int x, int y)
{
    size_t at = 4 * ((size_t)y * image->width + x);
    if (image->bits == 16) {
        const uint16_t *p = (const uint16_t *)image->rgba + at;
        return (rz_wide_pixel){{p[0], p[1], p[2], p[3]}};
    }
    const uint8_t *p = image->rgba + at;
    return (rz_wide_pixel){{p[0] * RZ_WIDEN, p[1] * RZ_WIDEN, p[2] * RZ_WIDEN, p[3] * RZ_WIDEN}};
}

#endif
