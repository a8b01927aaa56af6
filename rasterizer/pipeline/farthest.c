/* The coarse levels of the z-buffer: the least depth in each block, and in each cell. Whatever is
 * farther than that is hidden there. */
#include <math.h>

#include "pipeline/frame/occlusion.h"
#include "pipeline/rasterize.h"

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

enum { BLOCKS_ACROSS = RZ_TILE / RZ_BLOCK };

static void lay_out_in_rows(const float *cells, rz_block_depths *to)
{
    const int side = RZ_CELL / RZ_BLOCK;
    for (int y = 0; y < BLOCKS_ACROSS; y++)
        for (int x = 0; x < BLOCKS_ACROSS; x += side)
            memcpy(&to->least[y * BLOCKS_ACROSS + x],
                   &cells[(y / side * RZ_TILE_CELLS + x / side) * RZ_CELL_BLOCKS + y % side * side],
                   sizeof *cells * side);
    memset(&to->least[RZ_TILE_BLOCKS], 0, sizeof *cells * 3);
    to->is_filled = true;
}

/* Also for a triangle that only grazes the tile, whose bounds may begin or end outside it. */
INLINED ints block_of(ints pixel)
{
    return min_ints(max_ints(pixel, splat_int(0)), splat_int(RZ_TILE - 1)) >> 2;
}

mask rz_find_hidden(rz_tile *tile, const rz_setup *setup, rz_block_depths *depths)
{
    if (!depths->is_filled) {
        rz_find_farthest(tile);
        lay_out_in_rows(tile->farthest, depths);
    }
    ints left = block_of(setup->left), across = block_of(setup->right) - left + 1;
    ints row = block_of(setup->top), bottom = block_of(setup->bottom);
    mask hidden = setup->live & less_ints(across, splat_int(5));
    for (mask goes_on = hidden; any(goes_on); row = min_ints(row + 1, bottom)) {
        quad four = gather_at(depths->least, sizeof(float), row * BLOCKS_ACROSS + left);
        floats least = four.x;
        least = choose(less_ints(splat_int(1), across), min(least, four.y), least);
        least = choose(less_ints(splat_int(2), across), min(least, four.z), least);
        least = choose(less_ints(splat_int(3), across), min(least, four.w), least);
        hidden &= less(setup->plane.nearest, least);
        goes_on = hidden & less_ints(row, bottom);
    }
    return hidden;
}
