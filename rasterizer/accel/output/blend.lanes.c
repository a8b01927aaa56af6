/* Blending a tile in depth order, mostly without an A-buffer.
 *
 * It is usually enough to sort the tile's triangles and blend them back to front. Where they cross,
 * or overlap in a cycle, no such order exists; those pixels are done again through the A-buffer.
 * Both ways do the same sums in the same order. */
#include <math.h>

#include "accel/output/blend_over.h"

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

static void keep_fragments(rz_tile *tile, const rz_fragment_queue *queue, rz_shading_batch *batch)
{
    rz_a_buffer *list = &tile->worker->a_buffer;
    if (!rz_a_buffer_reserve(list, BATCH_FRAGMENTS, (size_t)BATCH_FRAGMENTS * tile->samples)) {
        tile->worker->out_of_memory = true;
        return;
    }
    rz_shade(batch);
    for (int v = 0, count = vectors_in(queue); v < count; v++, list->color_count += LANES) {
        ints places = places_of(queue, v);
        floats color[4];
        premultiply(result_for(batch, v), color);
        interleave(&list->colors[list->color_count],
                   (vec4){color[0], color[1], color[2], color[3]});
        for (int sample = 0; sample < tile->samples; sample++) {
            floats depth = from_bits(load_ints(&queue->depths[sample][v * LANES]));
            for (unsigned rest = lane_bits(takes_sample(places, sample)); rest; rest &= rest - 1) {
                int lane = lowest_bit(rest);
                list->entries[list->entry_count++] =
                    (rz_a_buffer_entry){LANE(depth, lane), queue->ids[v * LANES + lane],
                                        sample * RZ_TILE_PIXELS + RZ_PLACE_AT(LANE(places, lane)),
                                        (uint32_t)list->color_count + lane};
            }
        }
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

/* For the vectors of pixels that `only` flags. False if memory runs out. */
static bool blend_by_sample(rz_tile *tile, const bool *only)
{
    rz_a_buffer *list = &tile->worker->a_buffer;
    int32_t depths[RZ_MAX_SAMPLES][BATCH_FRAGMENTS];
    rz_fragment_queue queue;
    open_queue(&queue, NULL, false, keep_fragments);
    queue.depths = depths;
    queue.only = only;
    list->entry_count = list->color_count = 0;
    for_each_sorted(tile, rz_queue_triangles, &queue);
    rz_drain(tile, &queue);

    if (!rz_a_buffer_sort(list, (size_t)tile->samples * RZ_TILE_PIXELS, true))
        return false;
    for (size_t i = 0; i < list->entry_count; i++) {
        const rz_a_buffer_entry *entry = &list->sorted[i];
        blend_sample(tile, (int)(entry->slot / RZ_TILE_PIXELS), (int)(entry->slot % RZ_TILE_PIXELS),
                     list->colors[entry->item]);
    }
    return true;
}

static bool sort_triangles(const rz_tile *tile)
{
    const rz_work *work = tile->work;
    rz_triangle_sort *blended = &tile->worker->blended;
    int bin = RZ_QUEUE_BLENDED * work->tile_count + tile->index;
    blended->count = 0;
    for (int i = 0; i < work->worker_count; i++)
        if (work->workers[i].has_bins &&
            !rz_triangle_sort_add(blended, &work->workers[i].bins[bin]))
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
    bool done = blend_by_sample(tile, crossed);
    tile->worker->stats.fragments = counted;
    return done;
}

void rz_blend_tile(rz_tile *tile)
{
    rz_worker *worker = tile->worker;
    if (!sort_triangles(tile) || (worker->blended.count > 0 && !blend_sorted(tile)))
        worker->out_of_memory = true;
}
