#include "accel/geometry/bin.h"

#include "accel/raster/lane_edges.h"
#include "pipeline/raster/edges.h"

INLINED rz_screen_triangle *add_to_bin(rz_worker *worker, int set, rz_tile_bin *bin)
{
    if (bin->room == 0 && !rz_worker_extend_bin(worker, set, bin))
        return NULL;
    rz_screen_triangle *slot = &bin->last->triangles[RZ_CHUNK_TRIANGLES - bin->room--];
    worker->new_blended += set == RZ_QUEUE_BLENDED;
    __builtin_prefetch((const char *)slot + 6 * RZ_CACHE_LINE, 1);
    return slot;
}

/* False if the tile whose top left is (x, y), in sub-pixels, lies wholly outside one edge. */
static bool may_touch(const rz_screen_triangle *triangle, int x, int y)
{
    const int side = RZ_TILE * RZ_SUBPIXELS;
    for (int corner = 0; corner < 3; corner++) {
        rz_edge e = rz_edge_opposite(triangle, corner);
        int innermost_x = e.a > 0 ? x + side : x, innermost_y = e.b > 0 ? y + side : y;
        if (e.a * innermost_x + e.b * innermost_y + e.c < 0)
            return false;
    }
    return true;
}

static void bin_in_several(const rz_triangles *triangles, int lane,
                           const rz_screen_triangle *triangle, rz_tile_bin *bins)
{
    const rz_pass *pass = triangles->pass;
    rz_worker *worker = triangles->bins;
    int left = LANE(triangles->left, lane) / RZ_TILE,
        right = LANE(triangles->right, lane) / RZ_TILE;
    int top = LANE(triangles->top, lane) / RZ_TILE,
        bottom = LANE(triangles->bottom, lane) / RZ_TILE;
    bool tests = left < right && top < bottom;
    for (int y = top; y <= bottom; y++)
        for (int x = left; x <= right; x++) {
            if (tests && !may_touch(triangle, (pass->area.x + x * RZ_TILE) * RZ_SUBPIXELS,
                                    (pass->area.y + y * RZ_TILE) * RZ_SUBPIXELS))
                continue;
            rz_screen_triangle *slot = add_to_bin(worker, triangles->draw->queue,
                                                  &bins[y * worker->work->tiles_across + x]);
            if (slot)
                *slot = *triangle;
        }
}

typedef struct screen_rows {
    float x[LANES][4], y[LANES][4], depth[LANES][4];
} screen_rows;

INLINED void interleave_ints(float to[LANES][4], const ints three[3], ints fourth)
{
    interleave(to, (vec4){from_bits(three[0]), from_bits(three[1]), from_bits(three[2]),
                          from_bits(fourth)});
}

INLINED void copy_lane(rz_screen_triangle *to, const screen_rows *rows, int lane)
{
    char *bytes = (char *)to;
    memcpy(bytes + offsetof(rz_screen_triangle, x), rows->x[lane], sizeof rows->x[lane]);
    memcpy(bytes + offsetof(rz_screen_triangle, y), rows->y[lane], sizeof rows->y[lane]);
    memcpy(bytes + offsetof(rz_screen_triangle, depth), rows->depth[lane],
           sizeof rows->depth[lane]);
}

/* From the bins of the draw's own queue to those that each triangle goes in. */
INLINED ints offsets_of_sets(const rz_triangles *triangles, int tile_count)
{
    const rz_draw *draw = triangles->draw;
    if (draw->queue != RZ_QUEUE_OPAQUE || draw->cull != RZ_CULL_NONE)
        return splat_int(0);
    int to_backs = (RZ_BINS_BACKS - RZ_QUEUE_OPAQUE) * tile_count;
    return choose_ints(triangles->backs, splat_int(to_backs), splat_int(0));
}

INLINED mask covers_a_sample(const lane_edges *e, int column, int row, int samples)
{
    lane_edges moved = moved_by(e, column, row);
    mask found = first_lanes(0);
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++) {
        int place = rz_sample_position(samples, sample);
        found |= covers(&moved, RZ_POSITION_X(place), RZ_POSITION_Y(place));
    }
    return found;
}

/* Of a fine mesh, most triangles cover no sample, though their bounds hold one. Finding those out
 * is worth while for blended ones, which would take up memory until the pass ends. */
INLINED mask find_empty(const rz_triangles *triangles, int samples)
{
    rz_rect area = triangles->pass->area;
    mask empty = triangles->live & are_within(triangles->x, triangles->y, 2);
    if (!any(empty))
        return empty;
    lane_edges e;
    set_up_lane_edges(triangles->x, triangles->y, triangles->left + area.x, triangles->top + area.y,
                      &e);
    ints width = triangles->right - triangles->left + 1,
         height = triangles->bottom - triangles->top + 1;
    for (int row = 0; any(empty & less_ints(splat_int(row), height)); row++)
        for (int column = 0; any(empty & less_ints(splat_int(column), width)); column++)
            empty = and_not(empty, covers_a_sample(&e, column, row, samples));
    return empty;
}

static mask find_blended_to_keep(const rz_triangles *triangles)
{
    int samples = triangles->pass->samples;
    return and_not(triangles->live, samples == 1   ? find_empty(triangles, 1)
                                    : samples == 4 ? find_empty(triangles, 4)
                                                   : find_empty(triangles, RZ_MAX_SAMPLES));
}

void rz_bin_in_tiles(const rz_triangles *triangles)
{
    rz_worker *worker = triangles->bins;
    const rz_work *work = worker->work;
    int set = triangles->draw->queue;
    rz_tile_bin *bins = &worker->bins[set * work->tile_count];
    mask live = set == RZ_QUEUE_BLENDED ? find_blended_to_keep(triangles) : triangles->live;

    screen_rows rows;
    interleave_ints(rows.x, triangles->x, triangles->id);
    interleave_ints(rows.y, triangles->y, triangles->flags | worker->number << RZ_WORKER_SHIFT);
    interleave(rows.depth, (vec4){triangles->ndc[0].z, triangles->ndc[1].z, triangles->ndc[2].z,
                                  from_bits(triangles->first_piece)});
    ints to_set = offsets_of_sets(triangles, work->tile_count);
    int32_t tiles[LANES];
    store_ints(tiles, to_set + (triangles->top >> RZ_TILE_BITS) * work->tiles_across +
                          (triangles->left >> RZ_TILE_BITS));
    mask in_one =
        less_ints((triangles->left ^ triangles->right) | (triangles->top ^ triangles->bottom),
                  splat_int(RZ_TILE));

    for (unsigned rest = lane_bits(live & in_one); rest; rest &= rest - 1) {
        rz_screen_triangle *slot = add_to_bin(worker, set, &bins[tiles[lowest_bit(rest)]]);
        if (slot)
            copy_lane(slot, &rows, lowest_bit(rest));
    }
    for (unsigned rest = lane_bits(and_not(live, in_one)); rest; rest &= rest - 1) {
        rz_screen_triangle triangle;
        copy_lane(&triangle, &rows, lowest_bit(rest));
        bin_in_several(triangles, lowest_bit(rest), &triangle,
                       &bins[LANE(to_set, lowest_bit(rest))]);
    }
}
