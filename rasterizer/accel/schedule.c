#include "accel/schedule.h"

#include "accel/geometry/draw_list.h"
#include "accel/geometry/occlusion_cull.h"
#include "base/clock.h"
#include "math/vector.h"
#include "scene/mesh/clusters.h"

enum {
    TASK_PRIMITIVES = 8 * RZ_CLUSTER_PRIMITIVES,
    BATCH_COST = 32, /* what beginning a batch costs, in primitives */

    /* Early flushes are small, to get the nearest objects into the z-buffer soon. */
    FIRST_FLUSH_DRAWS = 32,
    FIRST_FLUSH_PRIMITIVES = 1 << 18,

    MOST_CHUNKS = (12 << 20) / sizeof(rz_chunk),
    MOST_BLENDED = (48 << 20) / sizeof(rz_screen_triangle),
    LEAST_HALVED_SIDE = 8, /* in pixels */

    /* With less to do than this, waking a thread costs more than it saves. */
    LEAST_SHARED_SAMPLES = 1 << 15,
    LEAST_SHARED_PRIMITIVES = 1 << 13,
};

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

/* Adds batches of the next visible draw, until it ends or `allowed` primitives are used up. */
static bool plan_draw(rz_work *work, int64_t *allowed, uint32_t *load)
{
    const rz_visible *visible = &work->visible[work->next_visible];
    uint32_t first = work->next_primitive, count = visible->count;
    /* The workers test draws of a single batch themselves. */
    if (count > TASK_PRIMITIVES && rz_is_hidden(work, &visible->extent)) {
        work->workers[0].stats.skipped += count - first;
        first = count;
    }
    while (*allowed > 0 && first < count) {
        uint32_t end = count - first > TASK_PRIMITIVES ? first + TASK_PRIMITIVES : count;
        rz_batch batch = {&work->pass->draws[visible->draw], first, end, &visible->extent};
        if (!add_batch(work, batch, load))
            return false;
        *allowed -= end - first;
        first = end;
    }
    work->next_primitive = first < count ? first : 0;
    work->next_visible += first == count;
    return true;
}

static bool plan_flush(rz_work *work)
{
    size_t draws = FIRST_FLUSH_DRAWS << 3 * rz_min_int(work->flush, 3);
    int64_t primitives = FIRST_FLUSH_PRIMITIVES << rz_min_int(work->flush, 2);
    uint32_t load = 0;
    work->batch_count = work->task_count = 0;
    for (; work->next_visible < work->visible_count && draws > 0 && primitives > 0; draws--)
        if (!plan_draw(work, &primitives, &load))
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

typedef struct job {
    rz_work *work;
    const rz_kernels *kernels;
} job;

static void draw_unless_hidden(const job *shared, rz_worker *worker, const rz_batch *batch)
{
    if (rz_is_hidden(shared->work, batch->extent))
        worker->stats.skipped += batch->end - batch->first;
    else
        shared->kernels->draw_batch(worker, batch);
}

static void draw_clusters(const job *shared, rz_worker *worker, const rz_batch *batch)
{
    const rz_draw *draw = batch->draw;
    for (uint32_t first = batch->first; first < batch->end; first += RZ_CLUSTER_PRIMITIVES) {
        uint32_t count = (uint32_t)rz_min_int((int)(batch->end - first), RZ_CLUSTER_PRIMITIVES);
        const rz_box *box = &draw->mesh->clusters->boxes[first / RZ_CLUSTER_PRIMITIVES];
        rz_extent extent;
        if (rz_find_extent(shared->work->pass, draw, box, &extent))
            draw_unless_hidden(shared, worker, &(rz_batch){draw, first, first + count, &extent});
        else
            worker->stats.skipped += count;
    }
}

static bool can_be_halved(rz_rect area)
{
    return rz_max_int(area.width, area.height) >= LEAST_HALVED_SIDE;
}

static bool must_be_halved(const rz_work *work)
{
    return work->blended_count > MOST_BLENDED && can_be_halved(work->pass->area);
}

/* Once the bins are full it does nothing, and the task waits for the next flush. */
static void run_task(void *context, size_t index, int worker_index)
{
    const job *shared = context;
    rz_work *work = shared->work;
    rz_worker *worker = &work->workers[worker_index];
    rz_task task = work->tasks[index];
    if (work->chunk_count > MOST_CHUNKS || must_be_halved(work) ||
        !rz_worker_open_bins(work, worker))
        return;
    double start = rz_clock_ms();
    for (size_t i = task.first; i < task.end; i++) {
        const rz_batch *batch = &work->batches[i];
        if (batch->draw->numbers)
            draw_clusters(shared, worker, batch);
        else if (batch->draw->count <= TASK_PRIMITIVES)
            draw_unless_hidden(shared, worker, batch);
        else
            shared->kernels->draw_batch(worker, batch);
    }
    work->tasks[index].first = task.end;
    work->chunk_count += worker->new_chunks;
    work->blended_count += worker->new_blended;
    worker->new_chunks = worker->new_blended = 0;
    worker->stats.geometry_ms += rz_clock_ms() - start;
}

static void run_tile(void *context, size_t index, int worker)
{
    const job *shared = context;
    shared->kernels->draw_tile(&shared->work->workers[worker], (int)index);
}

static rz_outcome run_flush(job *shared, rz_pool *pool)
{
    rz_work *work = shared->work;
    if (work->task_count == 0 && !plan_flush(work))
        return RZ_NO_ROOM_FOR_DRAWS;
    rz_pool_run_stealing(pool, work->task_count, run_task, shared);
    drop_finished_tasks(work);
    work->last_flush = work->task_count == 0 && work->next_visible == work->visible_count;
    if (rz_work_outcome(work) == RZ_DRAWN && !must_be_halved(work))
        rz_pool_run_stealing(pool, work->tile_count, run_tile, shared);
    if (!work->last_flush)
        rz_work_end_flush(work);
    return rz_work_outcome(work);
}

/* The stages overlap across threads, so each is given the fraction of the elapsed time that the
 * workers spent in it. */
static void add_stats(const rz_work *work, double elapsed_ms)
{
    rz_stats *total = work->pass->stats;
    double geometry = 0, rasterize = 0, shade = 0;
    for (int i = 0; i < work->worker_count; i++) {
        const rz_stats *part = &work->workers[i].stats;
        total->skipped += part->skipped;
        total->outside += part->outside;
        total->clipped += part->clipped;
        total->culled += part->culled;
        total->too_small += part->too_small;
        total->binned += part->binned;
        total->fragments += part->fragments;
        geometry += part->geometry_ms;
        rasterize += part->rasterize_ms;
        shade += part->shade_ms;
    }
    double busy = geometry + rasterize + shade;
    double scale = busy > 0 ? elapsed_ms / busy : 0;
    total->geometry_ms += geometry * scale;
    total->rasterize_ms += rasterize * scale;
    total->shade_ms += shade * scale;
}

static bool is_worth_sharing(const rz_pass *pass)
{
    return pass->area.width * pass->area.height * pass->samples > LEAST_SHARED_SAMPLES ||
           pass->pose->primitive_count > LEAST_SHARED_PRIMITIVES;
}

/* Between tiles, if there are several. */
static int half_of(int side)
{
    return side > RZ_TILE ? rz_tiles_over(side) / 2 * RZ_TILE : side / 2;
}

/* How many times over the area would fill the bins, to judge by the draws that have filled them. */
static double guess_excess(const rz_work *work)
{
    double planned = work->next_primitive, total = 0;
    for (size_t i = 0; i < work->visible_count; i++)
        if (work->pass->draws[work->visible[i].draw].queue == RZ_QUEUE_BLENDED) {
            total += work->visible[i].count;
            planned += i < work->next_visible ? work->visible[i].count : 0;
        }
    return rz_max(total / planned, 2);
}

/* Halves that would have to be halved again are not tried whole. */
static rz_outcome draw_halves(rz_pass *pass, const rz_kernels *kernels, rz_work *work,
                              double excess)
{
    if (excess <= 1 || !can_be_halved(pass->area))
        return rz_draw_pass_in_tiles(pass, kernels, work);
    rz_rect first = pass->area, second = pass->area;
    if (first.width > first.height) {
        first.width = half_of(first.width);
        second.x += first.width;
        second.width -= first.width;
    } else {
        first.height = half_of(first.height);
        second.y += first.height;
        second.height -= first.height;
    }
    pass->area = first;
    rz_outcome outcome = draw_halves(pass, kernels, work, excess / 2);
    pass->area = second;
    return outcome == RZ_DRAWN ? draw_halves(pass, kernels, work, excess / 2) : outcome;
}

rz_outcome rz_draw_pass_in_tiles(rz_pass *pass, const rz_kernels *kernels, rz_work *work)
{
    if (!rz_work_begin_pass(work, pass))
        return RZ_NO_ROOM_FOR_DRAWS;
    rz_pool *pool = is_worth_sharing(pass) ? work->pool : NULL;
    double start = rz_clock_ms();
    rz_list_draws(work, pool);
    double listed = rz_clock_ms();
    pass->stats->pose_ms += listed - start;

    while (!work->last_flush) {
        rz_outcome outcome = run_flush(&(job){work, kernels}, pool);
        if (outcome != RZ_DRAWN)
            return outcome;
        if (must_be_halved(work)) {
            pass->stats->geometry_ms += rz_clock_ms() - listed;
            return draw_halves(pass, kernels, work, guess_excess(work));
        }
    }
    add_stats(work, rz_clock_ms() - listed);
    return RZ_DRAWN;
}
