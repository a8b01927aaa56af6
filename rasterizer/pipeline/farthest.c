/* The coarse levels of the z-buffer: the least depth in each block, and in each cell. Whatever is
 * farther than that is hidden there. */
#include <math.h>

#include "pipeline/frame/occlusion.h"
#include "pipeline/tile.h"

/* The least in each of LANES groups of 16 floats, from group `first` on. */
INLINED floats least_of_sixteen(const float *values, int first)
{
    floats least = splat(INFINITY);
    for (int i = 0; i < 16; i += 4) {
        quad four =
            gather((records){&values[16 * first + i], 16 * sizeof *values, LANE_NUMBERS, 1});
        least = min(least, min(min(four.x, four.y), min(four.z, four.w)));
    }
    return least;
}

/* Over all samples, for the cell whose first pixel is stored at `at`. Its rows come out side by
 * side, so its blocks are in order. */
static void fold_samples(const rz_tile *tile, int at, float *least)
{
    const int row_length = RZ_CELL * RZ_BLOCK;
    for (int row = 0; row < RZ_CELL / RZ_BLOCK;
         row++, at += RZ_TILE * RZ_BLOCK, least += row_length)
        for (int i = 0; i < row_length; i += LANES) {
            floats depth = load(&tile->z.depth[at + i]);
            for (int sample = 1; sample < tile->samples; sample++)
                depth = min(depth, load(&tile->z.depth[sample * RZ_PLANE + at + i]));
            store(&least[i], depth);
        }
}

void rz_find_farthest(rz_tile *tile)
{
    float *blocks = tile->farthest;
    for (int y = 0; y < RZ_TILE; y += RZ_CELL)
        for (int x = 0; x < RZ_TILE; x += RZ_CELL, blocks += RZ_CELL_BLOCKS) {
            float pixels[RZ_CELL * RZ_CELL];
            fold_samples(tile, RZ_PIXEL_AT(x, y), pixels);
            for (int first = 0; first < RZ_CELL_BLOCKS; first += LANES)
                store(&blocks[first], least_of_sixteen(pixels, first));
        }
    tile->knows_farthest = true;
    tile->blocks_drawn = 0;
}

void rz_note_farthest(rz_tile *tile)
{
    rz_find_farthest(tile);
    float *cells = rz_farthest_in_tile(tile->pass, tile->index);
    for (int first = 0; first < RZ_TILE_CELLS * RZ_TILE_CELLS; first += LANES)
        store(&cells[first], least_of_sixteen(tile->farthest, first));
}
