/* The occlusion test: a two-level form of Greene, Kass and Miller's hierarchical z-buffer. */
#ifndef RZ_PIPELINE_FRAME_OCCLUSION_H
#define RZ_PIPELINE_FRAME_OCCLUSION_H

#include "pipeline/frame/pass.h"

/* The least depth in each of a tile's cells, in rows, as of the last wave. */
static inline float *rz_farthest_in_tile(const rz_pass *pass, int tile)
{
    return &pass->work->farthest[tile * RZ_TILE_CELLS * RZ_TILE_CELLS];
}

/* The rectangle is in blocks from the area's top left, ends included, and lies in one cell. */
static inline bool rz_is_hidden_in_cell(const rz_pass *pass, unsigned left, unsigned right,
                                        unsigned top, unsigned bottom, float nearest)
{
    const unsigned tile_side = RZ_TILE / RZ_BLOCK, cell_side = RZ_CELL / RZ_BLOCK;
    int tile = (int)(top / tile_side * pass->tiles_across + left / tile_side);
    unsigned cell = top % tile_side / cell_side * RZ_TILE_CELLS + left % tile_side / cell_side;
    if (rz_farthest_in_tile(pass, tile)[cell] > nearest)
        return true;
    if (!pass->work->zbuffers[tile].depth)
        return false;
    const float *blocks =
        &pass->work->block_farthest[tile * RZ_TILE_BLOCKS + cell * RZ_CELL_BLOCKS];
    for (unsigned y = top; y <= bottom; y++)
        for (unsigned x = left; x <= right; x++)
            if (!(blocks[y % cell_side * cell_side + x % cell_side] > nearest))
                return false;
    return true;
}

/* True only if every sample that the extent could reach already holds something nearer. */
static inline bool rz_is_hidden(const rz_pass *pass, const rz_extent *extent)
{
    const int last_in_cell = RZ_CELL / RZ_BLOCK - 1;
    int x = extent->pixels.x - pass->area.x, y = extent->pixels.y - pass->area.y;
    int right = (x + extent->pixels.width - 1) / RZ_BLOCK,
        bottom = (y + extent->pixels.height - 1) / RZ_BLOCK;
    for (int top = y / RZ_BLOCK; top <= bottom; top = (top | last_in_cell) + 1)
        for (int left = x / RZ_BLOCK; left <= right; left = (left | last_in_cell) + 1)
            if (!rz_is_hidden_in_cell(pass, left, rz_min_int(left | last_in_cell, right), top,
                                      rz_min_int(top | last_in_cell, bottom), extent->nearest))
                return false;
    return true;
}

#endif
