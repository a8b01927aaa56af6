/* A blended triangle of one colour is shaded once, and painted as it is rasterized. */
#include "pipeline/edges.h"
#include "pipeline/paint.h"

typedef struct brush {
    floats color[4];
    bool *crossed;
    int fragments;
} brush;

static void find_color(const rz_tile *tile, const rz_draw *draw, int32_t id, floats color[4])
{
    rz_shading_batch batch;
    batch.tile = tile;
    batch.draw = draw;
    batch.filled = 1;
    batch.vectors[0].id = splat_int(id);
    batch.vectors[0].place = splat_int(RZ_PLACE(0, RZ_CENTRE, 1));
    rz_interpolate(&batch);
    rz_shade(&batch);
    premultiply(&batch.vectors[0], color);
}

INLINED void paint_unhidden(rz_tile *tile, const rz_coverage *coverage, int samples, void *context)
{
    brush *b = context;
    ints seen = unhidden_samples(tile, coverage, samples, b->crossed);
    int count = count_lanes(less_ints(splat_int(0), seen));
    b->fragments += count;
    if (count > 0)
        paint_vector(tile, coverage->at, seen, samples, b->color);
}

void rz_paint_flat(rz_tile *tile, const rz_setup *setup, const rz_edge_function edges[3], int lane,
                   const rz_queue *queue)
{
    floats color[4];
    find_color(tile, queue->draw, LANE(setup->id, lane), color);
    /* A copy, which the compiler knows that no store changes. */
    brush b = {{color[0], color[1], color[2], color[3]}, queue->crossed, 0};
    rasterize_lane(tile, setup, edges, lane, paint_unhidden, &b);
    tile->worker->stats.fragments += b.fragments;
}
