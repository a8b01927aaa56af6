#include "pipeline/frame/work.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "pipeline/frame/pass.h"

bool rz_work_init(rz_work *work, int threads)
{
    work->pool = rz_pool_create(threads);
    if (!work->pool)
        return false;
    work->workers = rz_allocate_zeroed(rz_pool_size(work->pool), sizeof *work->workers);
    work->worker_count = work->workers ? rz_pool_size(work->pool) : 0;
    return work->workers;
}

void rz_work_release(rz_work *work)
{
    rz_pool_destroy(work->pool);
    for (int i = 0; i < work->worker_count; i++) {
        rz_worker *worker = &work->workers[i];
        free(worker->bins);
        free(worker->scratch);
        free(worker->fans.pieces);
        rz_slabs_release(&worker->wave_chunks);
        rz_slabs_release(&worker->pass_memory);
        rz_layers_release(&worker->layers);
    }
    void *arrays[] = {work->workers,  work->draws,         work->first_ids, work->visible,
                      work->sorting,  work->batches,       work->tasks,     work->zbuffers,
                      work->farthest, work->block_farthest};
    for (size_t i = 0; i < RZ_COUNT(arrays); i++)
        free(arrays[i]);
}

bool rz_work_begin_pass(const rz_pass *pass)
{
    rz_work *work = pass->work;
    size_t draws = pass->pose->instance_count, tiles = pass->tile_count;
    size_t cells = tiles * RZ_TILE_CELLS * RZ_TILE_CELLS;
    if (!rz_reserve(work->draws, work->draw_capacity, draws) ||
        !rz_reserve(work->first_ids, work->first_id_capacity, draws) ||
        !rz_reserve(work->visible, work->visible_capacity, draws) ||
        !rz_reserve(work->sorting, work->sorting_capacity, draws) ||
        !rz_reserve(work->zbuffers, work->zbuffer_capacity, tiles) ||
        !rz_reserve(work->block_farthest, work->block_capacity, tiles * RZ_TILE_BLOCKS) ||
        !rz_reserve(work->farthest, work->farthest_capacity, cells))
        return false;

    memset(work->zbuffers, 0, tiles * sizeof *work->zbuffers);
    for (size_t i = 0; i < cells; i++)
        work->farthest[i] = -INFINITY;
    work->batch_count = work->task_count = 0;
    work->chunk_count = 0;
    for (int i = 0; i < work->worker_count; i++) {
        rz_worker *worker = &work->workers[i];
        worker->stats = (rz_stats){0};
        worker->new_chunks = worker->fans.count = 0;
        worker->out_of_memory = worker->has_bins = false;
        rz_slabs_rewind(&worker->wave_chunks);
        rz_slabs_rewind(&worker->pass_memory);
    }
    return true;
}

void rz_work_end_wave(const rz_pass *pass)
{
    rz_work *work = pass->work;
    work->chunk_count = 0;
    for (int i = 0; i < work->worker_count; i++) {
        rz_worker *worker = &work->workers[i];
        if (worker->has_bins)
            memset(worker->bins, 0, sizeof(rz_tile_bin) * RZ_LAYER_BLENDED * pass->tile_count);
        rz_slabs_rewind(&worker->wave_chunks);
    }
}

bool rz_work_ran_out(const rz_work *work)
{
    for (int i = 0; i < work->worker_count; i++)
        if (work->workers[i].out_of_memory)
            return true;
    return false;
}

static bool ran_out(rz_worker *worker)
{
    worker->out_of_memory = true;
    return false;
}

bool rz_worker_open_bins(const rz_pass *pass, rz_worker *worker)
{
    if (worker->has_bins)
        return true;
    size_t count = (size_t)RZ_LAYERS * pass->tile_count;
    if (!rz_reserve(worker->bins, worker->bin_capacity, count))
        return ran_out(worker);
    memset(worker->bins, 0, count * sizeof *worker->bins);
    worker->has_bins = true;
    return true;
}

bool rz_worker_extend_bin(rz_worker *worker, rz_layer layer, rz_tile_bin *bin)
{
    bool lasts = layer == RZ_LAYER_BLENDED;
    rz_chunk *chunk =
        rz_slabs_take(lasts ? &worker->pass_memory : &worker->wave_chunks, sizeof *chunk);
    if (!chunk)
        return ran_out(worker);
    worker->new_chunks += !lasts && bin->first;
    chunk->next = NULL;
    *(bin->first ? &bin->last->next : &bin->first) = chunk;
    bin->last = chunk;
    bin->room = RZ_CHUNK_TRIANGLES;
    return true;
}

bool rz_worker_reserve_scratch(rz_worker *worker, int planes)
{
    size_t count = (size_t)planes * RZ_PLANE;
    if (count <= worker->scratch_capacity)
        return true;
    /* Not grown in place, which would not keep it on a cache line. */
    free(worker->scratch);
    worker->scratch = rz_allocate(count, sizeof *worker->scratch);
    worker->scratch_capacity = worker->scratch ? count : 0;
    return worker->scratch || ran_out(worker);
}

int rz_zbuffer_planes(int samples)
{
    return 2 * samples + samples / 4;
}

rz_zbuffer rz_zbuffer_in(void *memory, int samples)
{
    int32_t *ids = (int32_t *)memory + samples * RZ_PLANE;
    return (rz_zbuffer){memory, ids, samples == 1 ? NULL : ids + samples * RZ_PLANE};
}
