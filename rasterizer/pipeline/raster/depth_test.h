/* The z-buffer. Catmull, "A Subdivision Algorithm for Computer Display of Curved Surfaces", 1974.
 *
 * Each sample remembers the nearest surface so far. It holds that surface's id rather than its
 * colour, so shading can wait until it is known what is seen. That makes it a visibility buffer:
 * Burns and Hunt, "The Visibility Buffer: A Cache-Friendly Approach to Deferred Shading", 2013. */
#ifndef RZ_PIPELINE_RASTER_DEPTH_TEST_H
#define RZ_PIPELINE_RASTER_DEPTH_TEST_H

#include "pipeline/raster/rasterize.h"

typedef struct rz_sample {
    float depth;      /* greater is nearer: see state/view_volume.h */
    int32_t id;       /* of the primitive, or RZ_NO_ID */
    uint8_t centroid; /* where in the pixel that primitive is to be shaded */
    uint8_t overdraw; /* how many fragments have come; counted only for RZ_SHOW_OVERDRAW */
} rz_sample;

#define RZ_EMPTY_SAMPLE ((rz_sample){.depth = -INFINITY, .id = RZ_NO_ID})

/* Whether primitive `id` wins one sample of pixel (x, y) from the one that is stored there. */
bool rz_depth_test(int x, int y, int sample, float depth, float stored_depth, int32_t id,
                   int32_t stored_id, rz_depth_buffer method);

/* Tests each covered sample against the pixel's, and returns a bit for each that passes. It first
 * rounds the fragment's depths to what the pass's depth buffer can hold. */
unsigned rz_test_fragment(const rz_pass *pass, rz_fragment *fragment, const rz_sample *pixel);

/* Stores the fragment in the samples that `passed`. */
void rz_write_fragment(const rz_fragment *fragment, unsigned passed, int centroid,
                       rz_sample *pixel);

#endif
