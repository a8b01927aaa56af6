/* Triangle set-up: what the rasterizer needs to know before it looks at any pixel. */
#ifndef RZ_PIPELINE_SETUP_H
#define RZ_PIPELINE_SETUP_H

#include "pipeline/tile.h"

/* Depth is linear on the screen, so a triangle's is a plane through its first corner. */
typedef struct rz_depth_plane {
    floats depth, per_x, per_y;
    floats nearest; /* the greatest of the corners' depths */
} rz_depth_plane;

/* LANES triangles. Positions are in sub-pixels from the tile's top left. */
typedef struct rz_setup {
    const rz_screen_triangle *triangles;
    mask live;
    ints id, flags;
    ints x[3], y[3];
    ints left, right, top, bottom; /* the tile's pixels that each may cover */
    rz_depth_plane plane;
} rz_setup;

void rz_set_up(const rz_tile *tile, const rz_screen_triangle *triangles, int count,
               rz_setup *setup);

typedef void rz_setup_job(rz_tile *tile, const rz_setup *setup, void *context);

/* Sets up all that the workers have binned in one layer of the tile, and hands it to `job`. */
void rz_set_up_bins(rz_tile *tile, rz_layer layer, rz_setup_job *job, void *context);

/* (x, y) is measured from the first corner. Rounding cannot bring a sample nearer than the nearest
 * corner, which is what makes the occlusion test safe. */
INLINED floats depth_at(const rz_depth_plane *plane, floats x, floats y)
{
    return min(plane->depth + plane->per_x * x + plane->per_y * y, plane->nearest);
}

#endif
