/* The fast pipeline: the stages of pipeline/pipeline.c in the same order, but LANES triangles or
 * pixels at a time, and a tile at a time. */
#include "accel/geometry/bin.h"
#include "accel/kernels.h"
#include "accel/tile.h"
#include "base/clock.h"
#include "pipeline/programmable/stages.h"

static void cull_and_bin(rz_triangles *triangles)
{
    rz_cull_faces(triangles);
    if (any(triangles->live))
        rz_bin_in_tiles(triangles);
}

static void send_to_screen(rz_triangles *triangles)
{
    rz_divide(triangles);
    rz_viewport(triangles);
    if (triangles->draw->is_offset) {
        rz_find_depth_slope(triangles);
        rz_offset_depth(triangles);
    }
    cull_and_bin(triangles);
}

static void draw_batch(rz_worker *worker, const rz_batch *batch)
{
    rz_triangles triangles;
    begin_triangles(&triangles, worker->work->pass, batch->draw, &worker->stats, &worker->fans,
                    worker);
    unsigned planes = batch->extent->planes;
    for (uint32_t first = batch->first; first < batch->end; first += LANES) {
        rz_transform(&triangles, first, rz_min_int((int)(batch->end - first), LANES));
        mask cut = planes ? rz_classify(&triangles, planes) : first_lanes(0);
        if (batch->draw->stroke > 0) {
            rz_stroke(&triangles, cut, cull_and_bin);
            continue;
        }
        if (any(cut))
            rz_clip_triangles(&triangles, cut, send_to_screen);
        if (any(triangles.live))
            send_to_screen(&triangles);
    }
}

static void finish_tile(rz_tile *tile)
{
    switch (tile->pass->kind) {
    case RZ_PASS_PICTURE:
        if (tile->pass->show == RZ_SHOW_OVERDRAW)
            rz_show_overdraw(tile);
        else
            rz_shade_visible(tile);
        rz_blend_tile(tile);
        rz_resolve_tile(tile);
        break;
    case RZ_PASS_BACKDROP:
    case RZ_PASS_OCCLUSION:
    case RZ_PASS_GROUND:
        rz_shade_visible(tile);
        rz_blend_tile(tile);
        rz_export_tile_colors(tile);
        break;
    case RZ_PASS_DATA:
        rz_shade_visible(tile);
        rz_export_tile_data(tile);
        break;
    case RZ_PASS_DEPTH:
    case RZ_PASS_SHADOW:
        rz_export_tile_depths(tile);
        break;
    }
}

static void draw_tile(rz_worker *worker, int index)
{
    rz_tile tile;
    double start = rz_clock_ms();
    if (!rz_open_tile(&tile, worker, index))
        return;
    if (tile.pass->show == RZ_SHOW_OVERDRAW) {
        rz_count_overdraw(&tile);
    } else {
        rz_rasterize_opaque(&tile);
        rz_draw_masked(&tile);
    }
    double rasterized = rz_clock_ms();
    if (worker->work->last_flush)
        finish_tile(&tile);
    else
        rz_keep_hi_z(&tile);
    worker->stats.rasterize_ms += rasterized - start;
    worker->stats.shade_ms += rz_clock_ms() - rasterized;
}

const rz_kernels BUILD_NAME(rz_kernels) = {draw_batch, draw_tile, rz_run_vertex_shader};
