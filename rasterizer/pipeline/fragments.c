#include "pipeline/fragments.h"

#include "pipeline/geometry.h"
#include "pipeline/observe.h"
#include "pipeline/zbuffer.h"

void rz_drain(rz_tile *tile, rz_queue *queue)
{
    if (queue->length == 0)
        return;
    rz_shading_batch batch;
    batch.tile = tile;
    batch.draw = queue->draw;
    batch.count = (queue->length + LANES - 1) / LANES;
    for (int v = 0; v < batch.count; v++) {
        mask filled = first_lanes(queue->length - v * LANES);
        rz_fragments *fragments = &batch.vectors[v];
        fragments->id = choose_ints(filled, load_ints(&queue->ids[v * LANES]),
                                    splat_int(queue->ids[v * LANES]));
        fragments->place = choose_ints(filled, load_ints(&queue->places[v * LANES]),
                                       splat_int(RZ_PLACE(0, RZ_CENTRE, 0)));
        tile->worker->stats.fragments += count_lanes(is_live(fragments));
    }
    WATCH(tile->pass, rz_watch_pixel(tile, queue->ids[0], RZ_PLACE_AT(queue->places[0])));
    rz_interpolate(&batch);
    queue->consume(tile, queue, &batch);
    queue->length = 0;
}

static void queue_unhidden(rz_tile *tile, const rz_coverage *coverage, int samples, void *context)
{
    rz_queue *queue = context;
    ints id = splat_int(coverage->id), seen = splat_int(0);
    for (int sample = 0; sample < samples; sample++) {
        mask passes =
            coverage->covered[sample] &
            is_nearer(&tile->z, sample * RZ_PLANE + coverage->at, coverage->depth[sample], id);
        seen |= choose_ints(passes, splat_int(1 << sample), splat_int(0));
    }
    mask live = less_ints(splat_int(0), seen);
    if (!any(live))
        return;
    for (int sample = 0; queue->depths && sample < samples; sample++)
        pack(&queue->depths[sample][queue->length], queue->packed ? live : first_lanes(LANES),
             bits_of(coverage->depth[sample]));
    enqueue(tile, queue, live, id, RZ_PLACE(lane_numbers() + coverage->at, coverage->spot, seen));
}

void rz_queue_triangles(rz_tile *tile, const rz_setup *setup, void *context)
{
    /* Packing pays for a triangle that fills few of its vectors. */
    const float large = 2 * RZ_CELL * RZ_CELL * RZ_SUBPIXELS * RZ_SUBPIXELS;
    unsigned small = lane_bits(less(twice_area(setup->x, setup->y), splat(large)));
    rz_queue *queue = context;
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
        rz_visit_triangle(tile, setup, lane, queue_unhidden, queue);
    }
}
