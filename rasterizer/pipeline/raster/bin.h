/* Binning: a triangle that has reached the screen waits for its render queue's turn. */
#ifndef RZ_PIPELINE_RASTER_BIN_H
#define RZ_PIPELINE_RASTER_BIN_H

#include "pipeline/geometry/triangles.h"

typedef struct rz_triangle_list {
    rz_screen_triangle *triangles;
    size_t count, capacity;
} rz_triangle_list;

typedef struct rz_bins {
    rz_triangle_list queues[RZ_QUEUES];
    bool out_of_memory;
} rz_bins;

/* The triangle's `bins` is an rz_bins. */
void rz_bin(const rz_triangles *triangles);

#endif
