/* Putting a tile's blended surfaces in order, back to front. */
#ifndef RZ_PIPELINE_FRAME_LAYERS_H
#define RZ_PIPELINE_FRAME_LAYERS_H

#include <stdbool.h>
#include <stddef.h>

#include "pipeline/frame/bins.h"

/* Something at a depth: a whole triangle, or a fragment at one sample. */
typedef struct rz_layer_entry {
    float depth;
    int32_t id;
    uint32_t slot; /* a sample: s * RZ_TILE_PIXELS + at */
    uint32_t item; /* which triangle, or which colour */
} rz_layer_entry;

typedef struct rz_layers {
    rz_screen_triangle *triangles, *sorted;
    size_t triangle_count, triangle_capacity, sorted_capacity;

    rz_layer_entry *entries, *ordered;
    size_t entry_count, entry_capacity, ordered_capacity;
    float (*colors)[4];
    size_t color_count, color_capacity;
    size_t *starts;
    size_t start_capacity;
} rz_layers;

/* Appends a bin to `triangles`. Like the others here, false if memory runs out. */
bool rz_layers_add_bin(rz_layers *layers, const rz_tile_bin *bin);

/* Fills `sorted` with the triangles by their depth near (x, y), in sub-pixels. That is the right
 * order unless they cross or overlap in a cycle. */
bool rz_layers_sort_triangles(rz_layers *layers, int32_t x, int32_t y);

/* Fills `ordered` with the entries, by slot, and at each slot exactly back to front. */
bool rz_layers_sort_entries(rz_layers *layers, size_t slot_count);

void rz_layers_release(rz_layers *layers);

#endif
