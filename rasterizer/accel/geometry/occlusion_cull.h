/* Occlusion culling: dropping a whole object that the Hi-Z of earlier flushes hides. */
#ifndef RZ_ACCEL_GEOMETRY_OCCLUSION_CULL_H
#define RZ_ACCEL_GEOMETRY_OCCLUSION_CULL_H

#include "accel/work.h"

/* The rectangle is in blocks from the area's top left, ends included, and lies in one cell. */
static inline bool rz_is_hidden_in_cell(const rz_work *work, unsigned left, unsigned right,
                                        unsigned top, unsigned bottom, float nearest)
{
    size_t tile = top / RZ_TILE_BLOCKS * work->tiles_across + left / RZ_TILE_BLOCKS;
    if (!work->zbuffers[tile].depth)
        return false;
    const rz_hi_z *hi_z = &work->hi_z[tile];
    if (hi_z->cells[top % RZ_TILE_BLOCKS / RZ_CELL_BLOCKS][left % RZ_TILE_BLOCKS / RZ_CELL_BLOCKS] >
        nearest)
        return true;
    for (unsigned y = top; y <= bottom; y++)
        for (unsigned x = left; x <= right; x++)
            if (!(hi_z->blocks[y % RZ_TILE_BLOCKS][x % RZ_TILE_BLOCKS] > nearest))
                return false;
    return true;
}

/* True only if every sample that the extent could reach already holds something nearer. */
static inline bool rz_is_hidden(const rz_work *work, const rz_extent *extent)
{
    if (work->flush == 0)
        return false;
    const int last_in_cell = RZ_CELL_BLOCKS - 1;
    int x = extent->pixels.x - work->pass->area.x, y = extent->pixels.y - work->pass->area.y;
    int right = (x + extent->pixels.width - 1) / RZ_BLOCK,
        bottom = (y + extent->pixels.height - 1) / RZ_BLOCK;
    for (int top = y / RZ_BLOCK; top <= bottom; top = (top | last_in_cell) + 1)
        for (int left = x / RZ_BLOCK; left <= right; left = (left | last_in_cell) + 1)
            if (!rz_is_hidden_in_cell(work, left, rz_min_int(left | last_in_cell, right), top,
                                      rz_min_int(top | last_in_cell, bottom), extent->nearest))
                return false;
    return true;
}

#endif
