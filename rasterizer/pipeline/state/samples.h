/* Positions finer than a pixel: the fixed-point grid, and the samples of MSAA. */
#ifndef RZ_PIPELINE_STATE_SAMPLES_H
#define RZ_PIPELINE_STATE_SAMPLES_H

#include <rasterizer/base.h>

enum {
    /* Window coordinates are integers that count 1/256 pixel, from the image's top left. */
    RZ_SUBPIXEL_BITS = 8,
    RZ_SUBPIXELS = 1 << RZ_SUBPIXEL_BITS,
};

/* A position within a pixel fits a byte: sixteenths from its top left, with x in the low half. */
#define RZ_POSITION(x, y) ((y) << 4 | (x))
#define RZ_POSITION_X(position) (((position)&15) << 4) /* in sub-pixels */
#define RZ_POSITION_Y(position) ((position)&0xf0)
enum { RZ_CENTRE = RZ_POSITION(8, 8) };

_Static_assert(RZ_SUBPIXELS == 16 * 16, "a sixteenth of a pixel is 16 sub-pixels");
_Static_assert(RZ_MAX_SAMPLES == 8, "there are patterns of 1, 4 and 8 samples");

/* The standard sample patterns of Direct3D and Vulkan. In each, the samples' x (and y) are evenly
 * spaced across the pixel. */
static inline int rz_sample_position(int samples, int sample)
{
    static const uint8_t four[] = {RZ_POSITION(6, 2), RZ_POSITION(14, 6), RZ_POSITION(2, 10),
                                   RZ_POSITION(10, 14)};
    static const uint8_t eight[] = {RZ_POSITION(9, 5),   RZ_POSITION(7, 11), RZ_POSITION(13, 9),
                                    RZ_POSITION(5, 3),   RZ_POSITION(3, 13), RZ_POSITION(1, 7),
                                    RZ_POSITION(11, 15), RZ_POSITION(15, 1)};
    return samples == 1 ? RZ_CENTRE : samples == 4 ? four[sample & 3] : eight[sample];
}

/* In window coordinates. */
typedef struct rz_subpixel {
    int32_t x, y;
} rz_subpixel;

static inline rz_subpixel rz_subpixel_in(int pixel_x, int pixel_y, int position)
{
    return (rz_subpixel){pixel_x * RZ_SUBPIXELS + RZ_POSITION_X(position),
                         pixel_y * RZ_SUBPIXELS + RZ_POSITION_Y(position)};
}

#endif
