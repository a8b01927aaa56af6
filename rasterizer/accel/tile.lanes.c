/* A tile's memory. In the last flush that is the worker's own scratch, which stays in cache; before
 * that the z-buffer must outlive the flush, so the tile gets one to keep. */
#include "accel/tile.h"

#include <math.h>

/* Blended triangles wait for the last flush. */
static bool has_triangles(const rz_work *work, int index)
{
    for (int i = 0; i < work->worker_count; i++) {
        const rz_worker *worker = &work->workers[i];
        for (int set = 0; worker->has_bins && set < RZ_BIN_SETS; set++)
            if (worker->bins[set * work->tile_count + index].first &&
                (work->last_flush || set != RZ_QUEUE_BLENDED))
                return true;
    }
    return false;
}

/* Where the tile overhangs the area, it is as if something were nearer than anything can be. */
static void clear_zbuffer(const rz_tile *tile)
{
    bool is_whole = tile->pixels.width == RZ_TILE && tile->pixels.height == RZ_TILE;
    for (int sample = 0; sample < tile->samples; sample++) {
        float *depth = &tile->z.depth[sample * RZ_PLANE];
        int32_t *ids = &tile->z.ids[sample * RZ_PLANE];
        for (int at = 0; at < RZ_TILE_PIXELS; at += LANES) {
            store(&depth[at], splat(-INFINITY));
            store_ints(&ids[at], splat_int(RZ_NO_ID));
        }
        for (int at = 0; !is_whole && at < RZ_TILE_PIXELS; at += LANES) {
            ints pixel = lane_numbers() + at;
            mask inside = less_ints(RZ_PIXEL_X(pixel), splat_int(tile->pixels.width)) &
                          less_ints(RZ_PIXEL_Y(pixel), splat_int(tile->pixels.height));
            store(&depth[at], choose(inside, splat(-INFINITY), splat(INFINITY)));
        }
    }
}

static bool find_memory(rz_tile *tile)
{
    const rz_work *work = tile->work;
    rz_worker *worker = tile->worker;
    int z_planes = rz_zbuffer_planes(tile->samples);
    if (!rz_worker_reserve_scratch(worker, 2 * z_planes + 4 * tile->samples))
        return false;
    tile->color = &worker->scratch[z_planes * RZ_PLANE];
    tile->blended_z = rz_zbuffer_in(color_plane(tile, tile->samples, 0), tile->samples);

    rz_zbuffer *kept = &work->zbuffers[tile->index];
    tile->z = *kept;
    tile->hi_z = &work->hi_z[tile->index];
    tile->has_hi_z = kept->depth;
    tile->blocks_drawn = 0;
    if (kept->depth)
        return true;
    void *memory = work->last_flush ? worker->scratch
                                    : rz_linear_allocate(&worker->pass_memory,
                                                         sizeof(float) * z_planes * RZ_PLANE);
    if (!memory) {
        worker->outcome = RZ_NO_ROOM_FOR_ZBUFFER;
        return false;
    }
    tile->z = rz_zbuffer_in(memory, tile->samples);
    if (!work->last_flush)
        *kept = tile->z;
    clear_zbuffer(tile);
    return true;
}

bool rz_open_tile(rz_tile *tile, rz_worker *worker, int index)
{
    const rz_work *work = worker->work;
    const rz_pass *pass = work->pass;
    rz_rect square = {pass->area.x + index % work->tiles_across * RZ_TILE,
                      pass->area.y + index / work->tiles_across * RZ_TILE, RZ_TILE, RZ_TILE};
    tile->pass = pass;
    tile->work = work;
    tile->worker = worker;
    tile->index = index;
    tile->samples = pass->samples;
    tile->pixels = rz_rect_overlap(square, pass->area);
    tile->channels = rz_pass_channels(pass);
    tile->has_scenery =
        pass->sky ||
        (pass->ground && !rz_rect_is_empty(rz_rect_overlap(pass->ground->pixels, square)));
    const rz_target *target = &pass->target;
    tile->row_bytes = (size_t)4 * target->region.width;
    tile->rgba =
        target->rgba ? &target->rgba[4 * rz_target_index(target, square.x, square.y)] : NULL;

    if (!work->last_flush)
        return has_triangles(work, index) && find_memory(tile);
    bool is_empty = !work->zbuffers[index].depth && !has_triangles(work, index);
    if (is_empty && pass->kind == RZ_PASS_PICTURE) {
        rz_resolve_empty(tile);
        return false;
    }
    if (is_empty && pass->kind == RZ_PASS_DATA) {
        rz_export_empty_data(tile);
        return false;
    }
    return find_memory(tile);
}

void rz_separate_samples(rz_tile *tile, int at)
{
    uint8_t *stored = &tile->stored[at / LANES];
    for (int channel = 0; channel < tile->channels && *stored != RZ_STORED_ALL; channel++) {
        floats color = *stored == RZ_STORED_FIRST ? load(&color_plane(tile, 0, channel)[at])
                                                  : splat(tile->pass->background[channel]);
        for (int sample = 0; sample < tile->samples; sample++)
            store(&color_plane(tile, sample, channel)[at], color);
    }
    *stored = RZ_STORED_ALL;
}
