/* Rasterizing the opaque triangles into the z-buffer. */
#include "accel/raster/blocks.h"
#include "accel/raster/zbuffer.h"

INLINED void depth_test_lanes(rz_tile *tile, const rz_coverage *coverage, int samples,
                              void *zbuffer)
{
    (void)tile;
    ints id = splat_int(coverage->id);
    mask wins[RZ_MAX_SAMPLES] = {0};
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++) {
        ptrdiff_t slot = (ptrdiff_t)sample * RZ_PLANE + coverage->at;
        floats depth = coverage->depth[sample];
        wins[sample] = coverage->covered[sample] & is_nearer(zbuffer, slot, depth, id);
        write_nearest(zbuffer, slot, wins[sample], depth, id);
    }
    write_centroids(zbuffer, samples, coverage->at, wins, coverage->centroid);
}

INLINED void rasterize_each(rz_tile *tile, const rz_setups *setup, mask lanes, int samples)
{
    rz_edge_function edges[3];
    rz_set_up_edges(setup, samples, edges);
    rz_zbuffer z = tile->z; /* a copy, which the compiler knows that no store changes */
    for (unsigned rest = lane_bits(lanes); rest; rest &= rest - 1) {
        /* With enough drawn to cover the tile, what comes next may well be hidden. */
        if (tile->blocks_drawn > RZ_TILE_BLOCKS * RZ_TILE_BLOCKS)
            rz_update_hi_z(tile);
        tile->blocks_drawn +=
            rasterize_blocks(tile, setup, edges, lowest_bit(rest), samples, depth_test_lanes, &z);
    }
}

static void rasterize_opaque(rz_tile *tile, const rz_setups *setup, void *unused)
{
    (void)unused;
    mask large = and_not(setup->live, rz_rasterize_small(tile, setup));
    if (!any(large))
        return;
    if (tile->samples == 1)
        rasterize_each(tile, setup, large, 1);
    else if (tile->samples == 4)
        rasterize_each(tile, setup, large, 4);
    else
        rasterize_each(tile, setup, large, RZ_MAX_SAMPLES);
}

static void rasterize_backs(rz_tile *tile, const rz_setups *setup, void *context)
{
    bool *has_fronts_in_hi_z = context;
    if (!*has_fronts_in_hi_z)
        rz_update_hi_z(tile);
    *has_fronts_in_hi_z = true;
    mask seen = and_not(setup->live, rz_find_hidden(tile, setup));
    if (!any(seen))
        return;
    rz_setups rest = *setup;
    rest.live = seen;
    rasterize_opaque(tile, &rest, NULL);
}

/* Fronts first: in a closed mesh they hide the backs, and most of those are then dropped whole. */
void rz_rasterize_opaque(rz_tile *tile)
{
    rz_set_up_bins(tile, RZ_QUEUE_OPAQUE, rasterize_opaque, NULL);
    bool has_fronts_in_hi_z = false;
    rz_set_up_bins(tile, RZ_BINS_BACKS, rasterize_backs, &has_fronts_in_hi_z);
}
