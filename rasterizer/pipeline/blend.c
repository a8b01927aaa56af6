/* Blending, in depth order at every sample, whatever the order in the file.
 *
 * Mostly it is enough to sort the tile's triangles and paint them back to front. Where they cross,
 * or overlap in a cycle, no such order exists; those pixels are done again, with every fragment
 * kept and each sample sorting its own, as in Carpenter's A-buffer. Both ways do the same sums in
 * the same order. */
#include <math.h>

#include "pipeline/observe.h"
#include "pipeline/paint.h"

static void for_each_sorted(rz_tile *tile, rz_setup_job *job, void *context)
{
    const rz_layers *layers = &tile->worker->layers;
    for (size_t first = 0; first < layers->triangle_count; first += LANES) {
        size_t rest = layers->triangle_count - first;
        rz_setup setup;
        WATCH(tile->pass, rz_watch_primitive(tile->pass, layers->sorted[first].id));
        rz_set_up(tile, &layers->sorted[first], rest < LANES ? (int)rest : LANES, &setup);
        job(tile, &setup, context);
    }
}

/* Porter and Duff's "over", for one sample. */
static void rz_blend_sample(rz_tile *tile, int32_t id, int sample, int at, const float color[4])
{
    (void)id;
    if (tile->stored[at / LANES] != RZ_STORED_ALL)
        rz_separate_samples(tile, at / LANES * LANES);
    float under[4] = {[3] = 1};
    for (int channel = 0; channel < tile->channels; channel++) {
        float *stored = &color_plane(tile, sample, channel)[at];
        under[channel] = *stored;
        *stored = color[channel] + under[channel] * (1.0f - color[3]);
    }
    OBSERVE(tile->pass, rz_observe_blend(tile, id, sample, at, color, under));
}

INLINED void blend_packed(rz_tile *tile, const rz_fragments *f, const floats color[4])
{
    float each[LANES][4];
    interleave(each, (quad){color[0], color[1], color[2], color[3]});
    for (int lane = 0; lane < LANES; lane++) {
        int place = LANE(f->place, lane);
        for (unsigned rest = RZ_PLACE_SAMPLES(place); rest; rest &= rest - 1)
            rz_blend_sample(tile, LANE(f->id, lane), lowest_bit(rest), RZ_PLACE_AT(place),
                            each[lane]);
    }
}

static void paint_fragments(rz_tile *tile, const rz_queue *queue, rz_shading_batch *batch)
{
    rz_shade(batch);
    for (int v = 0; v < batch->filled; v++) {
        const rz_fragments *f = &batch->vectors[v];
        floats color[4];
        premultiply(f, color);
        if (queue->packed)
            blend_packed(tile, f, color);
        else
            paint_vector(tile, RZ_PLACE_AT(LANE(f->place, 0)), RZ_PLACE_SAMPLES(f->place),
                         tile->samples, color);
    }
}

static void keep_fragments(rz_tile *tile, const rz_queue *queue, rz_shading_batch *batch)
{
    rz_layers *layers = &tile->worker->layers;
    size_t most_entries = layers->entry_count + (size_t)BATCH_FRAGMENTS * tile->samples;
    if (layers->color_count > UINT32_MAX - BATCH_FRAGMENTS ||
        !rz_reserve(layers->colors, layers->color_capacity,
                    layers->color_count + BATCH_FRAGMENTS) ||
        !rz_reserve(layers->entries, layers->entry_capacity, most_entries)) {
        tile->worker->out_of_memory = true;
        return;
    }
    rz_shade(batch);
    OBSERVE(tile->pass, rz_observe_fragment(batch, RZ_USE_BLENDED));
    for (int v = 0; v < batch->filled; v++, layers->color_count += LANES) {
        const rz_fragments *f = &batch->vectors[v];
        floats color[4];
        premultiply(f, color);
        interleave(&layers->colors[layers->color_count],
                   (quad){color[0], color[1], color[2], color[3]});
        for (int sample = 0; sample < tile->samples; sample++) {
            floats depth = from_bits(load_ints(&queue->depths[sample][v * LANES]));
            for (unsigned rest = lane_bits(takes_sample(f, sample)); rest; rest &= rest - 1) {
                int lane = lowest_bit(rest);
                layers->entries[layers->entry_count++] =
                    (rz_layer_entry){LANE(depth, lane), LANE(f->id, lane),
                                     sample * RZ_TILE_PIXELS + RZ_PLACE_AT(LANE(f->place, lane)),
                                     (uint32_t)layers->color_count + lane};
            }
        }
    }
}

/* Flags the vectors of pixels in which that turns out to be the wrong order. */
static void blend_by_triangle(rz_tile *tile, bool crossed[TILE_VECTORS])
{
    rz_queue queue;
    open_queue(&queue, NULL, false, paint_fragments);
    queue.paints = true;
    memset(crossed, false, TILE_VECTORS);
    if (tile->worker->layers.triangle_count > 1)
        queue.crossed = crossed;
    for (int slot = 0; queue.crossed && slot < tile->samples * RZ_PLANE; slot += LANES) {
        store(&tile->layer_z.depth[slot], splat(-INFINITY));
        store_ints(&tile->layer_z.ids[slot], splat_int(RZ_NO_ID));
    }
    for_each_sorted(tile, rz_queue_triangles, &queue);
    rz_drain(tile, &queue);
}

/* For the vectors of pixels that `only` flags, or without it for all. False if memory runs out. */
static bool blend_by_sample(rz_tile *tile, const bool *only)
{
    rz_layers *layers = &tile->worker->layers;
    int32_t depths[RZ_MAX_SAMPLES][BATCH_FRAGMENTS];
    rz_queue queue;
    open_queue(&queue, NULL, false, keep_fragments);
    queue.depths = depths;
    queue.only = only;
    layers->entry_count = layers->color_count = 0;
    for_each_sorted(tile, rz_queue_triangles, &queue);
    rz_drain(tile, &queue);

    if (!rz_layers_sort_entries(layers, (size_t)tile->samples * RZ_TILE_PIXELS))
        return false;
    for (size_t i = 0; i < layers->entry_count; i++) {
        const rz_layer_entry *entry = &layers->ordered[i];
        WATCH(tile->pass, rz_watch_pixel(tile, entry->id, (int)(entry->slot % RZ_TILE_PIXELS)));
        rz_blend_sample(tile, entry->id, (int)(entry->slot / RZ_TILE_PIXELS),
                        (int)(entry->slot % RZ_TILE_PIXELS), layers->colors[entry->item]);
    }
    return true;
}

static bool sort_triangles(const rz_tile *tile)
{
    const rz_work *work = tile->pass->work;
    rz_layers *layers = &tile->worker->layers;
    int bin = RZ_LAYER_BLENDED * tile->pass->tile_count + tile->index;
    layers->triangle_count = 0;
    for (int i = 0; i < work->worker_count; i++)
        if (work->workers[i].has_bins && !rz_layers_add_bin(layers, &work->workers[i].bins[bin]))
            return false;
    rz_rect pixels = tile->pixels;
    return rz_layers_sort_triangles(layers, (2 * pixels.x + pixels.width) * RZ_SUBPIXELS / 2,
                                    (2 * pixels.y + pixels.height) * RZ_SUBPIXELS / 2);
}

static bool blend_sorted(rz_tile *tile)
{
    if (tile->pass->exhaustive)
        return blend_by_sample(tile, NULL);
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

void rz_blend(rz_tile *tile)
{
    rz_worker *worker = tile->worker;
    if (!sort_triangles(tile) || (worker->layers.triangle_count > 0 && !blend_sorted(tile)))
        worker->out_of_memory = true;
}
