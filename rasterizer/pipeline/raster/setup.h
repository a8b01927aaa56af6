/* Triangle set-up: what the rasterizer works out once, before it looks at any pixel. */
#ifndef RZ_PIPELINE_RASTER_SETUP_H
#define RZ_PIPELINE_RASTER_SETUP_H

#include "pipeline/raster/depth_plane.h"
#include "pipeline/raster/edges.h"

typedef struct rz_setup {
    const rz_screen_triangle *triangle;
    rz_rect bounds;   /* the pixels that it may cover */
    rz_edge edges[3]; /* edge i is opposite corner i */
    rz_depth_plane plane;
} rz_setup;

/* The pixels within `area` that have a sample in the triangle's bounding box. It may be empty. */
rz_rect rz_bounding_box(const rz_screen_triangle *triangle, int samples, rz_rect area);

void rz_set_up(const rz_screen_triangle *triangle, rz_rect bounds, rz_setup *setup);

#endif
