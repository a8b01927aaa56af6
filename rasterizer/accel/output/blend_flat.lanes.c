/* A blended triangle of one colour is shaded once, and blended as it is rasterized. */
#include "accel/output/blend_over.h"
#include "accel/raster/blocks.h"

typedef struct flat_color {
    floats color[4];
    bool *crossed;
    int fragments;
} flat_color;

static void find_color(const rz_tile *tile, const rz_draw *draw, int32_t id, floats color[4])
{
    rz_shading_batch batch;
    begin_one_fragment(&batch, tile->pass, draw, id,
                       rz_subpixel_in(tile->pixels.x, tile->pixels.y, RZ_CENTRE));
    rz_interpolate(&batch);
    rz_shade(&batch);
    premultiply(&batch.vectors[0], color);
}

INLINED void blend_unhidden(rz_tile *tile, const rz_coverage *coverage, int samples, void *context)
{
    flat_color *b = context;
    ints seen = unhidden_samples(tile, coverage, samples, b->crossed);
    int count = count_lanes(less_ints(splat_int(0), seen));
    b->fragments += count;
    if (count > 0)
        blend_vector_over(tile, coverage->at, seen, samples, b->color);
}

void rz_blend_flat(rz_tile *tile, const rz_setups *setup, const rz_edge_function edges[3], int lane,
                   const rz_fragment_queue *queue)
{
    floats color[4];
    find_color(tile, queue->draw, LANE(setup->id, lane), color);
    /* A copy, which the compiler knows that no store changes. */
    flat_color b = {{color[0], color[1], color[2], color[3]}, queue->crossed, 0};
    rasterize_lane(tile, setup, edges, lane, blend_unhidden, &b);
    tile->worker->stats.fragments += b.fragments;
}
