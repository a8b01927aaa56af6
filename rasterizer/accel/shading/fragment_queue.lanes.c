#include "accel/shading/fragment_queue.h"

#include "accel/output/blend_over.h"
#include "accel/raster/blocks.h"

/* With idle lanes, which take the id of its first. */
INLINED void pad_last_vector(rz_fragment_queue *queue)
{
    int first = (queue->length - 1) / LANES * LANES;
    int32_t *ids = &queue->ids[first], *places = &queue->places[first];
    mask filled = first_lanes(queue->length - first);
    store_ints(ids, choose_ints(filled, load_ints(ids), splat_int(ids[0])));
    store_ints(places,
               choose_ints(filled, load_ints(places), splat_int(RZ_PLACE(0, RZ_CENTRE, 0))));
}

bool rz_is_flat(const rz_draw *draw, uint32_t id)
{
    const rz_mesh *mesh = draw->mesh;
    if (draw->needs != RZ_NEEDS_NORMAL)
        return draw->needs == 0;
    const uint32_t *vertex = &mesh->indices[(size_t)(id - draw->first_id) * mesh->primitive];
    /* By their bits, since 0 and -0 may shade differently. */
    const char *normals = (const char *)mesh->normals;
    const size_t size = 3 * sizeof(float);
    for (size_t corner = 1; normals && corner < mesh->primitive; corner++)
        if (memcmp(&normals[size * vertex[0]], &normals[size * vertex[corner]], size) != 0)
            return false;
    return true;
}

static bool is_one_color(const rz_fragment_queue *queue)
{
    if (queue->draw->needs != RZ_NEEDS_NORMAL)
        return queue->draw->needs == 0;
    for (int first = 0; first < queue->length; first += LANES)
        if (!all(equal_ints(load_ints(&queue->ids[first]), splat_int(queue->ids[0]))))
            return false;
    return rz_is_flat(queue->draw, (uint32_t)queue->ids[0]);
}

void rz_drain(rz_tile *tile, rz_fragment_queue *queue)
{
    if (queue->length == 0)
        return;
    pad_last_vector(queue);
    int filled = vectors_in(queue), live = 0;
    rz_shading_batch batch;
    for (int v = 0; v < filled; v++) {
        batch.live[v] = (uint16_t)lane_bits(is_live(places_of(queue, v)));
        live += count_lanes(is_live(places_of(queue, v)));
    }
    tile->worker->stats.fragments += live;

    batch.shader_memory = &tile->worker->shader_memory;
    batch.pass = tile->pass;
    batch.draw = queue->draw;
    batch.count = is_one_color(queue) ? 1 : filled;
    int left = tile->pixels.x * RZ_SUBPIXELS, top = tile->pixels.y * RZ_SUBPIXELS;
    for (int v = 0, count = batch.count; v < count; v++) {
        rz_fragments *f = &batch.vectors[v];
        ints at = RZ_PLACE_AT(places_of(queue, v)),
             centroid = RZ_PLACE_CENTROID(places_of(queue, v));
        f->id = load_ints(&queue->ids[v * LANES]);
        f->x = left + (RZ_PIXEL_X(at) << RZ_SUBPIXEL_BITS | RZ_POSITION_X(centroid));
        f->y = top + (RZ_PIXEL_Y(at) << RZ_SUBPIXEL_BITS | RZ_POSITION_Y(centroid));
    }
    rz_interpolate(&batch);
    queue->consume(tile, queue, &batch);
    queue->length = 0;
}

/* `seen` has a bit for each sample that takes the result. */
INLINED void queue_samples(rz_tile *tile, rz_fragment_queue *queue, const rz_coverage *coverage,
                           int samples, ints seen, ints centroid)
{
    mask live = less_ints(splat_int(0), seen);
    if (!any(live))
        return;
    for (int sample = 0; queue->depths && sample < samples; sample++)
        pack(&queue->depths[sample][queue->length], live, bits_of(coverage->depth[sample]));
    enqueue(tile, queue, live, splat_int(coverage->id),
            RZ_PLACE(lane_numbers() + coverage->at, centroid, seen));
}

INLINED void queue_unhidden(rz_tile *tile, const rz_coverage *coverage, int samples, void *context)
{
    rz_fragment_queue *queue = context;
    ints seen = unhidden_samples(tile, coverage, samples, queue->crossed);
    if (queue->only)
        seen &= load_ints(&queue->only[coverage->at]);
    if (samples == 1 || !rz_pass_shades_samples(tile->pass)) {
        queue_samples(tile, queue, coverage, samples, seen, coverage->centroid);
        return;
    }
    for (int sample = 0; sample < samples; sample++)
        queue_samples(tile, queue, coverage, samples, seen & 1 << sample,
                      splat_int(rz_sample_position(samples, sample)));
}

void rz_queue_triangles(rz_tile *tile, const rz_setups *setup, void *context)
{
    /* Packing pays for a triangle that fills few of its vectors, but costs for each sample. */
    float large = 2.0f * RZ_CELL * RZ_CELL * RZ_SUBPIXELS * RZ_SUBPIXELS / (float)tile->samples;
    unsigned small = lane_bits(less(twice_area(setup->x, setup->y), splat(large)));
    rz_fragment_queue *queue = context;
    rz_edge_function edges[3];
    rz_set_up_edges(setup, tile->samples, edges);
    for (unsigned rest = lane_bits(setup->live); rest; rest &= rest - 1) {
        int lane = lowest_bit(rest);
        uint32_t id = (uint32_t)LANE(setup->id, lane);
        const rz_draw *draw = draw_of(tile, queue, id);
        bool packed = queue->depths || small >> lane & 1;
        switch_queue(tile, queue, draw, packed);
        if (queue->blends_in_order && !packed && rz_is_flat(draw, id)) {
            rz_drain(tile, queue);
            rz_blend_flat(tile, setup, edges, lane, queue);
        } else {
            rasterize_lane(tile, setup, edges, lane, queue_unhidden, queue);
        }
    }
}
