/* Edge functions. Pineda, "A Parallel Algorithm for Polygon Rasterization", 1988.
 *
 * For the edge from corner P to corner Q, E(x, y) = a x + b y + c is twice the signed area of the
 * triangle P, Q, (x, y). It is zero on the edge, and positive on the inner side. Coordinates are
 * integers, so the test is exact. */
#ifndef RZ_PIPELINE_RASTER_EDGES_H
#define RZ_PIPELINE_RASTER_EDGES_H

#include "pipeline/geometry/screen_triangle.h"

typedef struct rz_edge {
    int64_t a, b, c;
} rz_edge;

static inline rz_edge rz_edge_opposite(const rz_screen_triangle *triangle, int corner)
{
    int from = (corner + 1) % 3, to = (corner + 2) % 3;
    int64_t a = triangle->y[from] - triangle->y[to], b = triangle->x[to] - triangle->x[from];
    return (rz_edge){a, b, -a * triangle->x[from] - b * triangle->y[from]};
}

/* A left edge has the inside to its right. A top edge is level, with the inside below it. */
static inline bool rz_is_top_left(rz_edge edge)
{
    return edge.a > 0 || (edge.a == 0 && edge.b > 0);
}

/* The top-left rule: a point exactly on an edge is inside only if that is a top or a left edge. Two
 * triangles see their shared edge from opposite sides, so exactly one of them gets the point. */
static inline bool rz_is_inside(rz_edge edge, rz_subpixel point)
{
    int64_t value = edge.a * point.x + edge.b * point.y + edge.c;
    return value > 0 || (value == 0 && rz_is_top_left(edge));
}

#endif
