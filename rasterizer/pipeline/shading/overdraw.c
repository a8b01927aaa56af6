/* Overdraw: how many triangles cover each pixel. Every draw comes by the masked layer, and none
 * writes a depth, so the z-buffer's ids are free to count down from RZ_NO_ID. */
#include "pipeline/edges.h"

static void count_coverage(rz_tile *tile, const rz_coverage *coverage, int samples, void *unused)
{
    (void)samples, (void)unused;
    mask inside = coverage->covered[0] & less(load(&tile->z.depth[coverage->at]), splat(0));
    int32_t *counts = &tile->z.ids[coverage->at];
    store_ints(counts, load_ints(counts) - choose_ints(inside, splat_int(1), splat_int(0)));
    tile->worker->stats.fragments += count_lanes(inside);
}

static void count_triangles(rz_tile *tile, const rz_setup *setup, void *unused)
{
    rz_edge_function edges[3];
    rz_set_up_edges(setup, 1, edges);
    for (unsigned rest = lane_bits(setup->live); rest; rest &= rest - 1)
        rz_rasterize_triangle(tile, setup, edges, lowest_bit(rest), 1, count_coverage, unused);
}

void rz_count_overdraw(rz_tile *tile)
{
    rz_set_up_bins(tile, RZ_LAYER_MASKED, count_triangles, NULL);
}

void rz_show_overdraw(rz_tile *tile)
{
    /* By the count, from 1. */
    static const float heat[][4] = {
        {0.10f, 0.15f, 0.55f, 1}, {0.10f, 0.45f, 0.85f, 1},
        {0.15f, 0.75f, 0.65f, 1}, {0.55f, 0.85f, 0.25f, 1},
        {0.95f, 0.85f, 0.15f, 1}, {0.95f, 0.55f, 0.10f, 1},
        {0.90f, 0.15f, 0.10f, 1}, {1, 1, 1, 1},
    };
    memset(tile->stored, RZ_STORED_FIRST, sizeof tile->stored);
    for (int at = 0; at < RZ_TILE_PIXELS; at++) {
        int count = rz_min_int(RZ_NO_ID - tile->z.ids[at], RZ_COUNT(heat));
        for (int channel = 0; channel < 4; channel++)
            color_plane(tile, 0, channel)[at] =
                count > 0 ? heat[count - 1][channel] : tile->pass->background[channel];
    }
}
