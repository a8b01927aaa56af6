/* Fragments of one draw wait in a queue until there is a batch of them. Each shading stage then
 * runs over the whole batch, which spreads the cost of asking what the material needs, and lets the
 * CPU overlap the long waits of divisions and loads. */
#ifndef RZ_ACCEL_SHADING_FRAGMENT_QUEUE_H
#define RZ_ACCEL_SHADING_FRAGMENT_QUEUE_H

#include "accel/raster/raster.h"
#include "pipeline/shading/fragments.h"

/* A place holds the tile's pixel, the centroid, and a bit for each sample that takes the result. A
 * lane with no samples is idle. These take ints or lanes of them. */
#define RZ_PLACE(at, centroid, samples) ((at) | (centroid) << 12 | (samples) << 20)
#define RZ_PLACE_AT(place) ((place)&0xfff)
#define RZ_PLACE_CENTROID(place) ((place) >> 12 & 0xff)
#define RZ_PLACE_SAMPLES(place) ((place) >> 20)
_Static_assert(RZ_TILE_PIXELS == 1 << 12 && 20 + RZ_MAX_SAMPLES < 32, "a place fits an int");

typedef struct rz_fragment_queue rz_fragment_queue;

/* Finishes with a batch whose attributes have been interpolated. */
typedef void rz_consumer(rz_tile *tile, const rz_fragment_queue *queue, rz_shading_batch *batch);

struct rz_fragment_queue {
    _Alignas(sizeof(ints)) int32_t ids[BATCH_FRAGMENTS];
    int32_t places[BATCH_FRAGMENTS];
    const rz_draw *draw;
    rz_consumer *consume;
    /* Packed fragments fill every lane, but must be put back one by one. Otherwise each vector is
     * one vector of the tile's pixels, with its idle lanes. */
    bool packed;
    /* Its consumer blends fragments as they come. So a triangle of one colour need not be queued:
     * it can be shaded once, and blended directly. */
    bool blends_in_order;
    /* If not NULL, a flag for each vector of the tile's pixels, which is set if a sample's
     * fragments do not come back to front. */
    bool *crossed;
    const int32_t *only; /* if not NULL: for each of the tile's pixels, -1, or 0 to leave it out */
    int length;
    int32_t (*depths)[BATCH_FRAGMENTS]; /* if not NULL, the bits of each sample's depth; packed */
};

LANE_OP void open_queue(rz_fragment_queue *queue, const rz_draw *draw, bool packed,
                        rz_consumer *consume)
{
    queue->draw = draw;
    queue->consume = consume;
    queue->packed = packed;
    queue->blends_in_order = false;
    queue->crossed = NULL;
    queue->only = NULL;
    queue->length = 0;
    queue->depths = NULL;
}

/* Interpolates what is waiting, and hands it to the consumer. */
STAGE void rz_drain(rz_tile *tile, rz_fragment_queue *queue);

LANE_OP mask are_in_draw(const rz_draw *draw, ints ids)
{
    ints numbers = ids - (int32_t)draw->first_id;
    return less_ints(splat_int(-1), numbers) & less_ints(numbers, splat_int((int32_t)draw->count));
}

/* Mostly it is the queue's own. */
LANE_OP const rz_draw *draw_of(const rz_tile *tile, const rz_fragment_queue *queue, uint32_t id)
{
    const rz_draw *draw = queue->draw;
    return draw && id - draw->first_id < draw->count ? draw : rz_find_draw(tile->pass, id);
}

/* Drains it first, if it holds fragments of another kind. */
LANE_OP void switch_queue(rz_tile *tile, rz_fragment_queue *queue, const rz_draw *draw, bool packed)
{
    if (draw == queue->draw && packed == queue->packed)
        return;
    rz_drain(tile, queue);
    queue->draw = draw;
    queue->packed = packed;
}

LANE_OP void lengthen(rz_tile *tile, rz_fragment_queue *queue, int length)
{
    queue->length = length;
    if (length > BATCH_FRAGMENTS - LANES)
        rz_drain(tile, queue);
}

LANE_OP void enqueue_whole(rz_tile *tile, rz_fragment_queue *queue, ints ids, ints places)
{
    int length = queue->length;
    store_ints(&queue->ids[length], ids);
    store_ints(&queue->places[length], places);
    lengthen(tile, queue, length + LANES);
}

/* Idle lanes must hold the id of some primitive of the draw. */
LANE_OP void enqueue(rz_tile *tile, rz_fragment_queue *queue, mask live, ints ids, ints places)
{
    if (!queue->packed) {
        enqueue_whole(tile, queue, ids,
                      choose_ints(live, places, RZ_PLACE(RZ_PLACE_AT(places), RZ_CENTRE, 0)));
        return;
    }
    int length = queue->length;
    pack(&queue->ids[length], live, ids);
    pack(&queue->places[length], live, places);
    lengthen(tile, queue, length + count_lanes(live));
}

/* Rasterizes triangles in order, and queues their fragments that the z-buffer does not hide.
 * `context` is the queue. */
STAGE void rz_queue_triangles(rz_tile *tile, const rz_setups *setup, void *context);

LANE_OP int vectors_in(const rz_fragment_queue *queue)
{
    return (queue->length + LANES - 1) / LANES;
}

LANE_OP ints places_of(const rz_fragment_queue *queue, int v)
{
    return load_ints(&queue->places[v * LANES]);
}

/* The result for the queue's vector `v`. A batch that is all of one colour has only its first. */
LANE_OP const rz_fragments *result_for(const rz_shading_batch *batch, int v)
{
    return &batch->vectors[batch->count > 1 ? v : 0];
}

LANE_OP mask is_live(ints places)
{
    return less_ints(splat_int(0), RZ_PLACE_SAMPLES(places));
}

LANE_OP mask takes_sample(ints places, int sample)
{
    return has_bits(places, RZ_PLACE(0, 0, 1 << sample));
}

/* True if the primitive is one colour all over: a flat, matte face under suns and ambient light. */
STAGE bool rz_is_flat(const rz_draw *draw, uint32_t id);

#endif
