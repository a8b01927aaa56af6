/* The screen's grids: sub-pixels, samples, blocks and tiles. */
#ifndef RZ_PIPELINE_FRAME_GRID_H
#define RZ_PIPELINE_FRAME_GRID_H

#include "base/rect.h"

enum {
    /* Snapped coordinates count 1/256 pixel. The largest image with the widest line around it
     * spans 2^14 + 2^10 pixels, so they and their differences stay below 2^22.1. */
    RZ_SUBPIXEL_BITS = 8,
    RZ_SUBPIXELS = 1 << RZ_SUBPIXEL_BITS,

    /* A tile's z-buffer stays in cache while it is rasterized and shaded. */
    RZ_TILE_BITS = 6,
    RZ_TILE = 1 << RZ_TILE_BITS,
    RZ_TILE_PIXELS = RZ_TILE * RZ_TILE,

    /* A tile's pixels are stored in blocks of 4x4, so that a vector holds a compact patch. */
    RZ_BLOCK = 4,
    RZ_BLOCK_PIXELS = RZ_BLOCK * RZ_BLOCK,

    /* A cell is 4x4 blocks: the unit of the coarse coverage and occlusion tests. */
    RZ_CELL = RZ_BLOCK * RZ_BLOCK,
    RZ_CELL_BLOCKS = 16,
    RZ_TILE_CELLS = RZ_TILE / RZ_CELL, /* a side */
    RZ_TILE_BLOCKS = RZ_TILE_PIXELS / RZ_BLOCK_PIXELS,

    /* From one sample or channel of a tile to the next. The padding spreads them over the cache. */
    RZ_PLANE = RZ_TILE_PIXELS + RZ_BLOCK_PIXELS,
};

/* Where pixel (x, y) of a tile is stored, and the reverse. They take ints or lanes of them. */
#define RZ_PIXEL_AT(x, y) (((y) >> 2 << 8) + ((x) >> 2 << 4) + (((y)&3) << 2) + ((x)&3))
#define RZ_PIXEL_X(at) (((at) >> 2 & 60) | ((at)&3))
#define RZ_PIXEL_Y(at) (((at) >> 6 & 60) | ((at) >> 2 & 3))

/* A spot is a place in a pixel, in sixteenths from its top left: x in the low four bits, y above.
 */
#define RZ_SPOT(x, y) ((y) << 4 | (x))
#define RZ_SPOT_X(spot) (((spot)&15) << 4) /* in sub-pixels */
#define RZ_SPOT_Y(spot) ((spot)&0xf0)
enum { RZ_CENTRE = RZ_SPOT(8, 8) };

/* The standard patterns. In each, the samples' x (and y) are evenly spaced across the pixel. */
static inline int rz_sample_spot(int samples, int sample)
{
    static const uint8_t four[] = {RZ_SPOT(6, 2), RZ_SPOT(14, 6), RZ_SPOT(2, 10), RZ_SPOT(10, 14)};
    static const uint8_t eight[] = {RZ_SPOT(9, 5),   RZ_SPOT(7, 11), RZ_SPOT(13, 9),
                                    RZ_SPOT(5, 3),   RZ_SPOT(3, 13), RZ_SPOT(1, 7),
                                    RZ_SPOT(11, 15), RZ_SPOT(15, 1)};
    return samples == 1 ? RZ_CENTRE : samples == 4 ? four[sample & 3] : eight[sample];
}

/* The edge a x + b y + c is positive inside. A sample exactly on it belongs to the triangle only if
 * the inside is to the right (a left edge) or straight below (a top edge). Two triangles see their
 * shared edge with opposite signs, so exactly one of them gets the sample. */
#define RZ_IS_TOP_LEFT(a, b) (2 * (a) + ((b) > 0) > 0)

#endif
