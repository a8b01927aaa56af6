/* A fragment is one primitive at one pixel. Fragments of one draw wait in a queue until there is a
 * batch of them; each shading stage then runs over the whole batch, which spreads the cost of
 * asking what the material needs and keeps the CPU's pipelines full. */
#ifndef RZ_PIPELINE_FRAGMENTS_H
#define RZ_PIPELINE_FRAGMENTS_H

#include "pipeline/rasterize.h"

enum {
    /* The scalar build shades one fragment at a time, so that a debugger can follow it. */
    BATCH_VECTORS = LANES == 1    ? 1
                    : LANES == 16 ? 16
                                  : 32,
    BATCH_FRAGMENTS = BATCH_VECTORS * LANES,
};

/* A vector's bit in a set of a batch's vectors. */
#define RZ_BIT(v) (UINT64_C(1) << (v))

/* A place holds the pixel, the spot in it to shade at, and a bit for each sample that takes the
 * result. A lane with no samples is idle. These take ints or lanes of them. */
#define RZ_PLACE(at, spot, samples) ((at) | (spot) << 12 | (samples) << 20)
#define RZ_PLACE_AT(place) ((place)&0xfff)
#define RZ_PLACE_SPOT(place) ((place) >> 12 & 0xff)
#define RZ_PLACE_SAMPLES(place) ((place) >> 20)

/* Something, and how it changes from one pixel to the next. */
typedef struct rz_sloped {
    floats value, per_x, per_y;
} rz_sloped;

typedef struct rz_uv {
    rz_sloped u, v;
} rz_uv;

/* LANES fragments. Only what the draw `needs` is filled in. Directions are unit vectors in eye
 * space, on the side of the surface that is seen. */
typedef struct rz_fragments {
    ints id, place;

    /* interpolate */
    uint32_t vertex[3]
                   [LANES]; /* of each corner; this and `side` only in the first vector of a run */
    floats side;            /* 1 where the front is seen, -1 where the back is */
    floats x, y;            /* in normalised device coordinates */
    rz_sloped b1, b2;       /* the weights of corners 1 and 2; corner 0 has the rest */
    vec3 normal, to_eye;
    rz_uv uv[RZ_UV_SETS];
    vec3 position, face_normal, tangent, bitangent;
    quad vertex_color;

    /* shade */
    vec3 base;
    floats alpha, metallic, roughness, occlusion;
    vec3 color;
} rz_fragments;

typedef struct rz_shading_batch {
    const rz_tile *tile;
    const rz_draw *draw;
    int filled; /* vectors that hold fragments */
    int count;  /* those that the stages work on: all, or 1 if they will come out alike */
    rz_fragments vectors[BATCH_VECTORS];
    uint64_t run_starts; /* the vectors whose primitives differ from the last's, and the end */
} rz_shading_batch;

typedef struct rz_queue rz_queue;

/* Finishes with a batch whose attributes have been interpolated. */
typedef void rz_consumer(rz_tile *tile, const rz_queue *queue, rz_shading_batch *batch);

struct rz_queue {
    _Alignas(sizeof(ints)) int32_t ids[BATCH_FRAGMENTS];
    int32_t places[BATCH_FRAGMENTS];
    const rz_draw *draw;
    rz_consumer *consume;
    /* Packed fragments fill every lane, but must be put back one by one. Otherwise each vector is
     * one vector of the tile's pixels, with its idle lanes. */
    bool packed;
    bool paints; /* its consumer blends fragments as they come, so flat triangles may go round it */
    /* If not NULL, a flag for each vector of the tile's pixels. One is set in `crossed` if a
     * sample's fragments do not come back to front; a vector that is not in `only` is left out. */
    bool *crossed;
    const bool *only;
    int length;
    int32_t (*depths)[BATCH_FRAGMENTS]; /* if not NULL, the bits of each sample's depth */
};

LANE_OP void open_queue(rz_queue *queue, const rz_draw *draw, bool packed, rz_consumer *consume)
{
    queue->draw = draw;
    queue->consume = consume;
    queue->packed = packed;
    queue->paints = false;
    queue->only = queue->crossed = NULL;
    queue->length = 0;
    queue->depths = NULL;
}

/* Interpolates what is waiting, and hands it to the consumer. */
void rz_drain(rz_tile *tile, rz_queue *queue);

LANE_OP void lengthen(rz_tile *tile, rz_queue *queue, int length)
{
    queue->length = length;
    if (length > BATCH_FRAGMENTS - LANES)
        rz_drain(tile, queue);
}

LANE_OP void enqueue_whole(rz_tile *tile, rz_queue *queue, ints ids, ints places)
{
    int length = queue->length;
    store_ints(&queue->ids[length], ids);
    store_ints(&queue->places[length], places);
    lengthen(tile, queue, length + LANES);
}

/* Idle lanes must hold the id of some primitive of the draw. */
LANE_OP void enqueue(rz_tile *tile, rz_queue *queue, mask live, ints ids, ints places)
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
void rz_queue_triangles(rz_tile *tile, const rz_setup *setup, void *context);

LANE_OP mask is_live(const rz_fragments *fragments)
{
    return less_ints(splat_int(0), RZ_PLACE_SAMPLES(fragments->place));
}

LANE_OP mask takes_sample(const rz_fragments *fragments, int sample)
{
    return has_bits(fragments->place, RZ_PLACE(0, 0, 1 << sample));
}

/* True if the primitive is one colour all over: a flat, matte face under suns and ambient light. */
bool rz_is_flat(const rz_draw *draw, uint32_t id);

void rz_interpolate(rz_shading_batch *batch);

/* Sets `base` and `alpha`: the first step of rz_shade, and all that an alpha mask needs. */
void rz_find_base_color(rz_shading_batch *batch);

/* Sets `color` and `alpha`, in every filled vector. */
void rz_shade(rz_shading_batch *batch);

#endif
