#include "pipeline/fragments.h"

#include "pipeline/edges.h"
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
    batch.filled = (queue->length + LANES - 1) / LANES;
    int live = 0;
    for (int v = 0, length = queue->length; v * LANES < length; v++) {
        mask filled = first_lanes(length - v * LANES);
        rz_fragments *fragments = &batch.vectors[v];
        fragments->id = choose_ints(filled, load_ints(&queue->ids[v * LANES]),
                                    splat_int(queue->ids[v * LANES]));
        fragments->place = choose_ints(filled, load_ints(&queue->places[v * LANES]),
                                       splat_int(RZ_PLACE(0, RZ_CENTRE, 0)));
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
    ints id = splat_int(coverage->id), seen = splat_int(0);
    mask misplaced = first_lanes(0);
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++) {
        int slot = sample * RZ_PLANE + coverage->at;
        floats depth = coverage->depth[sample];
        mask passes = coverage->covered[sample] & is_nearer(&tile->z, slot, depth, id);
        seen |= choose_ints(passes, splat_int(1 << sample), splat_int(0));
        if (queue->crossed) {
            misplaced |= and_not(passes, is_nearer(&tile->layer_z, slot, depth, id));
            write_nearest(&tile->layer_z, slot, passes, depth, id);
        }
    }
    if (any(misplaced))
        queue->crossed[coverage->at / LANES] = true;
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
        if (tile->samples == 1)
            rz_rasterize_triangle(tile, setup, edges, lane, 1, queue_unhidden, queue);
        else if (tile->samples == 4)
            rz_rasterize_triangle(tile, setup, edges, lane, 4, queue_unhidden, queue);
        else
            rz_rasterize_triangle(tile, setup, edges, lane, RZ_MAX_SAMPLES, queue_unhidden, queue);
    }
}
