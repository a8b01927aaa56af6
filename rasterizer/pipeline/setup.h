/* Triangle set-up: what the rasterizer needs to know before it looks at any pixel. */
#ifndef RZ_PIPELINE_SETUP_H
#define RZ_PIPELINE_SETUP_H

#include "pipeline/tile.h"

/* Depth is linear on the screen, so a triangle's is a plane through its first corner. */
typedef struct rz_depth_plane {
    floats depth, per_x, per_y;
    floats nearest; /* the greatest of the corners' depths */
} rz_depth_plane;

/* A patch is the rows of a block that one vector holds. The scalar build steps through a block. */
enum {
    PATCH_PIXELS = LANES == 1 ? RZ_BLOCK_PIXELS : LANES,
    PATCH_ROWS = PATCH_PIXELS / RZ_BLOCK,
};

/* An edge function in steps of whole pixels: pixel (x, y) of the tile is inside if
 * a x + b y + c >= 0 for its centre, and a x + b y + c > outside[s] for sample s.
 *
 * In sub-pixels the function needs 46 bits. But whole pixels change it by multiples of 256, so
 * dividing by 256, rounding down, keeps every sign. Across a tile and a cell beyond, a x + b y then
 * stays below 2^22.1 * 2 * 80 < 2^30, so a c beyond 2^30 can be held there, and all fits an int. */
typedef struct rz_edge_function {
    ints a, b, c;
    ints outside[RZ_MAX_SAMPLES];
    ints rise, fall; /* its greatest and least change from a patch's first pixel to a sample */
} rz_edge_function;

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

/* The rest of it, which the smallest triangles do without. Edge i is opposite corner i. */
void rz_set_up_edges(const rz_setup *setup, int samples, rz_edge_function edges[3]);

typedef void rz_setup_job(rz_tile *tile, const rz_setup *setup, void *context);

/* Sets up all that the workers have binned in one layer of the tile, and hands it to `job`. */
void rz_set_up_bins(rz_tile *tile, rz_layer layer, rz_setup_job *job, void *context);

/* RZ_IS_TOP_LEFT on the lanes: 0 for such an edge, and -1 for one that must not reach zero. */
LANE_OP ints top_left_bias(ints a, ints b)
{
    return (a + a + shift_right(-b, 31) - 1) >> 31;
}

/* (x, y) is measured from the first corner. Rounding cannot bring a sample nearer than the nearest
 * corner, which is what makes the occlusion test safe. */
INLINED floats depth_at(const rz_depth_plane *plane, floats x, floats y)
{
    return min(plane->depth + plane->per_x * x + plane->per_y * y, plane->nearest);
}

#endif
