/* A tile's memory. In the last wave that is the worker's own scratch, which stays in cache; before
 * that the z-buffer must outlive the wave, so the tile gets one to keep. */
#include "pipeline/tile.h"

#include <math.h>

static bool has_triangles(const rz_pass *pass, int index, int layers)
{
    for (int i = 0; i < pass->work->worker_count; i++) {
        const rz_worker *worker = &pass->work->workers[i];
        for (int layer = 0; worker->has_bins && layer < layers; layer++)
            if (worker->bins[layer * pass->tile_count + index].first)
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
    const rz_pass *pass = tile->pass;
    rz_worker *worker = tile->worker;
    int z_planes = rz_zbuffer_planes(tile->samples);
    if (!rz_worker_reserve_scratch(worker, 2 * z_planes + 4 * tile->samples))
        return false;
    tile->color = &worker->scratch[z_planes * RZ_PLANE];
    tile->layer_z = rz_zbuffer_in(color_plane(tile, tile->samples, 0), tile->samples);

    rz_zbuffer *kept = &pass->work->zbuffers[tile->index];
    tile->z = *kept;
    tile->farthest = &pass->work->block_farthest[tile->index * RZ_TILE_BLOCKS];
    tile->knows_farthest = kept->depth && !pass->exhaustive;
    tile->blocks_drawn = 0;
    if (kept->depth)
        return true;
    void *memory = pass->last_wave
                       ? worker->scratch
                       : rz_slabs_take(&worker->pass_memory, sizeof(float) * z_planes * RZ_PLANE);
    worker->out_of_memory |= !memory;
    if (!memory)
        return false;
    tile->z = rz_zbuffer_in(memory, tile->samples);
    if (!pass->last_wave)
        *kept = tile->z;
    clear_zbuffer(tile);
    return true;
}

bool rz_open_tile(rz_tile *tile, const rz_pass *pass, rz_worker *worker, int index)
{
    rz_rect square = {pass->area.x + index % pass->tiles_across * RZ_TILE,
                      pass->area.y + index / pass->tiles_across * RZ_TILE, RZ_TILE, RZ_TILE};
    tile->pass = pass;
    tile->worker = worker;
    tile->index = index;
    tile->samples = pass->samples;
    tile->pixels = rz_rect_overlap(square, pass->area);
    tile->channels = pass->background[3] < 1 ? 4 : 3;
    const rz_target *target = &pass->target;
    tile->row_bytes = (size_t)4 * target->region.width;
    tile->rgba = target->rgba ? &target->rgba[(square.y - target->region.y) * tile->row_bytes +
                                              4 * (square.x - target->region.x)]
                              : NULL;

    if (!pass->last_wave)
        return has_triangles(pass, index, RZ_LAYER_BLENDED) && find_memory(tile);
    bool is_empty = !pass->work->zbuffers[index].depth && !has_triangles(pass, index, RZ_LAYERS);
    if (is_empty && pass->product == RZ_PRODUCT_PICTURE && !pass->exhaustive) {
        rz_resolve_empty(tile);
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
