/* Rasterization: finding the pixels that a triangle covers. */
#ifndef RZ_PIPELINE_RASTER_RASTERIZE_H
#define RZ_PIPELINE_RASTER_RASTERIZE_H

#include "pipeline/raster/setup.h"

/* A fragment is what one triangle covers of one pixel. */
typedef struct rz_fragment {
    const rz_screen_triangle *triangle;
    int x, y;
    unsigned covered;            /* a bit for each sample */
    float depth[RZ_MAX_SAMPLES]; /* at each of those */
} rz_fragment;

typedef void rz_fragment_stage(void *context, rz_fragment *fragment);

/* Calls `next` for each of the triangle's fragments. */
void rz_rasterize_triangle(const rz_setup *setup, int samples, rz_fragment_stage *next,
                           void *context);

#endif
