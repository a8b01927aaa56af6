/* The masked queue: fragments that pass the alpha test are written to the tile's z-buffer. */
#include "accel/raster/zbuffer.h"
#include "accel/shading/fragment_queue.h"
#include "pipeline/shading/alpha_test.h"

static floats queued_depths(const rz_fragment_queue *queue, int sample, int v)
{
    return from_bits(load_ints(&queue->depths[sample][v * LANES]));
}

static void keep_packed(const rz_tile *tile, const rz_fragment_queue *queue, int v, mask kept)
{
    ints places = places_of(queue, v);
    for (int sample = 0; sample < tile->samples; sample++) {
        floats depth = queued_depths(queue, sample, v);
        for (unsigned rest = lane_bits(kept & takes_sample(places, sample)); rest;
             rest &= rest - 1) {
            int lane = lowest_bit(rest), place = LANE(places, lane);
            keep_if_nearer(&tile->z, tile->samples, sample, RZ_PLACE_AT(place), LANE(depth, lane),
                           queue->ids[v * LANES + lane], RZ_PLACE_CENTROID(place));
        }
    }
}

static void keep_whole(const rz_tile *tile, const rz_fragment_queue *queue, int v, mask kept)
{
    ints places = places_of(queue, v), ids = load_ints(&queue->ids[v * LANES]);
    int at = RZ_PLACE_AT(LANE(places, 0));
    mask wins[RZ_MAX_SAMPLES] = {0};
    for (int sample = 0; sample < tile->samples; sample++) {
        int slot = sample * RZ_PLANE + at;
        floats depth = queued_depths(queue, sample, v);
        wins[sample] = kept & takes_sample(places, sample) & is_nearer(&tile->z, slot, depth, ids);
        write_nearest(&tile->z, slot, wins[sample], depth, ids);
    }
    write_centroids(&tile->z, tile->samples, at, wins, RZ_PLACE_CENTROID(places));
}

static void keep_survivors(rz_tile *tile, const rz_fragment_queue *queue, rz_shading_batch *batch)
{
    mask kept[BATCH_VECTORS];
    test_alpha(batch, kept);
    for (int v = 0; v < vectors_in(queue); v++) {
        (queue->packed ? keep_packed : keep_whole)(tile, queue, v, kept[batch->count > 1 ? v : 0]);
        /* The survivors are counted when they are shaded. */
        tile->worker->stats.fragments -= count_lanes(is_live(places_of(queue, v)));
    }
}

void rz_draw_masked(rz_tile *tile)
{
    int32_t depths[RZ_MAX_SAMPLES][BATCH_FRAGMENTS];
    rz_fragment_queue queue;
    open_queue(&queue, NULL, false, keep_survivors);
    queue.depths = depths;
    rz_set_up_bins(tile, RZ_QUEUE_MASKED, rz_queue_triangles, &queue);
    rz_drain(tile, &queue);
}
