/* The occlusion test: a two-level form of Greene, Kass and Miller's hierarchical z-buffer. */
#ifndef RZ_PIPELINE_FRAME_OCCLUSION_H
#define RZ_PIPELINE_FRAME_OCCLUSION_H

#include "pipeline/frame/pass.h"

/* The least depth in each of a tile's cells, in rows, as of the last wave. */
static inline float *rz_farthest_in_tile(const rz_pass *pass, int tile)
{
    return &pass->work->farthest[tile * RZ_TILE_CELLS * RZ_TILE_CELLS];
}

/* Cells are counted from the area's top left. */
static inline float rz_farthest_in_cell(const rz_pass *pass, unsigned x, unsigned y)
{
    int tile = (int)(y / RZ_TILE_CELLS * pass->tiles_across + x / RZ_TILE_CELLS);
    return rz_farthest_in_tile(pass, tile)[y % RZ_TILE_CELLS * RZ_TILE_CELLS + x % RZ_TILE_CELLS];
}

/* True only if every sample that the extent could reach already holds something nearer. */
static inline bool rz_is_hidden(const rz_pass *pass, const rz_extent *extent)
{
    unsigned left = extent->pixels.x - pass->area.x, top = extent->pixels.y - pass->area.y;
    unsigned right = left + extent->pixels.width - 1, bottom = top + extent->pixels.height - 1;
    for (unsigned y = top / RZ_CELL; y <= bottom / RZ_CELL; y++)
        for (unsigned x = left / RZ_CELL; x <= right / RZ_CELL; x++)
            if (!(rz_farthest_in_cell(pass, x, y) > extent->nearest))
                return false;
    return true;
}

#endif
