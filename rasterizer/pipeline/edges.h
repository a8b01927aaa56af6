/* Rasterizing one triangle, with a pixel in each lane. It is a header so that each of its uses (the
 * z-buffer, masks, blending) is compiled with its own visitor and number of samples. */
#ifndef RZ_PIPELINE_EDGES_H
#define RZ_PIPELINE_EDGES_H

#include <stdlib.h>

#include "pipeline/observe.h"
#include "pipeline/rasterize.h"

/* An edge function in steps of whole pixels: pixel (x, y) of the tile is inside if
 * a x + b y + c >= 0 for its centre, and a x + b y + c + to_sample[s] >= 0 for sample s.
 *
 * In sub-pixels the function needs 46 bits. But whole pixels change it by multiples of 256, so
 * dividing by 256, rounding down, keeps every sign. Across a tile and a cell beyond, a x + b y then
 * stays below 2^22.1 * 2 * 80 < 2^30, so a c beyond 2^30 can be held there, and all fits an int. */
typedef struct edge_function {
    int32_t a, b, c;
    int32_t to_sample[RZ_MAX_SAMPLES];
    int32_t reach; /* the most that it can grow from a block's first pixel to any of its samples */
    ints to_lane;  /* from a vector's first pixel to each of the others */
} edge_function;

typedef struct raster {
    edge_function edges[3];
    rz_depth_plane plane;
    int32_t id;
    int left, right, top, bottom;
    floats x, y; /* of the first vector's pixels, in sub-pixels from the first corner */
} raster;

/* 4x4 blocks, and what is known at the first pixel of each. */
typedef struct cell {
    int32_t edges[3][RZ_CELL_BLOCKS], at[RZ_CELL_BLOCKS];
    float x[RZ_CELL_BLOCKS], y[RZ_CELL_BLOCKS]; /* in sub-pixels */
} cell;

INLINED void set_up_edge(edge_function *e, const rz_setup *setup, int lane, int opposite,
                         int samples)
{
    int from = (opposite + 1) % 3, to = (opposite + 2) % 3;
    int32_t x = LANE(setup->x[from], lane), y = LANE(setup->y[from], lane);
    int32_t a = y - LANE(setup->y[to], lane), b = LANE(setup->x[to], lane) - x;
    int64_t at_centre = (int64_t)a * (RZ_SUBPIXELS / 2 - x) + (int64_t)b * (RZ_SUBPIXELS / 2 - y) -
                        !RZ_IS_TOP_LEFT(a, b);
    int64_t c = at_centre >> RZ_SUBPIXEL_BITS, limit = 1 << 30;

    e->a = a;
    e->b = b;
    e->c = (int32_t)(c < -limit ? -limit : c > limit ? limit : c);
    e->reach = (RZ_BLOCK - 1) * (rz_max_int(a, 0) + rz_max_int(b, 0));
    e->to_lane = a * (lane_numbers() & 3) + b * (lane_numbers() >> 2);
    if (samples > 1)
        e->reach += (abs(a) + abs(b)) / 2 + 1;
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++) {
        int spot = rz_sample_spot(samples, sample);
        int32_t step =
            a * (RZ_SPOT_X(spot) - RZ_SUBPIXELS / 2) + b * (RZ_SPOT_Y(spot) - RZ_SUBPIXELS / 2);
        e->to_sample[sample] =
            ((int32_t)(at_centre & (RZ_SUBPIXELS - 1)) + step) >> RZ_SUBPIXEL_BITS;
    }
}

INLINED void set_up_raster(raster *r, const rz_setup *setup, int lane, int samples)
{
#pragma GCC unroll 3
    for (int opposite = 0; opposite < 3; opposite++)
        set_up_edge(&r->edges[opposite], setup, lane, opposite, samples);
    const rz_depth_plane *plane = &setup->plane;
    r->plane = (rz_depth_plane){splat(LANE(plane->depth, lane)), splat(LANE(plane->per_x, lane)),
                                splat(LANE(plane->per_y, lane)), splat(LANE(plane->nearest, lane))};
    r->id = LANE(setup->id, lane);
    r->left = LANE(setup->left, lane) & -RZ_BLOCK;
    r->top = LANE(setup->top, lane) & -RZ_BLOCK;
    r->right = LANE(setup->right, lane);
    r->bottom = LANE(setup->bottom, lane);
    r->x = to_floats(((lane_numbers() & 3) << RZ_SUBPIXEL_BITS) - LANE(setup->x[0], lane));
    r->y = to_floats((lane_numbers() >> 2 << RZ_SUBPIXEL_BITS) - LANE(setup->y[0], lane));
}

INLINED mask none_negative(ints a, ints b, ints c)
{
    return less_ints(splat_int(-1), a | b | c);
}

/* Tests the vector that begins with pixel `first` of one of a cell's blocks. */
INLINED void rz_cover(const raster *r, const cell *c, int block, int first, int samples,
                      rz_coverage *coverage)
{
    const edge_function *e = r->edges;
    int x = first % RZ_BLOCK, y = first / RZ_BLOCK;
    ints e0 = e[0].to_lane + (e[0].a * x + e[0].b * y) + c->edges[0][block];
    ints e1 = e[1].to_lane + (e[1].a * x + e[1].b * y) + c->edges[1][block];
    ints e2 = e[2].to_lane + (e[2].a * x + e[2].b * y) + c->edges[2][block];
    ints spot = splat_int(RZ_CENTRE);
#pragma GCC unroll 8
    for (int sample = samples - 1; sample >= 0; sample--) {
        int place = rz_sample_spot(samples, sample);
        ints s0 = e0 + e[0].to_sample[sample], s1 = e1 + e[1].to_sample[sample];
        ints s2 = e2 + e[2].to_sample[sample];
        coverage->covered[sample] = none_negative(s0, s1, s2);
        coverage->depth[sample] =
            depth_at(&r->plane, r->x + (float)(x * RZ_SUBPIXELS + RZ_SPOT_X(place)) + c->x[block],
                     r->y + (float)(y * RZ_SUBPIXELS + RZ_SPOT_Y(place)) + c->y[block]);
        spot = choose_ints(coverage->covered[sample], splat_int(place), spot);
    }
    mask has_centre = none_negative(e0, e1, e2);
    coverage->spot =
        samples == 1 ? splat_int(RZ_CENTRE) : choose_ints(has_centre, splat_int(RZ_CENTRE), spot);
    coverage->at = c->at[block] + first;
    coverage->id = r->id;
}

/* A part of a stroke or of a clipped triangle cannot tell alone where the whole is to be shaded. */
static inline ints spot_of_whole(const rz_tile *tile, const rz_screen_triangle *part, int at,
                                 mask covered, ints spot)
{
    if (part->flags & RZ_STROKE)
        return splat_int(RZ_CENTRE);
    const rz_fans *fans = &tile->pass->work->workers[part->flags >> RZ_WORKER_SHIFT].fans;
    for (unsigned rest = lane_bits(covered); rest; rest &= rest - 1) {
        int lane = lowest_bit(rest);
        LANE(spot, lane) =
            rz_fan_spot(fans, part->first_piece, tile->pixels.x + RZ_PIXEL_X(at + lane),
                        tile->pixels.y + RZ_PIXEL_Y(at + lane), tile->samples);
    }
    return spot;
}

INLINED void settle_spot(const rz_tile *tile, const rz_screen_triangle *part, rz_coverage *coverage)
{
    mask off_centre = invert(equal_ints(coverage->spot, splat_int(RZ_CENTRE)));
    if (any(off_centre))
        coverage->spot = spot_of_whole(tile, part, coverage->at, off_centre, coverage->spot);
}

/* The same test one level up, with a block in each lane. Fills in the cell that begins at (x, y),
 * and returns a bit for each block that is in bounds and not wholly outside an edge. */
INLINED unsigned touched_blocks(const raster *r, int x, int y, cell *c)
{
    unsigned touched = 0;
    for (int first = 0; first < RZ_CELL_BLOCKS; first += LANES) {
        int first_x = x + first % 4 * RZ_BLOCK, first_y = y + first / 4 * RZ_BLOCK;
        if (first_y > r->bottom)
            break;
        ints most[3];
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            const edge_function *e = &r->edges[i];
            ints at_block = RZ_BLOCK * e->to_lane + (e->a * first_x + e->b * first_y + e->c);
            store_ints(&c->edges[i][first], at_block);
            most[i] = at_block + e->reach;
        }
        ints block_x = (lane_numbers() & 3) * RZ_BLOCK + first_x,
             block_y = (lane_numbers() & 12) + first_y;
        store_ints(&c->at[first], block_y * RZ_TILE + block_x * RZ_BLOCK);
        store(&c->x[first], to_floats(block_x << RZ_SUBPIXEL_BITS));
        store(&c->y[first], to_floats(block_y << RZ_SUBPIXEL_BITS));
        ints in_bounds =
            (block_x - r->left) | (r->right - block_x) | (block_y - r->top) | (r->bottom - block_y);
        touched |= lane_bits(none_negative(most[0] | in_bounds, most[1], most[2])) << first;
    }
    return touched;
}

/* A bit for each block, of the cell at (x, y), in which everything is nearer than the triangle. */
INLINED unsigned hidden_blocks(const rz_tile *tile, const raster *r, int x, int y)
{
    const float *farthest =
        &tile->farthest[(y / RZ_CELL * RZ_TILE_CELLS + x / RZ_CELL) * RZ_CELL_BLOCKS];
    unsigned hidden = 0;
    for (int first = 0; first < RZ_CELL_BLOCKS; first += LANES)
        hidden |= lane_bits(less(r->plane.nearest, load(&farthest[first]))) << first;
    return hidden;
}

INLINED void visit_blocks(rz_tile *tile, const rz_setup *setup, int lane, const raster *r,
                          const cell *c, unsigned blocks, int samples, rz_visitor *visit,
                          void *context)
{
    bool is_part = samples > 1 && LANE(setup->flags, lane) & (RZ_STROKE | RZ_PIECE);
    for (; blocks; blocks &= blocks - 1)
        for (int first = 0; first < RZ_BLOCK_PIXELS; first += LANES) {
            if (OBSERVER_PASSES(tile, setup, c->at[lowest_bit(blocks)] + first))
                continue;
            rz_coverage coverage;
            rz_cover(r, c, lowest_bit(blocks), first, samples, &coverage);
            if (is_part)
                settle_spot(tile, &setup->triangles[lane], &coverage);
            if (OBSERVER_STOPS(tile, setup, &coverage))
                continue;
            visit(tile, &coverage, samples, context);
        }
}

/* Calls `visit` for each vector of pixels that the triangle in `lane` may be seen in. Returns how
 * many blocks that was, if the triangle is large. */
INLINED int rz_rasterize_triangle(rz_tile *tile, const rz_setup *setup, int lane, int samples,
                                  rz_visitor *visit, void *context)
{
    raster r;
    set_up_raster(&r, setup, lane, samples);
    OBSERVE(tile->pass, rz_observe_edges(tile, setup));

    /* A small triangle fits one cell, placed to suit it. A large one keeps to the tile's own cells,
     * where what is already drawn may hide it. */
    bool is_large = r.right - r.left >= RZ_CELL || r.bottom - r.top >= RZ_CELL;
    int grid = is_large ? -RZ_CELL : -RZ_BLOCK, visited = 0;
    for (int y = r.top & grid; y <= r.bottom; y += RZ_CELL)
        for (int x = r.left & grid; x <= r.right; x += RZ_CELL) {
            unsigned blocks = (1U << RZ_CELL_BLOCKS) - 1;
            if (is_large && tile->knows_farthest && !(blocks &= ~hidden_blocks(tile, &r, x, y)))
                continue;
            cell c;
            blocks &= touched_blocks(&r, x, y, &c);
            visited += __builtin_popcount(blocks);
            visit_blocks(tile, setup, lane, &r, &c, blocks, samples, visit, context);
        }
    return is_large ? visited : 0;
}

#endif
