/* Alpha masks: a masked triangle's alpha is looked up before it may write to the z-buffer. What
 * survives is from then on like any opaque surface. */
#include "pipeline/fragments.h"
#include "pipeline/observe.h"
#include "pipeline/zbuffer.h"

static void keep_vector(const rz_tile *tile, const rz_queue *queue, const rz_fragments *f,
                        int first, mask kept)
{
    ints spots = RZ_PLACE_SPOT(f->place);
    for (int sample = 0; sample < tile->samples; sample++) {
        floats depth = from_bits(load_ints(&queue->depths[sample][first]));
        ints slots = RZ_PLACE_AT(f->place) + sample * RZ_PLANE;
        mask tested = kept & takes_sample(f, sample);
        if (queue->packed) {
            for (unsigned rest = lane_bits(tested); rest; rest &= rest - 1) {
                int lane = lowest_bit(rest);
                keep_if_nearer(&tile->z, tile->samples, LANE(slots, lane), LANE(depth, lane),
                               LANE(f->id, lane), LANE(spots, lane));
            }
            continue;
        }
        mask wins = tested & is_nearer(&tile->z, LANE(slots, 0), depth, f->id);
        write_nearest(&tile->z, LANE(slots, 0), wins, depth, f->id);
        if (tile->samples > 1)
            write_spots(&tile->z, LANE(slots, 0), wins, spots);
    }
}

static void test_alpha(rz_tile *tile, const rz_queue *queue, rz_shading_batch *batch)
{
    rz_find_base_color(batch);
    for (int v = 0; v < batch->count; v++) {
        const rz_fragments *f = &batch->vectors[v];
        mask kept = at_most(splat(batch->draw->cutoff), f->alpha);
        OBSERVE(tile->pass, rz_observe_fragment(batch, kept ? RZ_USE_KEPT : RZ_USE_MASKED));
        keep_vector(tile, queue, f, v * LANES, kept);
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
