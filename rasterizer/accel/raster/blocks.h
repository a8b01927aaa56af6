/* Rasterizing one triangle with a pixel in each lane, coarse to fine: cells, then patches, then
 * samples. It is a header so that each of its uses (the z-buffer, masks, blending) is compiled with
 * its own visitor and number of samples. */
#ifndef RZ_ACCEL_RASTER_BLOCKS_H
#define RZ_ACCEL_RASTER_BLOCKS_H

#include "accel/raster/raster.h"
#include "pipeline/raster/centroid.h"

enum { CELL_PATCHES = RZ_CELL * RZ_CELL / LANES };

/* One triangle's rz_edge_function, the same in every lane. */
typedef struct edge_function {
    ints a, b, c, outside[RZ_MAX_SAMPLES], rise, fall;
    ints to_lane;  /* from a vector's first pixel to each of the others */
    ints to_patch; /* the same for a vector of patches */
} edge_function;

typedef struct raster {
    edge_function edges[3];
    rz_depth_plane plane;
    int32_t id;
    int left, right, top, bottom;
    floats x, y; /* of the first vector's pixels, in sub-pixels from the first corner */
} raster;

/* 16x16 pixels, as rows of four patches, and what is known at the first pixel of each. */
typedef struct cell {
    int32_t edges[3][CELL_PATCHES], at[CELL_PATCHES];
    float x[CELL_PATCHES], y[CELL_PATCHES]; /* in sub-pixels */
    uint64_t touched, filled; /* a bit for each patch that it may cover, and covers wholly */
} cell;

INLINED void take_edge(edge_function *e, const rz_edge_function *from, int lane, int samples)
{
    e->a = splat_int(LANE(from->a, lane));
    e->b = splat_int(LANE(from->b, lane));
    e->c = splat_int(LANE(from->c, lane));
    e->rise = splat_int(LANE(from->rise, lane));
    e->fall = splat_int(LANE(from->fall, lane));
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++)
        e->outside[sample] = splat_int(LANE(from->outside[sample], lane));
    ints across = e->a * (lane_numbers() & 3), down = e->b * (lane_numbers() >> 2);
    e->to_lane = across + down;
    e->to_patch = RZ_BLOCK * across + PATCH_ROWS * down;
}

INLINED void take_triangle(raster *r, const rz_setups *setup, const rz_edge_function edges[3],
                           int lane, int samples)
{
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        take_edge(&r->edges[i], &edges[i], lane, samples);
    const rz_depth_plane *plane = &setup->plane;
    r->plane = (rz_depth_plane){splat(LANE(plane->depth, lane)), splat(LANE(plane->ddx, lane)),
                                splat(LANE(plane->ddy, lane)), splat(LANE(plane->nearest, lane))};
    r->id = LANE(setup->id, lane);
    r->left = LANE(setup->left, lane) & -RZ_BLOCK;
    r->top = LANE(setup->top, lane) & -PATCH_ROWS;
    r->right = LANE(setup->right, lane);
    r->bottom = LANE(setup->bottom, lane);
    r->x = to_floats(((lane_numbers() & 3) << RZ_SUBPIXEL_BITS) - LANE(setup->x[0], lane));
    r->y = to_floats((lane_numbers() >> 2 << RZ_SUBPIXEL_BITS) - LANE(setup->y[0], lane));
}

INLINED mask none_negative(ints a, ints b, ints c)
{
    return less_ints(splat_int(-1), a | b | c);
}

/* Tests one of a cell's patches. A filled patch needs only its depths. */
INLINED void cover_patch(const raster *r, const cell *c, int patch, bool is_filled, int samples,
                         rz_coverage *coverage)
{
    const edge_function *e = r->edges;
    ints e0 = e[0].to_lane + c->edges[0][patch];
    ints e1 = e[1].to_lane + c->edges[1][patch];
    ints e2 = e[2].to_lane + c->edges[2][patch];
    floats x = r->x + c->x[patch], y = r->y + c->y[patch];
    mask has_centre = is_filled ? first_lanes(LANES) : none_negative(e0, e1, e2);
    ints centroid = splat_int(RZ_CENTRE);
#pragma GCC unroll 8
    for (int sample = samples - 1; sample >= 0; sample--) {
        int position = rz_sample_position(samples, sample);
        coverage->covered[sample] = is_filled || samples == 1
                                        ? has_centre
                                        : less_ints(e[0].outside[sample], e0) &
                                              less_ints(e[1].outside[sample], e1) &
                                              less_ints(e[2].outside[sample], e2);
        coverage->depth[sample] = depth_at(&r->plane, x + (float)RZ_POSITION_X(position),
                                           y + (float)RZ_POSITION_Y(position));
        centroid = choose_ints(coverage->covered[sample], splat_int(position), centroid);
    }
    coverage->centroid = is_filled || samples == 1
                             ? splat_int(RZ_CENTRE)
                             : choose_ints(has_centre, splat_int(RZ_CENTRE), centroid);
    coverage->at = c->at[patch];
    coverage->id = r->id;
}

/* A part of a stroke or of a clipped triangle cannot tell alone where the whole is to be shaded. */
static inline ints centroid_of_whole(const rz_tile *tile, const rz_screen_triangle *part, int at,
                                     mask covered, ints centroid)
{
    if (part->flags & RZ_STROKE)
        return splat_int(RZ_CENTRE);
    const rz_fans *fans = &tile->work->workers[part->flags >> RZ_WORKER_SHIFT].fans;
    for (unsigned rest = lane_bits(covered); rest; rest &= rest - 1) {
        int lane = lowest_bit(rest);
        LANE(centroid, lane) = rz_centroid(part, fans, tile->pixels.x + RZ_PIXEL_X(at + lane),
                                           tile->pixels.y + RZ_PIXEL_Y(at + lane), tile->samples);
    }
    return centroid;
}

INLINED void settle_centroid(const rz_tile *tile, const rz_screen_triangle *part,
                             rz_coverage *coverage)
{
    mask off_centre = invert(equal_ints(coverage->centroid, splat_int(RZ_CENTRE)));
    if (any(off_centre))
        coverage->centroid =
            centroid_of_whole(tile, part, coverage->at, off_centre, coverage->centroid);
}

/* The same test one level up, with a patch in each lane, for the cell that begins with the block
 * at (x, y). */
INLINED void find_patches(const raster *r, int x, int y, bool finds_filled, cell *c)
{
    ints lane_x = (lane_numbers() & 3) * RZ_BLOCK, lane_y = (lane_numbers() >> 2) * PATCH_ROWS;
    ints at_cell[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        at_cell[i] = r->edges[i].to_patch + r->edges[i].c + r->edges[i].a * x + r->edges[i].b * y;
    c->touched = c->filled = 0;
#pragma GCC unroll 4
    for (int first = 0; first < CELL_PATCHES; first += LANES) {
        int across = first % 4 * RZ_BLOCK, down = first / 4 * PATCH_ROWS;
        if (y + down > r->bottom)
            break;
        ints most[3], least[3];
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            const edge_function *e = &r->edges[i];
            ints at_patch = at_cell[i] + e->a * across + e->b * down;
            store_ints(&c->edges[i][first], at_patch);
            most[i] = at_patch + e->rise;
            least[i] = at_patch + e->fall;
        }
        ints patch_x = splat_int(x) + (lane_x + across), patch_y = splat_int(y) + (lane_y + down);
        store_ints(&c->at[first],
                   RZ_PIXEL_AT(lane_x + across, lane_y + down) + (y * RZ_TILE + x * RZ_BLOCK));
        store(&c->x[first], to_floats(patch_x << RZ_SUBPIXEL_BITS));
        store(&c->y[first], to_floats(patch_y << RZ_SUBPIXEL_BITS));
        ints in_bounds =
            (patch_x - r->left) | (r->right - patch_x) | (patch_y - r->top) | (r->bottom - patch_y);
        c->touched |= (uint64_t)lane_bits(none_negative(most[0] | in_bounds, most[1], most[2]))
                      << first;
        if (finds_filled)
            c->filled |= (uint64_t)lane_bits(none_negative(least[0], least[1], least[2])) << first;
    }
}

/* A bit for each patch, of the cell at (x, y), in whose block something may be farther than the
 * triangle. */
INLINED uint64_t unhidden_patches(const rz_tile *tile, const raster *r, int x, int y)
{
    uint64_t patches = 0;
#pragma GCC unroll 4
    for (int row = 0; row < RZ_CELL_BLOCKS; row++) {
        floats farthest = load(&tile->hi_z->blocks[y / RZ_BLOCK + row][x / RZ_BLOCK]);
        uint64_t unhidden = ~lane_bits(less(r->plane.nearest, farthest)) & 15;
        for (int top = row * RZ_BLOCK; top < (row + 1) * RZ_BLOCK; top += PATCH_ROWS)
            patches |= unhidden << top / PATCH_ROWS * RZ_CELL_BLOCKS;
    }
    return patches;
}

INLINED void visit_patches(rz_tile *tile, const rz_setups *setup, int lane, const raster *r,
                           const cell *c, uint64_t patches, bool are_filled, int samples,
                           rz_visitor *visit, void *context)
{
    bool is_part = samples > 1 && !are_filled && LANE(setup->flags, lane) & (RZ_STROKE | RZ_PIECE);
    for (; patches; patches &= patches - 1) {
        rz_coverage coverage;
        cover_patch(r, c, lowest_bit(patches), are_filled, samples, &coverage);
        if (is_part)
            settle_centroid(tile, &setup->triangles[lane], &coverage);
        visit(tile, &coverage, samples, context);
    }
}

/* Calls `visit` for each vector of pixels that the triangle in `lane` may be seen in. Returns how
 * many blocks' worth that was, if the triangle is large. */
INLINED int rasterize_blocks(rz_tile *tile, const rz_setups *setup, const rz_edge_function edges[3],
                             int lane, int samples, rz_visitor *visit, void *context)
{
    raster r;
    take_triangle(&r, setup, edges, lane, samples);

    /* A small triangle fits one cell, placed to suit it. A large one keeps to the tile's own cells,
     * where what is already drawn may hide it. */
    cell c;
    int top = r.top & -RZ_BLOCK;
    if (r.right - r.left < RZ_CELL && r.bottom - top < RZ_CELL) {
        find_patches(&r, r.left, top, false, &c);
        visit_patches(tile, setup, lane, &r, &c, c.touched, false, samples, visit, context);
        return 0;
    }
    int visited = 0;
    for (int y = r.top & -RZ_CELL; y <= r.bottom; y += RZ_CELL)
        for (int x = r.left & -RZ_CELL; x <= r.right; x += RZ_CELL) {
            uint64_t patches = tile->has_hi_z ? unhidden_patches(tile, &r, x, y) : UINT64_MAX;
            if (!patches)
                continue;
            find_patches(&r, x, y, true, &c);
            patches &= c.touched;
            visited += __builtin_popcountll(patches);
            visit_patches(tile, setup, lane, &r, &c, patches & c.filled, true, samples, visit,
                          context);
            visit_patches(tile, setup, lane, &r, &c, patches & ~c.filled, false, samples, visit,
                          context);
        }
    return visited * LANES / RZ_BLOCK_PIXELS;
}

/* The same with the tile's number of samples, each of which gets its own copy. */
INLINED void rasterize_lane(rz_tile *tile, const rz_setups *setup, const rz_edge_function edges[3],
                            int lane, rz_visitor *visit, void *context)
{
    if (tile->samples == 1)
        rasterize_blocks(tile, setup, edges, lane, 1, visit, context);
    else if (tile->samples == 4)
        rasterize_blocks(tile, setup, edges, lane, 4, visit, context);
    else
        rasterize_blocks(tile, setup, edges, lane, RZ_MAX_SAMPLES, visit, context);
}

#endif
