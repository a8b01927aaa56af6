/* Blending a tile in depth order, mostly without an A-buffer.
 *
 * It is usually enough to sort the tile's triangles and blend them back to front. Where they cross,
 * or overlap in a cycle, no such order exists; those pixels are done again through the A-buffer.
 * A swarm of small triangles is cheaper to send there at once. Both ways do the same sums in the
 * same order. */
#include <math.h>

#include "accel/output/blend_over.h"

/* A swarm has more triangles than this, and on average fewer samples in each one's bounds. */
enum { SWARM_TRIANGLES = 64, SWARM_SAMPLES = 128, SWARM_SAMPLES_OF_ONE_DRAW = 16 };

static void for_each_sorted(rz_tile *tile, rz_setup_job *job, void *context)
{
    const rz_triangle_sort *blended = &tile->worker->blended;
    for (size_t first = 0; first < blended->count; first += LANES) {
        size_t rest = blended->count - first;
        rz_setups setup;
        rz_set_up_lanes(tile, &blended->sorted[first], rest < LANES ? (int)rest : LANES, &setup);
        job(tile, &setup, context);
    }
}

static void blend_sample(rz_tile *tile, int sample, int at, const float color[4])
{
    if (tile->stored[at / LANES] != RZ_STORED_ALL)
        rz_separate_samples(tile, at / LANES * LANES);
    for (int channel = 0; channel < tile->channels; channel++) {
        float *stored = &color_plane(tile, sample, channel)[at];
        *stored = color[channel] + *stored * (1.0f - color[3]);
    }
}

INLINED void blend_packed(rz_tile *tile, ints places, const floats color[4])
{
    float each[LANES][4];
    interleave(each, (vec4){color[0], color[1], color[2], color[3]});
    for (int lane = 0; lane < LANES; lane++) {
        int place = LANE(places, lane);
        for (unsigned rest = RZ_PLACE_SAMPLES(place); rest; rest &= rest - 1)
            blend_sample(tile, lowest_bit(rest), RZ_PLACE_AT(place), each[lane]);
    }
}

static void blend_fragments(rz_tile *tile, const rz_fragment_queue *queue, rz_shading_batch *batch)
{
    rz_shade(batch);
    for (int v = 0, count = vectors_in(queue); v < count; v++) {
        ints places = places_of(queue, v);
        floats color[4];
        premultiply(result_for(batch, v), color);
        if (queue->packed)
            blend_packed(tile, places, color);
        else
            blend_vector_over(tile, RZ_PLACE_AT(LANE(places, 0)), RZ_PLACE_SAMPLES(places),
                              tile->samples, color);
    }
}

/* Flags the vectors of pixels in which the triangles' order turns out to be the wrong order. */
static void blend_by_triangle(rz_tile *tile, bool crossed[TILE_VECTORS])
{
    rz_fragment_queue queue;
    open_queue(&queue, NULL, false, blend_fragments);
    queue.blends_in_order = true;
    memset(crossed, false, TILE_VECTORS);
    if (tile->worker->blended.count > 1)
        queue.crossed = crossed;
    for (int slot = 0; queue.crossed && slot < tile->samples * RZ_PLANE; slot += LANES) {
        store(&tile->blended_z.depth[slot], splat(-INFINITY));
        store_ints(&tile->blended_z.ids[slot], splat_int(RZ_NO_ID));
    }
    for_each_sorted(tile, rz_queue_triangles, &queue);
    rz_drain(tile, &queue);
}

static bool sort_triangles(const rz_tile *tile)
{
    rz_triangle_sort *blended = &tile->worker->blended;
    blended->count = 0;
    for (int i = 0; i < tile->work->worker_count; i++)
        if (!rz_triangle_sort_add(blended, bin_of(tile, i, RZ_QUEUE_BLENDED)))
            return false;
    rz_rect pixels = tile->pixels;
    rz_subpixel centre = {(2 * pixels.x + pixels.width) * RZ_SUBPIXELS / 2,
                          (2 * pixels.y + pixels.height) * RZ_SUBPIXELS / 2};
    return rz_triangle_sort_run(blended, centre);
}

static bool blend_sorted(rz_tile *tile)
{
    bool crossed[TILE_VECTORS];
    blend_by_triangle(tile, crossed);
    if (!memchr(crossed, true, TILE_VECTORS))
        return true;
    uint64_t counted = tile->worker->stats.fragments;
    rz_shade_again(tile, crossed);
    bool done = rz_blend_layers(tile, crossed);
    tile->worker->stats.fragments = counted;
    return done;
}

typedef struct census {
    size_t triangles;
    const rz_draw *draw; /* of the first of them */
    bool has_other_draws;
    floats bounds; /* the sum of their areas, in pixels */
} census;

static void take_census(rz_tile *tile, const rz_setups *setup, void *context)
{
    census *c = context;
    if (!c->draw)
        c->draw = rz_find_draw(tile->pass, (uint32_t)LANE(setup->id, 0));
    c->has_other_draws |= !all(are_in_draw(c->draw, setup->id));
    ints pixels = (setup->right - setup->left + 1) * (setup->bottom - setup->top + 1);
    c->triangles += count_lanes(setup->live);
    c->bounds += choose(setup->live, to_floats(pixels), splat(0));
}

/* Sorting triangles costs for each of them, and shuffles objects together, which leaves shading no
 * batches. The A-buffer costs for each sample. */
static bool is_swarm(const rz_tile *tile, const census *c)
{
    float pixels = 0;
    for (int lane = 0; lane < LANES; lane++)
        pixels += LANE(c->bounds, lane);
    float most = c->has_other_draws ? SWARM_SAMPLES : SWARM_SAMPLES_OF_ONE_DRAW;
    return c->triangles > SWARM_TRIANGLES &&
           pixels * (float)tile->samples < (float)c->triangles * most;
}

void rz_blend_tile(rz_tile *tile)
{
    census c = {0};
    rz_set_up_bins(tile, RZ_QUEUE_BLENDED, take_census, &c);
    if (c.triangles == 0)
        return;
    bool done = is_swarm(tile, &c) ? rz_blend_layers(tile, NULL)
                                   : sort_triangles(tile) && blend_sorted(tile);
    if (!done)
        tile->worker->outcome = RZ_NO_ROOM_FOR_LAYERS;
}
