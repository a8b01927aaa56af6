/* Running one pass, on the plain pipeline or on a fast one. */
#include "renderer/run_pass.h"

#include "accel/schedule.h"
#include "pipeline/hooks.h"
#include "pipeline/pipeline.h"

/* A large picture is drawn in bands, which bounds the z-buffer to about 200 MB. */
enum { MOST_TILE_SAMPLES = 4096 };

bool rz_needs_plain_pipeline(const rz_renderer *renderer, const rz_pass *pass)
{
    return renderer->isa == RZ_ISA_SCALAR || pass->exhaustive || pass->observer ||
           pass->depth_buffer != RZ_DEPTH_BUFFER_FLOAT;
}

static bool draw_band(rz_renderer *renderer, rz_pass *pass)
{
    if (!rz_needs_plain_pipeline(renderer, pass))
        return rz_draw_pass_in_tiles(pass, rz_kernels_for(renderer->isa), &renderer->work);
    OBSERVE(pass, rz_observe_view(pass));
    return rz_draw_pass(pass);
}

bool rz_run_pass(rz_renderer *renderer, rz_pass *pass, rz_error *error)
{
    rz_rect whole = rz_rect_overlap(pass->view.viewport, pass->target.region);
    if (rz_rect_is_empty(whole))
        return true;
    if (!rz_reserve(renderer->draws, renderer->draw_capacity, pass->pose->instance_count) ||
        !rz_reserve(renderer->first_ids, renderer->first_id_capacity, pass->pose->instance_count))
        return rz_fail_memory(error);
    pass->draws = renderer->draws;
    pass->first_ids = renderer->first_ids;

    int rows = MOST_TILE_SAMPLES / pass->samples / rz_tiles_over(whole.width) * RZ_TILE;
    for (int y = whole.y; y < whole.y + whole.height; y += rows) {
        pass->area = rz_rect_overlap(whole, (rz_rect){whole.x, y, whole.width, rows});
        if (!draw_band(renderer, pass))
            return rz_fail_memory(error);
    }
    return true;
}
