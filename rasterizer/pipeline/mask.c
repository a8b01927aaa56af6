/* Alpha masks: a masked triangle's alpha is looked up before it may write to the z-buffer. What
 * survives is from then on like any opaque surface. */
#include "pipeline/fragments.h"
#include "pipeline/observe.h"
#include "pipeline/zbuffer.h"

static floats queued_depths(const rz_queue *queue, int sample, int first)
{
    return from_bits(load_ints(&queue->depths[sample][first]));
}

static void keep_packed(const rz_tile *tile, const rz_queue *queue, const rz_fragments *f,
                        int first, mask kept)
{
    for (int sample = 0; sample < tile->samples; sample++) {
        floats depth = queued_depths(queue, sample, first);
        for (unsigned rest = lane_bits(kept & takes_sample(f, sample)); rest; rest &= rest - 1) {
            int lane = lowest_bit(rest), place = LANE(f->place, lane);
            keep_if_nearer(&tile->z, tile->samples, sample, RZ_PLACE_AT(place), LANE(depth, lane),
                           LANE(f->id, lane), RZ_PLACE_SPOT(place));
        }
    }
}

static void keep_whole(const rz_tile *tile, const rz_queue *queue, const rz_fragments *f, int first,
                       mask kept)
{
    int at = RZ_PLACE_AT(LANE(f->place, 0));
    mask wins[RZ_MAX_SAMPLES] = {0};
    for (int sample = 0; sample < tile->samples; sample++) {
        int slot = sample * RZ_PLANE + at;
        floats depth = queued_depths(queue, sample, first);
        wins[sample] = kept & takes_sample(f, sample) & is_nearer(&tile->z, slot, depth, f->id);
        write_nearest(&tile->z, slot, wins[sample], depth, f->id);
    }
    write_spots(&tile->z, tile->samples, at, wins, RZ_PLACE_SPOT(f->place));
}

static void test_alpha(rz_tile *tile, const rz_queue *queue, rz_shading_batch *batch)
{
    rz_find_base_color(batch);
    for (int v = 0; v < batch->filled; v++) {
        const rz_fragments *f = &batch->vectors[v];
        floats alpha = v < batch->count ? f->alpha : batch->vectors[0].alpha;
        mask kept = at_most(splat(batch->draw->cutoff), alpha);
        OBSERVE(tile->pass, rz_observe_fragment(batch, kept ? RZ_USE_KEPT : RZ_USE_MASKED));
        (queue->packed ? keep_packed : keep_whole)(tile, queue, f, v * LANES, kept);
        /* The survivors are counted when they are shaded. */
        tile->worker->stats.fragments -= count_lanes(is_live(f));
    }
}

void rz_draw_masked(rz_tile *tile)
{
    if (tile->pass->show == RZ_SHOW_OVERDRAW) {
        rz_count_overdraw(tile);
        return;
    }
    int32_t depths[RZ_MAX_SAMPLES][BATCH_FRAGMENTS];
    rz_queue queue;
    open_queue(&queue, NULL, false, test_alpha);
    queue.depths = depths;
    rz_set_up_bins(tile, RZ_LAYER_MASKED, rz_queue_triangles, &queue);
    rz_drain(tile, &queue);
}
