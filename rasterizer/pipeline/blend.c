/* Blending, in depth order at every sample, whatever the order in the file.
 *
 * Mostly it is enough to sort the tile's triangles and paint them back to front. Where they cross,
 * or overlap in a cycle, no such order exists; then every fragment is kept and each sample sorts
 * its own, as in Carpenter's A-buffer. Both ways do the same sums in the same order. */
#include <math.h>

#include "pipeline/fragments.h"
#include "pipeline/observe.h"
#include "pipeline/zbuffer.h"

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

static void check_order(rz_tile *tile, const rz_coverage *coverage, int samples, void *context)
{
    ints id = splat_int(coverage->id);
    mask misplaced = first_lanes(0);
    for (int sample = 0; sample < samples; sample++) {
        int slot = sample * RZ_PLANE + coverage->at;
        floats depth = coverage->depth[sample];
        mask seen = coverage->covered[sample] & is_nearer(&tile->z, slot, depth, id);
        misplaced |= and_not(seen, is_nearer(&tile->layer_z, slot, depth, id));
        write_nearest(&tile->layer_z, slot, seen, depth, id);
    }
    *(bool *)context |= any(misplaced);
}

static void check_triangles(rz_tile *tile, const rz_setup *setup, void *context)
{
    for (unsigned rest = lane_bits(setup->live); rest && !*(bool *)context; rest &= rest - 1)
        rz_visit_triangle(tile, setup, lowest_bit(rest), check_order, context);
}

static bool layers_cross(rz_tile *tile)
{
    if (tile->worker->layers.triangle_count == 1)
        return false;
    for (int slot = 0; slot < tile->samples * RZ_PLANE; slot += LANES) {
        store(&tile->layer_z.depth[slot], splat(-INFINITY));
        store_ints(&tile->layer_z.ids[slot], splat_int(RZ_NO_ID));
    }
    bool cross = false;
    for_each_sorted(tile, check_triangles, &cross);
    return cross;
}

LANE_OP void premultiply(const rz_fragments *f, floats color[4])
{
    color[0] = f->color.x * f->alpha;
    color[1] = f->color.y * f->alpha;
    color[2] = f->color.z * f->alpha;
    color[3] = f->alpha;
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

LANE_OP void blend_packed(rz_tile *tile, const rz_fragments *f, const floats color[4])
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

LANE_OP void blend_whole(rz_tile *tile, const rz_fragments *f, const floats color[4])
{
    int at = RZ_PLACE_AT(LANE(f->place, 0));
    ints samples = RZ_PLACE_SAMPLES(f->place);
    bool stays_alike =
        tile->stored[at / LANES] == RZ_STORED_FIRST &&
        !any(and_not(is_live(f), equal_ints(samples, splat_int((1 << tile->samples) - 1))));
    if (!stays_alike && tile->stored[at / LANES] != RZ_STORED_ALL)
        rz_separate_samples(tile, at);
    floats clear = 1.0f - color[3];
    for (int sample = 0; sample < (stays_alike ? 1 : tile->samples); sample++) {
        mask taken = takes_sample(f, sample);
        for (int channel = 0; channel < tile->channels; channel++) {
            float *under = &color_plane(tile, sample, channel)[at];
            store(under, choose(taken, color[channel] + load(under) * clear, load(under)));
        }
    }
}

static void paint_fragments(rz_tile *tile, const rz_queue *queue, rz_shading_batch *batch)
{
    rz_shade(batch);
    for (int v = 0; v < batch->count; v++) {
        floats color[4];
        premultiply(&batch->vectors[v], color);
        if (queue->packed)
            blend_packed(tile, &batch->vectors[v], color);
        else
            blend_whole(tile, &batch->vectors[v], color);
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
    for (int v = 0; v < batch->count; v++, layers->color_count += LANES) {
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

static void blend_by_triangle(rz_tile *tile)
{
    rz_queue queue;
    open_queue(&queue, NULL, false, paint_fragments);
    for_each_sorted(tile, rz_queue_triangles, &queue);
    rz_drain(tile, &queue);
}

static bool blend_by_sample(rz_tile *tile)
{
    rz_layers *layers = &tile->worker->layers;
    int32_t depths[RZ_MAX_SAMPLES][BATCH_FRAGMENTS];
    rz_queue queue;
    open_queue(&queue, NULL, false, keep_fragments);
    queue.depths = depths;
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

void rz_blend(rz_tile *tile)
{
    rz_worker *worker = tile->worker;
    if (!sort_triangles(tile))
        worker->out_of_memory = true;
    else if (worker->layers.triangle_count == 0)
        return;
    else if (tile->pass->exhaustive || layers_cross(tile))
        worker->out_of_memory |= !blend_by_sample(tile);
    else
        blend_by_triangle(tile);
}
