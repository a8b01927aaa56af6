#include "pipeline/frame/pass.h"

#include "base/clock.h"
#include "pipeline/observe.h"

enum {
    /* Bounds the z-buffers that a band can hold, to about 200 MB. */
    MOST_TILE_SAMPLES = 4096,
    /* With less to do than this, waking a thread costs more than it saves. */
    LEAST_SHARED_SAMPLES = 1 << 15,
    LEAST_SHARED_PRIMITIVES = 1 << 13,
};

static int tiles_over(int pixels)
{
    return (pixels + RZ_TILE - 1) / RZ_TILE;
}

static bool is_worth_sharing(const rz_pass *pass)
{
    return !pass->observer &&
           (pass->area.width * pass->area.height * pass->samples > LEAST_SHARED_SAMPLES ||
            pass->pose->primitive_count > LEAST_SHARED_PRIMITIVES);
}

/* The stages overlap across threads, so each gets the share of the elapsed time that the workers
 * spent in it. */
static void add_stats(const rz_pass *pass, double elapsed_ms)
{
    rz_stats *total = pass->stats;
    double geometry = 0, rasterize = 0, shade = 0;
    for (int i = 0; i < pass->work->worker_count; i++) {
        const rz_stats *part = &pass->work->workers[i].stats;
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
    double share = busy > 0 ? elapsed_ms / busy : 0;
    total->geometry_ms += geometry * share;
    total->rasterize_ms += rasterize * share;
    total->shade_ms += shade * share;
}

static bool run_band(rz_pass *pass, rz_rect band)
{
    pass->area = band;
    pass->tiles_across = tiles_over(band.width);
    pass->tile_count = pass->tiles_across * tiles_over(band.height);
    pass->pool = is_worth_sharing(pass) ? pass->work->pool : NULL;
    if (!rz_work_begin_pass(pass))
        return false;
    if (pass->observer)
        rz_observe_view(pass);

    double start = rz_clock_ms(), posed = pass->stats->pose_ms;
    pass->pipeline(pass);
    add_stats(pass, rz_clock_ms() - start - (pass->stats->pose_ms - posed));
    return !pass->out_of_memory && !rz_work_ran_out(pass->work);
}

bool rz_run_pass(rz_pass *pass, rz_error *error)
{
    rz_rect whole = rz_rect_overlap(pass->view.viewport, pass->target.region);
    if (rz_rect_is_empty(whole))
        return true;
    int rows = MOST_TILE_SAMPLES / pass->samples / tiles_over(whole.width) * RZ_TILE;
    for (int y = whole.y; y < whole.y + whole.height; y += rows)
        if (!run_band(pass, rz_rect_overlap(whole, (rz_rect){whole.x, y, whole.width, rows})))
            return rz_fail(error, RZ_ERROR_MEMORY, "there is not enough memory to draw the frame");
    return true;
}
