/* Reading the pixels of a picture of either depth. */
#ifndef RZ_COMPARE_RASTER_H
#define RZ_COMPARE_RASTER_H

#include <rasterizer/compare.h>

/* 16 bits hold every 8-bit value exactly: 255 * 257 = 65535. */
enum { RZ_WIDEN = 257, RZ_FULL = 65535 };

/* Red, green, blue and alpha, from 0 to RZ_FULL. */
typedef struct rz_wide_pixel {
    int channel[4];
} rz_wide_pixel;

/* Copies the caller's descriptor, and checks it. */
bool rz_raster_read(rz_raster *ours, const rz_raster *theirs, rz_error *error);

static inline rz_wide_pixel rz_raster_pixel(const rz_raster *raster, int x, int y)
{
    size_t at = 4 * ((size_t)y * raster->width + x);
    if (raster->bits == 16) {
        const uint16_t *p = (const uint16_t *)raster->rgba + at;
        return (rz_wide_pixel){{p[0], p[1], p[2], p[3]}};
    }
    const uint8_t *p = (const uint8_t *)raster->rgba + at;
    return (rz_wide_pixel){{p[0] * RZ_WIDEN, p[1] * RZ_WIDEN, p[2] * RZ_WIDEN, p[3] * RZ_WIDEN}};
}

#endif
