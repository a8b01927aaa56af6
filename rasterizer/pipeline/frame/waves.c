#include "pipeline/frame/waves.h"

#include <string.h>

#include "base/clock.h"
#include "pipeline/frame/occlusion.h"

enum {
    DRAWS_PER_JOB = 256,
    TASK_PRIMITIVES = 8 * RZ_CLUSTER_PRIMITIVES,
    BATCH_COST = 32, /* what beginning a batch costs, in primitives */

    /* Early waves are small, to get the nearest objects into the z-buffer soon. */
    FIRST_WAVE_DRAWS = 32,
    FIRST_WAVE_PRIMITIVES = 1 << 18,

    MOST_CHUNKS = (12 << 20) / sizeof(rz_chunk),
};

#define UNSEEN UINT32_MAX

/* Nearest first, and blended draws last, since they hide nothing. Of the float's bits it keeps
 * enough to order the draws roughly, which is all that is needed. */
static uint32_t rank_of(const rz_draw *draw, float nearest)
{
    uint32_t bits;
    memcpy(&bits, &nearest, sizeof bits);
    uint32_t descending = bits >> 31 ? bits : ~bits & INT32_MAX;
    return (uint32_t)(draw->layer == RZ_LAYER_BLENDED) << 23 | descending >> 9;
}

static void prepare_some(void *context, size_t job, int worker)
{
    const rz_pass *pass = context;
    rz_work *work = pass->work;
    size_t end = (job + 1) * DRAWS_PER_JOB;
    for (size_t i = job * DRAWS_PER_JOB; i < end && i < pass->pose->instance_count; i++) {
        rz_draw *draw = &work->draws[i];
        rz_visible *visible = &work->sorting[i];
        bool seen = rz_prepare_draw(pass, (uint32_t)i, draw, &visible->extent);
        visible->draw = (uint32_t)i;
        visible->count = draw->count;
        visible->rank = !seen              ? UNSEEN
                        : pass->exhaustive ? 0
                                           : rank_of(draw, visible->extent.nearest);
        work->first_ids[i] = draw->first_id;
        work->workers[worker].stats.skipped += seen ? 0 : draw->count;
    }
}

/* One round of a radix sort. It is stable, and drops the unseen. */
static size_t sort_by_byte(const rz_visible *from, size_t count, int shift, rz_visible *to)
{
    size_t starts[257] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(from[i].rank >> shift & 255) + 1] += from[i].rank != UNSEEN;
    for (int value = 0; value < 256; value++)
        starts[value + 1] += starts[value];
    for (size_t i = 0; i < count; i++)
        if (from[i].rank != UNSEEN)
            to[starts[from[i].rank >> shift & 255]++] = from[i];
    return starts[256];
}

void rz_prepare_draws(rz_pass *pass)
{
    double start = rz_clock_ms();
    rz_work *work = pass->work;
    size_t count = pass->pose->instance_count;
    rz_pool_run(pass->pool, (count + DRAWS_PER_JOB - 1) / DRAWS_PER_JOB, prepare_some, pass);
    count = sort_by_byte(work->sorting, count, 0, work->visible);
    sort_by_byte(work->visible, count, 8, work->sorting);
    sort_by_byte(work->sorting, count, 16, work->visible);

    pass->visible_count = count;
    pass->next_visible = pass->next_primitive = 0;
    pass->wave = -1;
    pass->last_wave = pass->out_of_memory = false;
    pass->stats->pose_ms += rz_clock_ms() - start;
}

/* `load` is how much the last task holds. */
static bool add_batch(rz_work *work, rz_batch batch, uint32_t *load)
{
    if (!rz_reserve(work->batches, work->batch_capacity, work->batch_count + 1) ||
        !rz_reserve(work->tasks, work->task_capacity, work->task_count + 1))
        return false;
    if (work->task_count == 0 || *load >= TASK_PRIMITIVES) {
        work->tasks[work->task_count++].first = work->batch_count;
        *load = 0;
    }
    work->batches[work->batch_count++] = batch;
    work->tasks[work->task_count - 1].end = work->batch_count;
    *load += batch.end - batch.first + BATCH_COST;
    return true;
}

static bool is_hidden_by_earlier_waves(const rz_pass *pass, const rz_extent *extent)
{
    return pass->wave > 0 && rz_is_hidden(pass, extent);
}

/* Adds batches of the next visible draw, until it ends or `allowed` primitives are used up. */
static bool plan_draw(rz_pass *pass, int64_t *allowed, uint32_t *load)
{
    rz_work *work = pass->work;
    const rz_visible *visible = &work->visible[pass->next_visible];
    uint32_t first = pass->next_primitive, count = visible->count;
    /* The workers test draws of a single batch themselves. */
    if (count > TASK_PRIMITIVES && is_hidden_by_earlier_waves(pass, &visible->extent)) {
        work->workers[0].stats.skipped += count - first;
        first = count;
    }
    while (*allowed > 0 && first < count) {
        uint32_t end = count - first > TASK_PRIMITIVES ? first + TASK_PRIMITIVES : count;
        rz_batch batch = {&work->draws[visible->draw], first, end, &visible->extent};
        if (!add_batch(work, batch, load))
            return false;
        *allowed -= end - first;
        first = end;
    }
    pass->next_primitive = first < count ? first : 0;
    pass->next_visible += first == count;
    return true;
}

static bool plan_wave(rz_pass *pass)
{
    size_t draws = pass->exhaustive ? INT32_MAX : FIRST_WAVE_DRAWS << 3 * rz_min_int(pass->wave, 3);
    int64_t primitives = FIRST_WAVE_PRIMITIVES << rz_min_int(pass->wave, 2);
    uint32_t load = 0;
    pass->work->batch_count = pass->work->task_count = 0;
    for (; pass->next_visible < pass->visible_count && draws > 0 && primitives > 0; draws--)
        if (!plan_draw(pass, &primitives, &load))
            return false;
    return true;
}

static void drop_finished_tasks(rz_work *work)
{
    size_t kept = 0;
    for (size_t i = 0; i < work->task_count; i++)
        if (work->tasks[i].first < work->tasks[i].end)
            work->tasks[kept++] = work->tasks[i];
    work->task_count = kept;
}

bool rz_next_wave(rz_pass *pass)
{
    if (pass->last_wave || rz_work_ran_out(pass->work))
        return false;
    if (++pass->wave > 0)
        rz_work_end_wave(pass);
    pass->out_of_memory = pass->work->task_count == 0 && !plan_wave(pass);

    return !pass->out_of_memory;
}

typedef struct errand {
    const rz_pass *pass;
    rz_batch_job *draw_batch;
    rz_tile_job *draw_tile;
} errand;

static void draw_unless_hidden(const errand *shared, rz_worker *worker, const rz_batch *batch)
{
    if (is_hidden_by_earlier_waves(shared->pass, batch->extent))
        worker->stats.skipped += batch->end - batch->first;
    else
        shared->draw_batch(shared->pass, worker, batch);
}

static void draw_clusters(const errand *shared, rz_worker *worker, const rz_batch *batch)
{
    const rz_draw *draw = batch->draw;
    for (uint32_t first = batch->first; first < batch->end; first += RZ_CLUSTER_PRIMITIVES) {
        uint32_t count = (uint32_t)rz_min_int((int)(batch->end - first), RZ_CLUSTER_PRIMITIVES);
        rz_extent extent;
        if (rz_find_extent(shared->pass, draw,
                           &draw->clusters->boxes[first / RZ_CLUSTER_PRIMITIVES], &extent))
            draw_unless_hidden(shared, worker, &(rz_batch){draw, first, first + count, &extent});
        else
            worker->stats.skipped += count;
    }
}

static void run_task(void *context, size_t index, int worker_index)
{
    const errand *shared = context;
    rz_work *work = shared->pass->work;
    rz_worker *worker = &work->workers[worker_index];
    rz_task task = work->tasks[index];
    if (work->chunk_count > MOST_CHUNKS || !rz_worker_open_bins(shared->pass, worker))
        return;
    double start = rz_clock_ms();
    for (size_t i = task.first; i < task.end; i++) {
        const rz_batch *batch = &work->batches[i];
        if (batch->draw->clusters)
            draw_clusters(shared, worker, batch);
        else if (batch->draw->count <= TASK_PRIMITIVES)
            draw_unless_hidden(shared, worker, batch);
        else
            shared->draw_batch(shared->pass, worker, batch);
    }
    work->tasks[index].first = task.end;
    work->chunk_count += worker->new_chunks;
    worker->new_chunks = 0;
    worker->stats.geometry_ms += rz_clock_ms() - start;
}

void rz_for_each_batch(rz_pass *pass, rz_batch_job *job)
{
    rz_work *work = pass->work;
    rz_pool_run_stealing(pass->pool, work->task_count, run_task, &(errand){pass, job, NULL});
    drop_finished_tasks(work);
    pass->last_wave = work->task_count == 0 && pass->next_visible == pass->visible_count;
}

static void run_tile(void *context, size_t index, int worker)
{
    const errand *shared = context;
    shared->draw_tile(shared->pass, &shared->pass->work->workers[worker], (int)index);
}

void rz_for_each_tile(rz_pass *pass, rz_tile_job *job)
{
    if (!rz_work_ran_out(pass->work))
        rz_pool_run_stealing(pass->pool, pass->tile_count, run_tile, &(errand){pass, NULL, job});
}
