/* The "over" operator on a whole vector of pixels, for fragments that come back to front. */
#ifndef RZ_ACCEL_OUTPUT_BLEND_OVER_H
#define RZ_ACCEL_OUTPUT_BLEND_OVER_H

#include "accel/raster/zbuffer.h"
#include "accel/shading/fragment_queue.h"
#include "pipeline/output/blend.h"

/* A bit for each covered sample that the z-buffer does not hide. `crossed` is as in a queue. */
INLINED ints unhidden_samples(const rz_tile *tile, const rz_coverage *coverage, int samples,
                              bool *crossed)
{
    ints id = splat_int(coverage->id), seen = splat_int(0);
    mask misplaced = first_lanes(0);
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++) {
        ptrdiff_t slot = (ptrdiff_t)sample * RZ_PLANE + coverage->at;
        floats depth = coverage->depth[sample];
        mask passes = coverage->covered[sample] & is_nearer(&tile->z, slot, depth, id);
        seen |= choose_ints(passes, splat_int(1 << sample), splat_int(0));
        if (crossed) {
            misplaced |= and_not(passes, is_nearer(&tile->blended_z, slot, depth, id));
            write_nearest(&tile->blended_z, slot, passes, depth, id);
        }
    }
    if (crossed && any(misplaced))
        crossed[coverage->at / LANES] = true;
    return seen;
}

INLINED void blend_plane(float *under, mask taken, const floats color[4], int channels)
{
    floats clear = 1.0f - color[3];
#pragma GCC unroll 4
    for (int channel = 0; channel < 4; channel++, under += RZ_PLANE)
        if (channel < 3 || channels == 4)
            store(under, choose(taken, color[channel] + load(under) * clear, load(under)));
}

/* `taken` has a bit for each sample to blend, in the vector of pixels at `at`. */
INLINED void blend_vector_over(rz_tile *tile, int at, ints taken, int samples,
                               const floats color[4])
{
    uint8_t *stored = &tile->stored[at / LANES];
    if (*stored == RZ_STORED_NONE) {
        fill_background(tile, at);
        *stored = RZ_STORED_FIRST;
    }
    mask live = less_ints(splat_int(0), taken);
    mask in_part = and_not(live, equal_ints(taken, splat_int((1 << samples) - 1)));
    if (samples == 1 || (*stored == RZ_STORED_FIRST && !any(in_part))) {
        blend_plane(&tile->color[at], live, color, tile->channels);
        return;
    }
    rz_separate_samples(tile, at);
    for (int sample = 0; sample < samples; sample++)
        blend_plane(&color_plane(tile, sample, 0)[at], has_bits(taken, 1 << sample), color,
                    tile->channels);
}

/* Blends the triangle in `lane`, for which rz_is_flat holds, in place of queueing its fragments. */
STAGE void rz_blend_flat(rz_tile *tile, const rz_setups *setup, const rz_edge_function edges[3],
                         int lane, const rz_fragment_queue *queue);

/* Blends the tile's bins through the A-buffer, in the vectors of pixels that `only` flags, or
 * without it in all. False if memory runs out. */
STAGE bool rz_blend_layers(rz_tile *tile, const bool *only);

/* Like rz_queue_triangles, for those that are small enough, and returns their lanes. The queue
 * must have `depths` and `only`, which must be followed by RZ_SLACK. */
STAGE mask rz_queue_specks(rz_tile *tile, const rz_setups *setup, rz_fragment_queue *queue);

#endif
