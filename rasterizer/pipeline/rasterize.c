/* Rasterizing one triangle at a time, with a pixel in each lane. */
#include "pipeline/rasterize.h"

#include <stdlib.h>

#include "pipeline/observe.h"
#include "pipeline/zbuffer.h"

/* An edge function in steps of whole pixels: pixel (x, y) of the tile is inside if
 * a x + b y + c >= 0 for its centre, and a x + b y + c + to_sample[s] >= 0 for sample s.
 *
 * In sub-pixels the function needs 46 bits. But whole pixels change it by multiples of 256, so
 * dividing by 256, rounding down, keeps every sign. Across a tile and a cell beyond, a x + b y then
 * stays below 2^22.1 * 2 * 80 < 2^30, so a c beyond 2^30 can be held there, and all fits an int. */
typedef struct edge {
    int32_t a, b, c;
    int32_t to_sample[RZ_MAX_SAMPLES];
    int32_t reach; /* the most that it can grow from a block's first pixel to any of its samples */
    ints to_lane;  /* from a vector's first pixel to each of the others */
} edge;

typedef struct raster {
    edge edges[3];
    rz_depth_plane plane;
    int32_t id;
    floats x, y; /* of the first vector's pixels, in sub-pixels from the first corner */
} raster;

SPECIALISED void set_up_edge(edge *e, const rz_setup *setup, int lane, int opposite, int samples)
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

SPECIALISED void set_up_raster(raster *r, const rz_setup *setup, int lane, int samples)
{
#pragma GCC unroll 3
    for (int opposite = 0; opposite < 3; opposite++)
        set_up_edge(&r->edges[opposite], setup, lane, opposite, samples);
    const rz_depth_plane *plane = &setup->plane;
    r->plane = (rz_depth_plane){splat(LANE(plane->depth, lane)), splat(LANE(plane->per_x, lane)),
                                splat(LANE(plane->per_y, lane)), splat(LANE(plane->nearest, lane))};
    r->id = LANE(setup->id, lane);
    r->x = to_floats(((lane_numbers() & 3) << RZ_SUBPIXEL_BITS) - LANE(setup->x[0], lane));
    r->y = to_floats((lane_numbers() >> 2 << RZ_SUBPIXEL_BITS) - LANE(setup->y[0], lane));
}

LANE_OP mask none_negative(ints a, ints b, ints c)
{
    return less_ints(splat_int(-1), a | b | c);
}

/* The edge function at the pixels of the vector that begins at (x, y). */
LANE_OP ints edge_at(const edge *e, int x, int y)
{
    return e->to_lane + (e->a * x + e->b * y + e->c);
}

/* Tests the vector of pixels that begins at (x, y) in the tile. */
SPECIALISED void rz_cover(const raster *r, int x, int y, int samples, rz_coverage *coverage)
{
    const edge *e = r->edges;
    ints e0 = edge_at(&e[0], x, y), e1 = edge_at(&e[1], x, y), e2 = edge_at(&e[2], x, y);
    ints spot = splat_int(RZ_CENTRE);
#pragma GCC unroll 8
    for (int sample = samples - 1; sample >= 0; sample--) {
        int place = rz_sample_spot(samples, sample);
        ints s0 = e0 + e[0].to_sample[sample], s1 = e1 + e[1].to_sample[sample];
        ints s2 = e2 + e[2].to_sample[sample];
        coverage->covered[sample] = none_negative(s0, s1, s2);
        coverage->depth[sample] =
            depth_at(&r->plane, r->x + (float)(x * RZ_SUBPIXELS + RZ_SPOT_X(place)),
                     r->y + (float)(y * RZ_SUBPIXELS + RZ_SPOT_Y(place)));
        spot = choose_ints(coverage->covered[sample], splat_int(place), spot);
    }
    mask has_centre = none_negative(e0, e1, e2);
    coverage->spot =
        samples == 1 ? splat_int(RZ_CENTRE) : choose_ints(has_centre, splat_int(RZ_CENTRE), spot);
    coverage->at = RZ_PIXEL_AT(x, y);
    coverage->id = r->id;
}

/* A part of a stroke or of a clipped triangle cannot tell alone where the whole is to be shaded. */
static ints spot_of_whole(const rz_tile *tile, const rz_screen_triangle *part, int at, mask covered,
                          ints spot)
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

LANE_OP void settle_spot(const rz_tile *tile, const rz_screen_triangle *part, rz_coverage *coverage)
{
    mask off_centre = invert(equal_ints(coverage->spot, splat_int(RZ_CENTRE)));
    if (any(off_centre))
        coverage->spot = spot_of_whole(tile, part, coverage->at, off_centre, coverage->spot);
}

/* The same test one level up, with a block in each lane: a bit for each of the 4x4 blocks from
 * (x, y) on that is within `right` and `bottom` and not wholly outside an edge. */
SPECIALISED unsigned touched_blocks(const raster *r, int x, int y, int right, int bottom)
{
    int columns = rz_min_int((right - x) / RZ_BLOCK + 1, 4),
        rows = rz_min_int((bottom - y) / RZ_BLOCK + 1, 4);
    unsigned touched = 0;
    for (int first = 0; first < 4 * rows; first += LANES) {
        ints most[3];
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            const edge *e = &r->edges[i];
            most[i] = RZ_BLOCK * e->to_lane + (e->a * (x + first % 4 * RZ_BLOCK) +
                                               e->b * (y + first / 4 * RZ_BLOCK) + e->c + e->reach);
        }
        touched |= lane_bits(none_negative(most[0], most[1], most[2])) << first;
    }
    return touched & ((1U << columns) - 1) * 0x1111 & ((1U << 4 * rows) - 1);
}

SPECIALISED void rz_rasterize_triangle(rz_tile *tile, const rz_setup *setup, int lane, int samples,
                                       rz_visitor *visit, void *context)
{
    raster r;
    set_up_raster(&r, setup, lane, samples);
    OBSERVE(tile->pass, rz_observe_edges(tile, setup));
    bool is_part = samples > 1 && LANE(setup->flags, lane) & (RZ_STROKE | RZ_PIECE);
    int left = LANE(setup->left, lane) & -RZ_BLOCK, right = LANE(setup->right, lane);
    int top = LANE(setup->top, lane) & -RZ_BLOCK, bottom = LANE(setup->bottom, lane);

    for (int y = top; y <= bottom; y += RZ_CELL)
        for (int x = left; x <= right; x += RZ_CELL)
            for (unsigned rest = touched_blocks(&r, x, y, right, bottom); rest; rest &= rest - 1) {
                int block_x = x + lowest_bit(rest) % 4 * RZ_BLOCK,
                    block_y = y + lowest_bit(rest) / 4 * RZ_BLOCK;
                for (int first = 0; first < RZ_BLOCK_PIXELS; first += LANES) {
                    rz_coverage coverage;
                    rz_cover(&r, block_x + first % RZ_BLOCK, block_y + first / RZ_BLOCK, samples,
                             &coverage);
                    if (is_part)
                        settle_spot(tile, &setup->triangles[lane], &coverage);
                    if (OBSERVER_STOPS(tile, setup, &coverage))
                        continue;
                    visit(tile, &coverage, samples, context);
                }
            }
}

SPECIALISED void rz_depth_test(rz_tile *tile, const rz_coverage *coverage, int samples,
                               void *zbuffer)
{
    (void)tile;
    ints id = splat_int(coverage->id);
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++) {
        int slot = sample * RZ_PLANE + coverage->at;
        mask wins =
            coverage->covered[sample] & is_nearer(zbuffer, slot, coverage->depth[sample], id);
        write_nearest(zbuffer, slot, wins, coverage->depth[sample], id);
        if (samples > 1)
            write_spots(zbuffer, slot, wins, coverage->spot);
    }
}

SPECIALISED void rasterize_each(rz_tile *tile, const rz_setup *setup, mask lanes, int samples)
{
    rz_zbuffer z = tile->z; /* a copy, which the compiler knows that no store changes */
    for (unsigned rest = lane_bits(lanes); rest; rest &= rest - 1)
        rz_rasterize_triangle(tile, setup, lowest_bit(rest), samples, rz_depth_test, &z);
}

static void rasterize_opaque(rz_tile *tile, const rz_setup *setup, void *unused)
{
    (void)unused;
    mask large = and_not(setup->live, rz_rasterize_small(tile, setup));
    if (tile->samples == 1)
        rasterize_each(tile, setup, large, 1);
    else if (tile->samples == 4)
        rasterize_each(tile, setup, large, 4);
    else
        rasterize_each(tile, setup, large, RZ_MAX_SAMPLES);
}

void rz_rasterize(rz_tile *tile)
{
    rz_set_up_bins(tile, RZ_LAYER_OPAQUE, rasterize_opaque, NULL);
}

void rz_visit_triangle(rz_tile *tile, const rz_setup *setup, int lane, rz_visitor *visit,
                       void *context)
{
    if (tile->samples == 1)
        rz_rasterize_triangle(tile, setup, lane, 1, visit, context);
    else if (tile->samples == 4)
        rz_rasterize_triangle(tile, setup, lane, 4, visit, context);
    else
        rz_rasterize_triangle(tile, setup, lane, RZ_MAX_SAMPLES, visit, context);
}
