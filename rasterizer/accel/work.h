/* The fast pipeline's threads and memory. It is kept between frames, though nothing in it is. */
#ifndef RZ_ACCEL_WORK_H
#define RZ_ACCEL_WORK_H

#include <stdatomic.h>

#include <rasterizer/render.h>

#include "accel/bins.h"
#include "accel/geometry/frustum_cull.h"
#include "accel/grid.h"
#include "accel/linear_allocator.h"
#include "accel/output/triangle_sort.h"
#include "base/memory.h"
#include "base/pool.h"
#include "pipeline/outcome.h"

/* A tile's z-buffer. Sample s of the pixel stored at `at` is element s * RZ_PLANE + at. */
typedef struct rz_zbuffer {
    float *depth; /* greater is nearer */
    int32_t *ids; /* the nearest primitive, or RZ_NO_ID */
    /* Where that primitive is to be shaded; only with several samples. A centroid is one byte, so
     * each plane holds four samples', from the low byte up. */
    int32_t *centroids;
} rz_zbuffer;

typedef struct rz_worker {
    _Alignas(RZ_CACHE_LINE) rz_stats stats;
    const struct rz_work *work;
    int number;
    rz_outcome outcome;

    bool has_bins;     /* they are set up when a pass first needs them */
    rz_tile_bin *bins; /* [set * tile count + tile] */
    size_t bin_capacity;
    rz_linear_allocator flush_chunks; /* taken back after each flush */
    size_t new_chunks; /* filled since they were last added to the flush's chunk_count */
    rz_linear_allocator pass_memory; /* blended triangles, and z-buffers that outlive a flush */
    size_t new_blended; /* binned since they were last added to the pass's blended_count */

    rz_fans fans;

    float *scratch; /* the tile in hand */
    size_t scratch_capacity;
    rz_triangle_sort blended;
    rz_a_buffer a_buffer;
    rz_shader_memory shader_memory;
} rz_worker;

/* A draw that may be seen. */
typedef struct rz_visible {
    uint32_t draw, count, rank;
    rz_extent extent;
} rz_visible;

/* Primitives first to end - 1 of a draw. */
typedef struct rz_batch {
    const rz_draw *draw;
    uint32_t first, end;
    const rz_extent *extent;
} rz_batch;

/* A run of batches that is worth handing to a thread. Empty once it is done. */
typedef struct rz_task {
    size_t first, end;
} rz_task;

typedef struct rz_work {
    rz_pool *pool;
    rz_worker *workers;
    int worker_count;

    /* The pass in hand. Tiles are counted in rows from the top left of its area. */
    const rz_pass *pass;
    int tiles_across, tile_count;
    atomic_size_t blended_count; /* of the triangles in the bins that wait for its last flush */

    /* Its draws that may be seen, nearest first, and how far they have been planned. */
    rz_visible *visible, *sorting;
    size_t visible_count, visible_capacity, sorting_capacity;
    size_t next_visible;
    uint32_t next_primitive;

    /* The current flush: see schedule.h. */
    int flush; /* counted from 0 */
    bool last_flush;
    rz_batch *batches;
    rz_task *tasks;
    size_t batch_count, batch_capacity, task_count, task_capacity;
    atomic_size_t chunk_count;

    /* What earlier flushes drew: each tile's z-buffer, if it has one, and with that its Hi-Z. */
    rz_zbuffer *zbuffers;
    rz_hi_z *hi_z;
    size_t zbuffer_capacity, hi_z_capacity;
} rz_work;

static inline int rz_tiles_over(int pixels)
{
    return (pixels + RZ_TILE - 1) / RZ_TILE;
}

bool rz_work_init(rz_work *work, int threads);
void rz_work_release(rz_work *work);

/* Makes room for the pass, and forgets the last one. */
bool rz_work_begin_pass(rz_work *work, const rz_pass *pass);

/* Empties the bins that a flush has drawn. */
void rz_work_end_flush(rz_work *work);

/* RZ_DRAWN, unless a worker has run out of memory. */
rz_outcome rz_work_outcome(const rz_work *work);

/* These three set `outcome` when they fail. */
bool rz_worker_open_bins(const rz_work *work, rz_worker *worker);
bool rz_worker_extend_bin(rz_worker *worker, int set, rz_tile_bin *bin);
bool rz_worker_reserve_scratch(rz_worker *worker, int planes);

/* Lays a z-buffer over rz_zbuffer_planes() planes of memory. */
int rz_zbuffer_planes(int samples);
rz_zbuffer rz_zbuffer_in(void *memory, int samples);

#endif
