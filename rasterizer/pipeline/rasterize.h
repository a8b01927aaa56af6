/* Rasterization: which samples a triangle covers, by Pineda's edge functions in exact integers. */
#ifndef RZ_PIPELINE_RASTERIZE_H
#define RZ_PIPELINE_RASTERIZE_H

#include "pipeline/setup.h"

/* What one triangle covers of one vector of pixels. */
typedef struct rz_coverage {
    int at; /* where the first of the pixels is stored */
    int32_t id;
    mask covered[RZ_MAX_SAMPLES];
    floats depth[RZ_MAX_SAMPLES];
    ints spot; /* where to shade: the centre if it is covered, or else the first covered sample */
} rz_coverage;

typedef void rz_visitor(rz_tile *tile, const rz_coverage *coverage, int samples, void *context);

/* Draws into the z-buffer those triangles that are small enough for it, and returns their lanes. */
mask rz_rasterize_small(rz_tile *tile, const rz_setup *setup);

/* A tile's `farthest` row by row, with room to load four from the last. */
typedef struct rz_block_depths {
    bool is_filled;
    float least[RZ_TILE_BLOCKS + 3];
} rz_block_depths;

/* The triangles, of up to four blocks across, that lie behind all that is drawn where they are.
 * `depths` is filled in by the first call, and serves the rest. */
mask rz_find_hidden(rz_tile *tile, const rz_setup *setup, rz_block_depths *depths);

#endif
