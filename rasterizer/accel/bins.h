/* Bins carry triangles from the threads that put them on the screen to the threads that draw tiles:
 * the "sort-middle" of Molnar, Cox, Ellsworth and Fuchs, "A Sorting Classification of Parallel
 * Rendering", 1994. Each worker fills its own, so nothing is locked; ids, not arrival, break ties.
 */
#ifndef RZ_ACCEL_BINS_H
#define RZ_ACCEL_BINS_H

#include "base/rect.h"
#include "pipeline/geometry/screen_triangle.h"
#include "pipeline/state/draw.h"

/* There is a set of bins for each render queue, and one more for the opaque queue's back faces. */
enum { RZ_BINS_BACKS = RZ_QUEUES, RZ_BIN_SETS };

/* Above a binned triangle's flags is the number of the worker that has its fan. */
enum { RZ_WORKER_SHIFT = RZ_FLAG_BITS };

enum { RZ_CHUNK_TRIANGLES = 32 };

typedef struct rz_chunk {
    rz_screen_triangle triangles[RZ_CHUNK_TRIANGLES];
    _Alignas(64) struct rz_chunk *next;
    rz_rect bounds; /* blending notes here the tile's pixels that they may cover */
} rz_chunk;

/* One worker's triangles for one tile, in the order in which they came: roughly front to back. */
typedef struct rz_tile_bin {
    rz_chunk *first, *last;
    int room; /* in the last; the others are full */
} rz_tile_bin;

static inline int rz_chunk_count(const rz_tile_bin *bin, const rz_chunk *chunk)
{
    return RZ_CHUNK_TRIANGLES - (chunk == bin->last ? bin->room : 0);
}

#endif
