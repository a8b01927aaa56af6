/* Sorting a tile's blended triangles back to front. That is the right order at every sample unless
 * they cross, or overlap in a cycle. */
#ifndef RZ_ACCEL_OUTPUT_TRIANGLE_SORT_H
#define RZ_ACCEL_OUTPUT_TRIANGLE_SORT_H

#include "accel/bins.h"
#include "pipeline/output/a_buffer.h"

typedef struct rz_triangle_sort {
    rz_screen_triangle *triangles, *sorted;
    rz_a_buffer_entry *keys;
    size_t count, capacity, sorted_capacity, key_capacity;
} rz_triangle_sort;

/* Appends a bin to `triangles`. Like the next, false if memory runs out. */
bool rz_triangle_sort_add(rz_triangle_sort *sort, const rz_tile_bin *bin);

/* Fills `sorted` with the triangles by their depth near `point`. */
bool rz_triangle_sort_run(rz_triangle_sort *sort, rz_subpixel point);

void rz_triangle_sort_release(rz_triangle_sort *sort);

#endif
