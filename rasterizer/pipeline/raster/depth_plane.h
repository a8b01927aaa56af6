/* After the divide, depth is a linear function of the position on the screen. So a triangle's depth
 * is a plane, and needs no perspective correction. */
#ifndef RZ_PIPELINE_RASTER_DEPTH_PLANE_H
#define RZ_PIPELINE_RASTER_DEPTH_PLANE_H

#include "pipeline/geometry/triangles.h"

typedef struct rz_depth_plane {
    floats depth;    /* at corner 0 */
    floats ddx, ddy; /* its change for each sub-pixel to the right, and down */
    floats nearest;  /* the greatest of the corners' depths */
} rz_depth_plane;

INLINED rz_depth_plane plane_through(const ints x[3], const ints y[3], vec3 depths)
{
    floats x1 = to_floats(x[1] - x[0]), y1 = to_floats(y[1] - y[0]), z1 = depths.y - depths.x;
    floats x2 = to_floats(x[2] - x[0]), y2 = to_floats(y[2] - y[0]), z2 = depths.z - depths.x;
    floats inverse_area = 1.0f / twice_area(x, y);
    return (rz_depth_plane){.depth = depths.x,
                            .ddx = (z1 * y2 - z2 * y1) * inverse_area,
                            .ddy = (z2 * x1 - z1 * x2) * inverse_area,
                            .nearest = max(depths.x, max(depths.y, depths.z))};
}

/* (x, y) is measured from corner 0. Rounding must not bring a sample nearer than the nearest
 * corner, or it would be wrong to skip a triangle whose corners are all hidden. */
INLINED floats depth_at(const rz_depth_plane *plane, floats x, floats y)
{
    return min(plane->depth + plane->ddx * x + plane->ddy * y, plane->nearest);
}

#endif
