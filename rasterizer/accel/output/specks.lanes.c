/* Rasterizing the smallest blended triangles with one in each lane, as raster/small_triangles does
 * the opaque ones. Their fragments come out of order, so this is only for the A-buffer. */
#include "accel/output/blend_over.h"
#include "accel/raster/lane_edges.h"

enum { SPECK_SIDE = 3 }; /* in pixels */

/* is_nearer, where each lane has a slot of its own. */
INLINED mask is_nearer_at(const rz_zbuffer *z, ints slots, floats depth, ints id)
{
    floats stored = gather_at(z->depth, sizeof *z->depth, slots).x;
    mask nearer = less(stored, depth), ties = and_not(at_most(stored, depth), nearer);
    if (!any(ties))
        return nearer;
    return nearer | (ties & less_ints(id, bits_of(gather_at(z->ids, sizeof *z->ids, slots).x)));
}

INLINED void queue_pixel(rz_tile *tile, rz_fragment_queue *queue, const rz_setups *setup,
                         const lane_edges *e, mask live, int column, int row, int samples)
{
    lane_edges here = moved_by(e, column, row);
    ints x = setup->left + column, y = setup->top + row;
    ints at = choose_ints(live, RZ_PIXEL_AT(x, y), splat_int(0));
    ints seen = splat_int(0), centroid = splat_int(RZ_CENTRE);
    floats depths[RZ_MAX_SAMPLES];
    x = (x << RZ_SUBPIXEL_BITS) - setup->x[0];
    y = (y << RZ_SUBPIXEL_BITS) - setup->y[0];
#pragma GCC unroll 8
    for (int sample = samples - 1; sample >= 0; sample--) {
        int place = rz_sample_position(samples, sample);
        mask covered = live & covers(&here, RZ_POSITION_X(place), RZ_POSITION_Y(place));
        centroid = choose_ints(covered, splat_int(place), centroid);
        depths[sample] = depth_at(&setup->plane, to_floats(x + RZ_POSITION_X(place)),
                                  to_floats(y + RZ_POSITION_Y(place)));
        if (any(covered))
            covered &= is_nearer_at(&tile->z, at + sample * RZ_PLANE, depths[sample], setup->id);
        seen |= choose_ints(covered, splat_int(1 << sample), splat_int(0));
    }
    if (!any(less_ints(splat_int(0), seen)))
        return;
    seen &= bits_of(gather_at(queue->only, sizeof *queue->only, at).x);
    live = less_ints(splat_int(0), seen);
    centroid = choose_ints(covers(&here, RZ_SUBPIXELS / 2, RZ_SUBPIXELS / 2), splat_int(RZ_CENTRE),
                           centroid);
    for (int sample = 0; sample < samples; sample++)
        pack(&queue->depths[sample][queue->length], live, bits_of(depths[sample]));
    enqueue(tile, queue, live, setup->id, RZ_PLACE(at, centroid, seen));
}

INLINED void queue_specks(rz_tile *tile, rz_fragment_queue *queue, const rz_setups *setup,
                          mask specks, int samples)
{
    lane_edges e;
    set_up_lane_edges(setup->x, setup->y, setup->left, setup->top, &e);
    ints width = setup->right - setup->left + 1, height = setup->bottom - setup->top + 1;
    mask in_row = specks;
    for (int row = 0; any(in_row); in_row = specks & less_ints(splat_int(++row), height)) {
        mask live = in_row;
        for (int column = 0; any(live); live = in_row & less_ints(splat_int(++column), width))
            queue_pixel(tile, queue, setup, &e, live, column, row, samples);
    }
}

mask rz_queue_specks(rz_tile *tile, const rz_setups *setup, rz_fragment_queue *queue)
{
    mask specks = setup->live & are_within(setup->x, setup->y, SPECK_SIDE);
    if (tile->samples > 1)
        specks = and_not(specks, has_bits(setup->flags, RZ_STROKE | RZ_PIECE));
    if (count_lanes(specks) <= LANES / 4 || rz_pass_shades_samples(tile->pass))
        return first_lanes(0);

    const rz_draw *draw =
        draw_of(tile, queue, (uint32_t)LANE(setup->id, lowest_bit(lane_bits(specks))));
    specks &= are_in_draw(draw, setup->id);
    switch_queue(tile, queue, draw, true);
    if (tile->samples == 1)
        queue_specks(tile, queue, setup, specks, 1);
    else if (tile->samples == 4)
        queue_specks(tile, queue, setup, specks, 4);
    else
        queue_specks(tile, queue, setup, specks, RZ_MAX_SAMPLES);
    return specks;
}
