/* What the fast rasterizers share. Their edge tests are those of pipeline/raster/edges.h. */
#ifndef RZ_ACCEL_RASTER_RASTER_H
#define RZ_ACCEL_RASTER_RASTER_H

#include "accel/raster/setup.h"

/* What one triangle covers of one vector of pixels. */
typedef struct rz_coverage {
    int at; /* where the first of the pixels is stored */
    int32_t id;
    mask covered[RZ_MAX_SAMPLES];
    floats depth[RZ_MAX_SAMPLES];
    ints centroid; /* where to shade: the centre if it is covered, or else the first covered sample
                    */
} rz_coverage;

typedef void rz_visitor(rz_tile *tile, const rz_coverage *coverage, int samples, void *context);

/* Draws into the z-buffer those triangles that are small enough for it, and returns their lanes. */
STAGE mask rz_rasterize_small(rz_tile *tile, const rz_setups *setup);

/* The triangles, of up to four blocks across, that the tile's Hi-Z hides. */
STAGE mask rz_find_hidden(const rz_tile *tile, const rz_setups *setup);

#endif
