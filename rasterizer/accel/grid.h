/* How the screen is cut up: into tiles, cells and blocks. */
#ifndef RZ_ACCEL_GRID_H
#define RZ_ACCEL_GRID_H

#include "base/rect.h"
#include "pipeline/state/samples.h"

enum {
    /* A tile's z-buffer stays in cache while it is rasterized and shaded. */
    RZ_TILE_BITS = 6,
    RZ_TILE = 1 << RZ_TILE_BITS,
    RZ_TILE_PIXELS = RZ_TILE * RZ_TILE,

    /* A tile's pixels are stored in blocks of 4x4, so that a vector holds a compact patch. */
    RZ_BLOCK = 4,
    RZ_BLOCK_PIXELS = RZ_BLOCK * RZ_BLOCK,
    RZ_TILE_BLOCKS = RZ_TILE / RZ_BLOCK, /* a side */

    /* A cell is 4x4 blocks: the unit of the coarse coverage and occlusion tests. */
    RZ_CELL_BLOCKS = 4, /* a side */
    RZ_CELL = RZ_CELL_BLOCKS * RZ_BLOCK,
    RZ_TILE_CELLS = RZ_TILE / RZ_CELL, /* a side */

    /* From one sample or channel of a tile to the next. The padding spreads them over the cache. */
    RZ_PLANE = RZ_TILE_PIXELS + RZ_BLOCK_PIXELS,
};

/* Where pixel (x, y) of a tile is stored, and the reverse. They take ints or lanes of them. */
#define RZ_PIXEL_AT(x, y) (((y) >> 2 << 8) + ((x) >> 2 << 4) + (((y)&3) << 2) + ((x)&3))
#define RZ_PIXEL_X(at) (((at) >> 2 & 60) | ((at)&3))
#define RZ_PIXEL_Y(at) (((at) >> 6 & 60) | ((at) >> 2 & 3))
_Static_assert(RZ_TILE == 64 && RZ_BLOCK == 4, "the three macros above are written for these");

/* A tile's hierarchical z-buffer, or Hi-Z: the least depth in each block and each cell. Whatever is
 * farther than that is hidden there. Depths only grow, so it stays safe as it ages.
 * Greene, Kass and Miller, "Hierarchical Z-Buffer Visibility", 1993. */
typedef struct rz_hi_z {
    float blocks[RZ_TILE_BLOCKS][RZ_TILE_BLOCKS];
    float cells[RZ_TILE_CELLS]
               [RZ_TILE_CELLS]; /* also lets a vector be loaded from the last block */
} rz_hi_z;

#endif
