/* Rasterizing with a triangle in each lane. A triangle of a few pixels would waste most of a block,
 * so many of them step through their own bounds together. */
#include "accel/raster/lane_edges.h"
#include "accel/raster/raster.h"
#include "accel/raster/zbuffer.h"

enum {
    /* In pixels a side. Whole corners this near the bounds keep the edge functions within 2^24. */
    SMALL_SIDE = 6,
    SMALL_SIDE_MULTISAMPLED = 3,
    MOST_HITS = LANES * (SMALL_SIDE_MULTISAMPLED * SMALL_SIDE_MULTISAMPLED * RZ_MAX_SAMPLES + 1),
};

/* Covered samples, waiting for the depth test. */
typedef struct hits {
    int count;
    int32_t places[MOST_HITS]; /* at << 16 | sample << 8 | centroid */
    int32_t ids[MOST_HITS], depths[MOST_HITS];
} hits;

INLINED void test_pixel(const rz_setups *setup, const lane_edges *e, mask live, int column, int row,
                        int samples, hits *found)
{
    int x = column * RZ_SUBPIXELS, y = row * RZ_SUBPIXELS;
    mask covered[RZ_MAX_SAMPLES];
    ints centroid = splat_int(RZ_CENTRE);
#pragma GCC unroll 8
    for (int sample = samples - 1; sample >= 0; sample--) {
        int place = rz_sample_position(samples, sample);
        covered[sample] = live & covers(e, x + RZ_POSITION_X(place), y + RZ_POSITION_Y(place));
        centroid = choose_ints(covered[sample], splat_int(place), centroid);
    }
    if (samples > 1)
        centroid = choose_ints(covers(e, x + RZ_SUBPIXELS / 2, y + RZ_SUBPIXELS / 2),
                               splat_int(RZ_CENTRE), centroid);

    ints pixel_x = setup->left + column, pixel_y = setup->top + row;
    ints places = RZ_PIXEL_AT(pixel_x, pixel_y) << 16 | centroid;
    ints from_corner_x = (pixel_x << RZ_SUBPIXEL_BITS) - setup->x[0];
    ints from_corner_y = (pixel_y << RZ_SUBPIXEL_BITS) - setup->y[0];
    int count = found->count;
#pragma GCC unroll 8
    for (int sample = 0; sample < samples; sample++) {
        int place = rz_sample_position(samples, sample);
        floats depth = depth_at(&setup->plane, to_floats(from_corner_x + RZ_POSITION_X(place)),
                                to_floats(from_corner_y + RZ_POSITION_Y(place)));
        pack(&found->places[count], covered[sample], places | sample << 8);
        pack(&found->ids[count], covered[sample], setup->id);
        pack(&found->depths[count], covered[sample], bits_of(depth));
        count += count_lanes(covered[sample]);
    }
    found->count = count;
}

INLINED void draw_small(rz_tile *tile, const rz_setups *setup, mask small, int samples)
{
    lane_edges e;
    set_up_lane_edges(setup->x, setup->y, setup->left, setup->top, &e);
    hits found;
    found.count = 0;
    ints width = setup->right - setup->left + 1, height = setup->bottom - setup->top + 1;
    mask in_row = small;
    for (int row = 0; any(in_row); in_row = small & less_ints(splat_int(++row), height)) {
        mask live = in_row;
        for (int column = 0; any(live); live = in_row & less_ints(splat_int(++column), width))
            test_pixel(setup, &e, live, column, row, samples, &found);
    }

    rz_zbuffer z = tile->z;
    for (int i = 0, count = found.count; i < count; i++) {
        float depth;
        memcpy(&depth, &found.depths[i], sizeof depth);
        int place = found.places[i], sample = samples > 1 ? place >> 8 & 255 : 0;
        keep_if_nearer(&z, samples, sample, place >> 16, depth, found.ids[i], place & 255);
    }
}

mask rz_rasterize_small(rz_tile *tile, const rz_setups *setup)
{
    int side = tile->samples == 1 ? SMALL_SIDE : SMALL_SIDE_MULTISAMPLED;
    ints pixels = max_ints(setup->right - setup->left, setup->bottom - setup->top);
    mask small =
        setup->live & are_within(setup->x, setup->y, side + 1) & less_ints(pixels, splat_int(side));
    if (tile->samples > 1)
        small = and_not(small, has_bits(setup->flags, RZ_STROKE | RZ_PIECE));
    /* A few would not repay the steps that all the lanes take. */
    if (count_lanes(small) <= LANES / 4)
        return first_lanes(0);

    if (tile->samples == 1)
        draw_small(tile, setup, small, 1);
    else if (tile->samples == 4)
        draw_small(tile, setup, small, 4);
    else
        draw_small(tile, setup, small, RZ_MAX_SAMPLES);
    return small;
}
