/* The pipeline, from top to bottom. Each stage is in the file of its name. */
#include "pipeline/pipeline.h"

#include "base/clock.h"
#include "pipeline/frame/waves.h"
#include "pipeline/geometry.h"
#include "pipeline/observe.h"
#include "pipeline/tile.h"

static void send_to_screen(rz_triangles *triangles)
{
    rz_divide(triangles);
    rz_viewport(triangles);
    rz_cull_faces(triangles);
    if (any(triangles->live))
        rz_bin(triangles);
}

static void draw_geometry(const rz_pass *pass, rz_worker *worker, const rz_batch *batch)
{
    if (OBSERVER_SKIPS(pass, batch))
        return;
    rz_triangles triangles;
    begin_triangles(&triangles, pass, batch->draw, worker);
    unsigned planes = batch->extent->planes;
    for (uint32_t first = batch->first; first < batch->end; first += LANES) {
        WATCH(pass, rz_watch_primitive(pass, (int32_t)(batch->draw->first_id + first)));
        rz_transform(&triangles, first, rz_min_int((int)(batch->end - first), LANES));
        mask cut = planes ? rz_classify(&triangles, planes) : first_lanes(0);
        OBSERVE(pass, rz_observe_transform(&triangles));
        if (batch->draw->stroke > 0) {
            rz_stroke(&triangles, cut);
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
    switch (tile->pass->product) {
    case RZ_PRODUCT_PICTURE:
        rz_shade_visible(tile);
        rz_blend(tile);
        rz_resolve(tile);
        break;
    case RZ_PRODUCT_DATA:
        rz_shade_visible(tile);
        rz_export_data(tile);
        break;
    case RZ_PRODUCT_SHADOW:
        rz_export_shadow(tile);
        break;
    }
}

static void draw_tile(const rz_pass *pass, rz_worker *worker, int index)
{
    rz_tile tile;
    double start = rz_clock_ms();
    if (!rz_open_tile(&tile, pass, worker, index))
        return;
    rz_rasterize(&tile);
    rz_draw_masked(&tile);
    double rasterized = rz_clock_ms();
    if (pass->last_wave)
        finish_tile(&tile);
    else
        rz_note_farthest(&tile);
    worker->stats.rasterize_ms += rasterized - start;
    worker->stats.shade_ms += rz_clock_ms() - rasterized;
}

void rz_draw_pass(rz_pass *pass)
{
    rz_prepare_draws(pass);
    while (rz_next_wave(pass)) {
        rz_for_each_batch(pass, draw_geometry); /* threads share the triangles */
        rz_for_each_tile(pass, draw_tile);      /* and then the tiles */
    }
}
