#include "pipeline/fragments.h"

#include "pipeline/edges.h"
#include "pipeline/geometry.h"
#include "pipeline/observe.h"
#include "pipeline/paint.h"

/* With idle lanes, which take the id of its first. */
INLINED void pad_last_vector(rz_queue *queue)
{
    int first = (queue->length - 1) / LANES * LANES;
    int32_t *ids = &queue->ids[first], *places = &queue->places[first];
    mask filled = first_lanes(queue->length - first);
    store_ints(ids, choose_ints(filled, load_ints(ids), splat_int(ids[0])));
    store_ints(places,
               choose_ints(filled, load_ints(places), splat_int(RZ_PLACE(0, RZ_CENTRE, 0))));
}

void rz_drain(rz_tile *tile, rz_queue *queue)
{
    if (queue->length == 0)
        return;
    rz_shading_batch batch;
    batch.tile = tile;
    batch.draw = queue->draw;
    batch.filled = (queue->length + LANES - 1) / LANES;
    pad_last_vector(queue);
    int live = 0;
    for (int v = 0; v < batch.filled; v++) {
        rz_fragments *fragments = &batch.vectors[v];
        fragments->id = load_ints(&queue->ids[v * LANES]);
        fragments->place = load_ints(&queue->places[v * LANES]);
        live += count_lanes(is_live(fragments));
    }
    tile->worker->stats.fragments += live;
    WATCH(tile->pass, rz_watch_pixel(tile, queue->ids[0], RZ_PLACE_AT(queue->places[0])));
    rz_interpolate(&batch);
    queue->consume(tile, queue, &batch);
    queue->length = 0;
}

INLINED void queue_unhidden(rz_tile *tile, const rz_coverage *coverage, int samples, void *context)
{
    rz_queue *queue = context;
    if (queue->only && !queue->only[coverage->at / LANES])
        return;
    ints seen = unhidden_samples(tile, coverage, samples, queue->crossed);
    mask live = less_ints(splat_int(0), seen);
    if (!any(live))
        return;
    for (int sample = 0; queue->depths && sample < samples; sample++)
        pack(&queue->depths[sample][queue->length], queue->packed ? live : first_lanes(LANES),
             bits_of(coverage->depth[sample]));
    enqueue(tile, queue, live, splat_int(coverage->id),
            RZ_PLACE(lane_numbers() + coverage->at, coverage->spot, seen));
}

void rz_queue_triangles(rz_tile *tile, const rz_setup *setup, void *context)
{
    /* Packing pays for a triangle that fills few of its vectors, but costs for each sample. */
    float large = 2.0f * RZ_CELL * RZ_CELL * RZ_SUBPIXELS * RZ_SUBPIXELS / (float)tile->samples;
    unsigned small = lane_bits(less(twice_area(setup->x, setup->y), splat(large)));
    rz_queue *queue = context;
    rz_edge_function edges[3];
    rz_set_up_edges(setup, tile->samples, edges);
    for (unsigned rest = lane_bits(setup->live); rest; rest &= rest - 1) {
        int lane = lowest_bit(rest);
        uint32_t id = (uint32_t)LANE(setup->id, lane);
        const rz_draw *draw = queue->draw;
        if (!draw || id - draw->first_id >= draw->count)
            draw = rz_find_draw(tile->pass, id);
        bool packed = small >> lane & 1;
        if (draw != queue->draw || packed != queue->packed) {
            rz_drain(tile, queue);
            queue->draw = draw;
            queue->packed = packed;
        }
        if (queue->paints && !packed && rz_is_flat(draw, id)) {
            rz_drain(tile, queue);
            rz_paint_flat(tile, setup, edges, lane, queue);
        } else {
            rasterize_lane(tile, setup, edges, lane, queue_unhidden, queue);
        }
    }
}
