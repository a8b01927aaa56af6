/* Triangle set-up for LANES triangles at once, in 32-bit integers relative to a tile. */
#ifndef RZ_ACCEL_RASTER_SETUP_H
#define RZ_ACCEL_RASTER_SETUP_H

#include "accel/tile.h"
#include "pipeline/raster/depth_plane.h"

/* A patch is the rows of a block that one vector holds. */
enum { PATCH_ROWS = LANES / RZ_BLOCK };
_Static_assert(PATCH_ROWS >= 1 && PATCH_ROWS <= (int)RZ_BLOCK,
               "a vector holds whole rows of a block");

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
typedef struct rz_setups {
    const rz_screen_triangle *triangles;
    mask live;
    ints id, flags;
    ints x[3], y[3];
    ints left, right, top, bottom; /* the tile's pixels that each may cover */
    rz_depth_plane plane;
} rz_setups;

STAGE void rz_set_up_lanes(const rz_tile *tile, const rz_screen_triangle *triangles, int count,
                           rz_setups *setup);

/* The rest of it, which the smallest triangles do without. Edge i is opposite corner i. */
STAGE void rz_set_up_edges(const rz_setups *setup, int samples, rz_edge_function edges[3]);

typedef void rz_setup_job(rz_tile *tile, const rz_setups *setup, void *context);

/* Sets up all that the workers have binned for the tile in one set, and hands it to `job`. */
STAGE void rz_set_up_bins(rz_tile *tile, int set, rz_setup_job *job, void *context);

/* rz_is_top_left on the lanes: 0 for such an edge, and -1 for one that must not reach zero. */
LANE_OP ints top_left_bias(ints a, ints b)
{
    return (a + a + shift_right(-b, 31) - 1) >> 31;
}

#endif
