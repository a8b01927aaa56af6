#include "renderer/run_pass.h"

#include <stdlib.h>

#include "accel/schedule.h"
#include "base/error.h"
#include "pipeline/hooks.h"
#include "pipeline/pipeline.h"

/* A large picture is drawn in bands, which bounds the z-buffer to about 200 MB. */
enum { MOST_TILE_SAMPLES = 4096 };

bool rz_runner_init(rz_runner *runner, rz_isa isa, int threads)
{
    runner->isa = isa;
    return rz_work_init(&runner->work, threads);
}

void rz_runner_release(rz_runner *runner)
{
    for (int i = 0; runner->solos && i < runner->work.worker_count; i++)
        rz_runner_release(&runner->solos[i]);
    free(runner->solos);
    rz_work_release(&runner->work);
    free(runner->draws);
    free(runner->first_ids);
}

bool rz_needs_plain_pipeline(const rz_runner *runner, const rz_pass *pass)
{
    return runner->isa == RZ_ISA_SCALAR || pass->exhaustive || pass->observer ||
           pass->depth_buffer != RZ_DEPTH_BUFFER_FLOAT;
}

static rz_outcome draw_band(rz_runner *runner, rz_pass *pass)
{
    if (!rz_needs_plain_pipeline(runner, pass))
        return rz_draw_pass_in_tiles(pass, rz_kernels_for(runner->isa), &runner->work);
    OBSERVE(pass, rz_observe_view(pass));
    return rz_draw_pass(pass);
}

rz_outcome rz_run_pass(rz_runner *runner, rz_pass *pass)
{
    rz_rect whole = rz_rect_overlap(pass->view.viewport, pass->target.region);
    if (rz_rect_is_empty(whole))
        return RZ_DRAWN;
    if (!rz_reserve(runner->draws, runner->draw_capacity, pass->pose->instance_count) ||
        !rz_reserve(runner->first_ids, runner->first_id_capacity, pass->pose->instance_count))
        return RZ_NO_ROOM_FOR_DRAWS;
    pass->draws = runner->draws;
    pass->first_ids = runner->first_ids;
    rz_stats *counted = pass->stats, uncounted = {0};
    pass->stats = counted ? counted : &uncounted;

    rz_outcome outcome = RZ_DRAWN;
    int rows = MOST_TILE_SAMPLES / pass->samples / rz_tiles_over(whole.width) * RZ_TILE;
    for (int y = whole.y; outcome == RZ_DRAWN && y < whole.y + whole.height; y += rows) {
        pass->area = rz_rect_overlap(whole, (rz_rect){whole.x, y, whole.width, rows});
        outcome = draw_band(runner, pass);
    }
    pass->stats = counted;
    return outcome;
}

typedef struct pass_list {
    rz_runner *runner;
    rz_pass *passes;
    atomic_bool failed;
} pass_list;

static void run_alone(void *context, size_t index, int worker)
{
    pass_list *list = context;
    rz_runner *solo = &list->runner->solos[worker];
    if (!solo->work.workers && !rz_runner_init(solo, list->runner->isa, 1)) {
        rz_runner_release(solo);
        *solo = (rz_runner){0};
    }
    if (!solo->work.workers || rz_run_pass(solo, &list->passes[index]) != RZ_DRAWN)
        list->failed = true;
}

bool rz_run_passes(rz_runner *runner, rz_pass *passes, size_t count)
{
    size_t threads = runner->work.worker_count;
    if (threads == 1 || count < 2 * threads || runner->isa == RZ_ISA_SCALAR) {
        for (size_t i = 0; i < count; i++)
            if (rz_run_pass(runner, &passes[i]) != RZ_DRAWN)
                return false;
        return true;
    }
    if (!runner->solos && !(runner->solos = rz_allocate_zeroed(threads, sizeof *runner->solos)))
        return false;
    pass_list list = {runner, passes, false};
    rz_pool_run(runner->work.pool, count, run_alone, &list);
    return !list.failed;
}

bool rz_check_outcome(rz_outcome outcome, rz_error *error)
{
    static const char *const wants[] = {
        [RZ_NO_ROOM_FOR_DRAWS] = "the list of what to draw; try fewer objects",
        [RZ_NO_ROOM_FOR_BINS] = "the bins of triangles; try fewer threads, or a region at a time",
        [RZ_NO_ROOM_FOR_ZBUFFER] = "the z-buffer; try fewer samples, or a region at a time",
        [RZ_NO_ROOM_FOR_LAYERS] =
            "the translucent layers; try fewer threads, or a region at a time",
    };
    return outcome == RZ_DRAWN || rz_fail_memory_for(error, wants[outcome]);
}
