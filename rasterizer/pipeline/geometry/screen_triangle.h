/* What the geometry stages hand to the rasterizer: a triangle on the screen. */
#ifndef RZ_PIPELINE_GEOMETRY_SCREEN_TRIANGLE_H
#define RZ_PIPELINE_GEOMETRY_SCREEN_TRIANGLE_H

#include "pipeline/state/samples.h"

enum {
    RZ_STROKE = 1 << 0, /* half of a line or a point */
    RZ_PIECE = 1 << 1,  /* one of the fan that a clipped triangle became; only set under MSAA */
    RZ_CULLED = 1 << 2, /* not to be drawn, but an observer wants to know what it would cover */
    RZ_FLAG_BITS = 3,
};

/* Corners are in sub-pixels, and run clockwise whichever way the triangle faces. It carries no
 * colours or normals: shading fetches those from the mesh, by the id. The fields are in rows of
 * four for the sake of SIMD loads. */
typedef struct rz_screen_triangle {
    int32_t x[3];
    int32_t id;
    int32_t y[3];
    int32_t flags;
    float depth[3];
    uint32_t first_piece; /* with RZ_PIECE: where its fan begins in the rz_fans */
} rz_screen_triangle;

_Static_assert(sizeof(rz_screen_triangle) == 3 * 16, "three rows of four fields");

/* The pieces of clipped triangles, which raster/centroid.c needs to see together. The pieces of one
 * fan follow each other, and have one id. */
typedef struct rz_fans {
    rz_screen_triangle *pieces;
    size_t count, capacity;
    bool out_of_memory;
} rz_fans;

#endif
