/* A renderer's threads and memory. It is kept between frames, though nothing in it is. */
#ifndef RZ_PIPELINE_FRAME_WORK_H
#define RZ_PIPELINE_FRAME_WORK_H

#include <stdatomic.h>

#include <rasterizer/render.h>

#include "base/memory.h"
#include "base/pool.h"
#include "pipeline/frame/bins.h"
#include "pipeline/frame/draw.h"
#include "pipeline/frame/fans.h"
#include "pipeline/frame/grid.h"
#include "pipeline/frame/layers.h"
#include "pipeline/frame/slabs.h"

#define RZ_NO_ID INT32_MAX

/* A tile's z-buffer. Sample s of the pixel stored at `at` is element s * RZ_PLANE + at. */
typedef struct rz_zbuffer {
    float *depth; /* greater is nearer */
    int32_t *ids; /* the nearest primitive, or RZ_NO_ID */
    /* Where that primitive is to be shaded; only with several samples. A spot is one byte, so each
     * plane holds four samples', from the low byte up. */
    int32_t *spots;
} rz_zbuffer;

typedef struct rz_worker {
    _Alignas(RZ_CACHE_LINE) rz_stats stats;
    bool out_of_memory;

    bool has_bins;     /* they are set up when a pass first needs them */
    rz_tile_bin *bins; /* [layer * tile count + tile] */
    size_t bin_capacity;
    rz_slabs wave_chunks; /* taken back after each wave */
    size_t new_chunks;    /* filled since they were last added to the wave's chunk_count */
    rz_slabs pass_memory; /* blended triangles, and z-buffers that outlive a wave */

    rz_fans fans;

    float *scratch; /* the tile in hand */
    size_t scratch_capacity;
    rz_layers layers;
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

    /* One for each instance. */
    rz_draw *draws;
    uint32_t *first_ids;
    rz_visible *visible, *sorting;
    size_t draw_capacity, first_id_capacity, visible_capacity, sorting_capacity;

    /* The current wave. */
    rz_batch *batches;
    rz_task *tasks;
    size_t batch_count, batch_capacity, task_count, task_capacity;
    atomic_size_t chunk_count;

    /* What earlier waves drew: each tile's z-buffer, if it has one, and the least depth in each
     * cell and block. */
    rz_zbuffer *zbuffers;
    float *farthest, *block_farthest;
    size_t zbuffer_capacity, farthest_capacity, block_capacity;
} rz_work;

bool rz_work_init(rz_work *work, int threads);
void rz_work_release(rz_work *work);

/* Makes room for the pass, and forgets the last one. */
bool rz_work_begin_pass(const rz_pass *pass);

/* Empties the bins that a wave has drawn. */
void rz_work_end_wave(const rz_pass *pass);

bool rz_work_ran_out(const rz_work *work);

/* These three set `out_of_memory` when they fail. */
bool rz_worker_open_bins(const rz_pass *pass, rz_worker *worker);
bool rz_worker_extend_bin(rz_worker *worker, rz_layer layer, rz_tile_bin *bin);
bool rz_worker_reserve_scratch(rz_worker *worker, int planes);

/* Lays a z-buffer over rz_zbuffer_planes() planes of memory. */
int rz_zbuffer_planes(int samples);
rz_zbuffer rz_zbuffer_in(void *memory, int samples);

#endif
