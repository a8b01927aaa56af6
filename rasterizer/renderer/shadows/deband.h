/* Smoothing an occlusion cache, in which the edges of the patches' shadows would show as bands. */
#ifndef RZ_RENDERER_SHADOWS_DEBAND_H
#define RZ_RENDERER_SHADOWS_DEBAND_H

#include "base/pool.h"
#include "scene/material/hdr.h"

/* A pixel's result depends on none that is farther away than this. */
enum { RZ_DEBAND_REACH = 1 + 2 + 4 + 8 };

/* The image is what pipeline/shading/occlusion_cache.lanes.c has written, and `spare` is as large.
 * `side` is the longer one of the whole view, of which the image may be a part. */
void rz_deband(rz_float_image *cache, rz_rgba *spare, int side, bool parallel, rz_pool *pool);

#endif
