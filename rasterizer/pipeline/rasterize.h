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

#endif
