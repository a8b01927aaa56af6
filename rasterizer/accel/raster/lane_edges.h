/* The edge functions of a small triangle in each lane. They are small enough to be worked in
 * sub-pixels, which needs less set-up than rz_set_up_edges. */
#ifndef RZ_ACCEL_RASTER_LANE_EDGES_H
#define RZ_ACCEL_RASTER_LANE_EDGES_H

#include "accel/raster/setup.h"

/* With c at the top left corner of the first pixel. */
typedef struct lane_edges {
    ints a[3], b[3], c[3];
} lane_edges;

/* The corners are in sub-pixels, and (left, top) is the first pixel. */
INLINED void set_up_lane_edges(const ints x[3], const ints y[3], ints left, ints top, lane_edges *e)
{
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        int from = (i + 1) % 3, to = (i + 2) % 3;
        ints a = y[from] - y[to], b = x[to] - x[from];
        e->a[i] = a;
        e->b[i] = b;
        e->c[i] = a * ((left << RZ_SUBPIXEL_BITS) - x[from]) +
                  b * ((top << RZ_SUBPIXEL_BITS) - y[from]) + top_left_bias(a, b);
    }
}

/* The same edges, with another first pixel. */
INLINED lane_edges moved_by(const lane_edges *e, int columns, int rows)
{
    lane_edges moved = *e;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        moved.c[i] += (e->a[i] * columns + e->b[i] * rows) * RZ_SUBPIXELS;
    return moved;
}

/* (x, y) is in sub-pixels from the first pixel's top left. */
INLINED mask covers(const lane_edges *e, int x, int y)
{
    ints signs = splat_int(0);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        signs |= e->c[i] + e->a[i] * x + e->b[i] * y;
    return less_ints(splat_int(-1), signs);
}

/* The triangles whose corners are less than `side` pixels apart, along both axes. */
INLINED mask are_within(const ints x[3], const ints y[3], int side)
{
    return less_ints(max_ints(most_of(x) - least_of(x), most_of(y) - least_of(y)),
                     splat_int(side * RZ_SUBPIXELS));
}

#endif
