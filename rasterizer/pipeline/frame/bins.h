/* Bins carry triangles from the threads that set them on the screen to the threads that draw tiles.
 * Each worker fills its own, so nothing is locked; ids, not arrival, decide what wins. */
#ifndef RZ_PIPELINE_FRAME_BINS_H
#define RZ_PIPELINE_FRAME_BINS_H

#include <stdint.h>

enum {
    RZ_STROKE = 1 << 0, /* half of a line or a point, which is always shaded at the centre */
    RZ_CULLED = 1 << 1, /* binned only to be shown to an observer */
    RZ_PIECE = 1 << 2,  /* of a fan that is remembered; the bits above say by which worker */
    RZ_WORKER_SHIFT = 3,
};

/* Corners are snapped, and run clockwise on the screen whichever way the triangle faces. Each row
 * of four fields is one load. */
typedef struct rz_screen_triangle {
    int32_t x[3];
    int32_t id;
    int32_t y[3];
    int32_t flags;
    float depth[3];
    uint32_t first_piece; /* of its fan, with RZ_PIECE */
} rz_screen_triangle;

/* The edge function a x + b y + c, in sub-pixels, is positive inside. */
typedef struct rz_edge {
    int64_t a, b, c;
} rz_edge;

static inline rz_edge rz_edge_opposite(const rz_screen_triangle *triangle, int corner)
{
    int from = (corner + 1) % 3, to = (corner + 2) % 3;
    int64_t a = triangle->y[from] - triangle->y[to], b = triangle->x[to] - triangle->x[from];
    return (rz_edge){a, b, -a * triangle->x[from] - b * triangle->y[from]};
}

enum { RZ_CHUNK_TRIANGLES = 32 };

typedef struct rz_chunk {
    rz_screen_triangle triangles[RZ_CHUNK_TRIANGLES];
    _Alignas(64) struct rz_chunk *next;
} rz_chunk;

/* One worker's triangles for one layer of one tile, in the order they came: roughly front to back.
 */
typedef struct rz_tile_bin {
    rz_chunk *first, *last;
    int room; /* in the last; the others are full */
} rz_tile_bin;

static inline int rz_chunk_count(const rz_tile_bin *bin, const rz_chunk *chunk)
{
    return RZ_CHUNK_TRIANGLES - (chunk == bin->last ? bin->room : 0);
}

#endif
