/* Overdraw: how many triangles cover each pixel. None writes a depth, so the z-buffer's ids are
 * free to count down from RZ_NO_ID. */
#include "accel/raster/blocks.h"
#include "pipeline/shading/fragments.h"

static void count_coverage(rz_tile *tile, const rz_coverage *coverage, int samples, void *unused)
{
    (void)samples, (void)unused;
    mask inside = coverage->covered[0] & less(load(&tile->z.depth[coverage->at]), splat(0));
    int32_t *counts = &tile->z.ids[coverage->at];
    store_ints(counts, load_ints(counts) - choose_ints(inside, splat_int(1), splat_int(0)));
    tile->worker->stats.fragments += count_lanes(inside);
}

static void count_triangles(rz_tile *tile, const rz_setups *setup, void *unused)
{
    rz_edge_function edges[3];
    rz_set_up_edges(setup, 1, edges);
    for (unsigned rest = lane_bits(setup->live); rest; rest &= rest - 1)
        rasterize_blocks(tile, setup, edges, lowest_bit(rest), 1, count_coverage, unused);
}

void rz_count_overdraw(rz_tile *tile)
{
    rz_set_up_bins(tile, RZ_QUEUE_OPAQUE, count_triangles, NULL);
    rz_set_up_bins(tile, RZ_BINS_BACKS, count_triangles, NULL);
}

void rz_show_overdraw(rz_tile *tile)
{
    memset(tile->stored, RZ_STORED_FIRST, sizeof tile->stored);
    for (int at = 0; at < RZ_TILE_PIXELS; at++) {
        int count = RZ_NO_ID - tile->z.ids[at];
        const float *color = count > 0 ? rz_overdraw_color(count) : tile->pass->background;
        for (int channel = 0; channel < 4; channel++)
            color_plane(tile, 0, channel)[at] = color[channel];
    }
}
