#include "accel/work.h"

#include <stdlib.h>
#include <string.h>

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
        free(worker->shader_memory.memory);
        rz_linear_release(&worker->flush_chunks);
        rz_linear_release(&worker->pass_memory);
        rz_triangle_sort_release(&worker->blended);
        rz_a_buffer_release(&worker->a_buffer);
    }
    void *arrays[] = {work->workers, work->visible,  work->sorting, work->batches,
                      work->tasks,   work->zbuffers, work->hi_z};
    for (size_t i = 0; i < RZ_COUNT(arrays); i++)
        free(arrays[i]);
}

bool rz_work_begin_pass(rz_work *work, const rz_pass *pass)
{
    work->pass = pass;
    work->tiles_across = rz_tiles_over(pass->area.width);
    work->tile_count = work->tiles_across * rz_tiles_over(pass->area.height);
    size_t draws = pass->pose->instance_count, tiles = work->tile_count;
    if (!rz_reserve(work->visible, work->visible_capacity, draws) ||
        !rz_reserve(work->sorting, work->sorting_capacity, draws) ||
        !rz_reserve(work->zbuffers, work->zbuffer_capacity, tiles) ||
        !rz_reserve(work->hi_z, work->hi_z_capacity, tiles))
        return false;

    memset(work->zbuffers, 0, tiles * sizeof *work->zbuffers);
    work->next_visible = work->next_primitive = 0;
    work->flush = 0;
    work->last_flush = false;
    work->batch_count = work->task_count = 0;
    work->chunk_count = 0;
    work->blended_count = 0;
    for (int i = 0; i < work->worker_count; i++) {
        rz_worker *worker = &work->workers[i];
        worker->stats = (rz_stats){0};
        worker->work = work;
        worker->number = i;
        worker->new_chunks = worker->new_blended = worker->fans.count = 0;
        worker->outcome = RZ_DRAWN;
        worker->a_buffer.out_of_memory = worker->fans.out_of_memory = worker->has_bins = false;
        rz_linear_rewind(&worker->flush_chunks);
        rz_linear_rewind(&worker->pass_memory);
    }
    return true;
}

void rz_work_end_flush(rz_work *work)
{
    work->flush++;
    work->chunk_count = 0;
    for (int i = 0; i < work->worker_count; i++) {
        rz_worker *worker = &work->workers[i];
        for (int set = 0; worker->has_bins && set < RZ_BIN_SETS; set++)
            if (set != RZ_QUEUE_BLENDED)
                memset(&worker->bins[set * work->tile_count], 0,
                       sizeof(rz_tile_bin) * work->tile_count);
        rz_linear_rewind(&worker->flush_chunks);
    }
}

rz_outcome rz_work_outcome(const rz_work *work)
{
    for (int i = 0; i < work->worker_count; i++) {
        if (work->workers[i].fans.out_of_memory)
            return RZ_NO_ROOM_FOR_BINS;
        if (work->workers[i].outcome != RZ_DRAWN)
            return work->workers[i].outcome;
    }
    return RZ_DRAWN;
}

static bool ran_out(rz_worker *worker, rz_outcome outcome)
{
    worker->outcome = outcome;
    return false;
}

bool rz_worker_open_bins(const rz_work *work, rz_worker *worker)
{
    if (worker->has_bins)
        return true;
    size_t count = (size_t)RZ_BIN_SETS * work->tile_count;
    if (!rz_reserve(worker->bins, worker->bin_capacity, count))
        return ran_out(worker, RZ_NO_ROOM_FOR_BINS);
    memset(worker->bins, 0, count * sizeof *worker->bins);
    worker->has_bins = true;
    return true;
}

bool rz_worker_extend_bin(rz_worker *worker, int set, rz_tile_bin *bin)
{
    bool lasts = set == RZ_QUEUE_BLENDED;
    rz_chunk *chunk =
        rz_linear_allocate(lasts ? &worker->pass_memory : &worker->flush_chunks, sizeof *chunk);
    if (!chunk)
        return ran_out(worker, lasts ? RZ_NO_ROOM_FOR_LAYERS : RZ_NO_ROOM_FOR_BINS);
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
    return worker->scratch || ran_out(worker, RZ_NO_ROOM_FOR_ZBUFFER);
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
