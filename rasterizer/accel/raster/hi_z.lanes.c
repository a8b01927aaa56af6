/* Building a tile's Hi-Z from its z-buffer, and testing triangles against it. */
#include <math.h>

#include "accel/raster/raster.h"

/* The least in each of LANES blocks, whose pixels follow each other from `depths` on. */
INLINED floats least_in_blocks(const float *depths)
{
    floats least = splat(INFINITY);
    for (int i = 0; i < RZ_BLOCK_PIXELS; i += 4) {
        vec4 four =
            gather((records){&depths[i], RZ_BLOCK_PIXELS * sizeof *depths, LANE_NUMBERS, 1});
        least = min(least, min(min(four.x, four.y), min(four.z, four.w)));
    }
    return least;
}

void rz_update_hi_z(rz_tile *tile)
{
    enum { ROW_PIXELS = RZ_TILE_BLOCKS * RZ_BLOCK_PIXELS };
    for (int row = 0; row < RZ_TILE_BLOCKS; row++) {
        const float *stored = &tile->z.depth[row * ROW_PIXELS];
        float pixels[ROW_PIXELS]; /* the least of each one's samples */
        for (int i = 0; i < ROW_PIXELS; i += LANES) {
            floats depth = load(&stored[i]);
            for (int sample = 1; sample < tile->samples; sample++)
                depth = min(depth, load(&stored[sample * RZ_PLANE + i]));
            store(&pixels[i], depth);
        }
        for (int first = 0; first < RZ_TILE_BLOCKS; first += LANES)
            store(&tile->hi_z->blocks[row][first],
                  least_in_blocks(&pixels[first * RZ_BLOCK_PIXELS]));
    }
    tile->has_hi_z = true;
    tile->blocks_drawn = 0;
}

void rz_keep_hi_z(rz_tile *tile)
{
    rz_update_hi_z(tile);
    rz_hi_z *hi_z = tile->hi_z;
    for (int row = 0; row < RZ_TILE_CELLS; row++) {
        float(*rows)[RZ_TILE_BLOCKS] = &hi_z->blocks[row * RZ_CELL_BLOCKS];
        float columns[RZ_TILE_BLOCKS];
        for (int x = 0; x < RZ_TILE_BLOCKS; x += LANES)
            store(&columns[x], min(min(load(&rows[0][x]), load(&rows[1][x])),
                                   min(load(&rows[2][x]), load(&rows[3][x]))));
        for (int x = 0; x < RZ_TILE_BLOCKS; x++) {
            float *farthest = &hi_z->cells[row][x / RZ_CELL_BLOCKS];
            *farthest = x % RZ_CELL_BLOCKS == 0 || columns[x] < *farthest ? columns[x] : *farthest;
        }
    }
}

/* Also for a triangle that only grazes the tile, whose bounds may begin or end outside it. */
INLINED ints block_of(ints pixel)
{
    return min_ints(max_ints(pixel, splat_int(0)), splat_int(RZ_TILE - 1)) >> 2;
}

mask rz_find_hidden(const rz_tile *tile, const rz_setups *setup)
{
    ints left = block_of(setup->left), across = block_of(setup->right) - left + 1;
    ints row = block_of(setup->top), bottom = block_of(setup->bottom);
    mask hidden = setup->live & less_ints(across, splat_int(5));
    for (mask goes_on = hidden; any(goes_on); row = min_ints(row + 1, bottom)) {
        vec4 four = gather_at(tile->hi_z, sizeof(float), row * RZ_TILE_BLOCKS + left);
        floats least = four.x;
        least = choose(less_ints(splat_int(1), across), min(least, four.y), least);
        least = choose(less_ints(splat_int(2), across), min(least, four.z), least);
        least = choose(less_ints(splat_int(3), across), min(least, four.w), least);
        hidden &= less(setup->plane.nearest, least);
        goes_on = hidden & less_ints(row, bottom);
    }
    return hidden;
}
