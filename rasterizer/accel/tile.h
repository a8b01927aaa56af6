/* The stages that turn one tile's bins into pixels, LANES pixels at a time. */
#ifndef RZ_ACCEL_TILE_H
#define RZ_ACCEL_TILE_H

#include "accel/work.h"
#include "pipeline/shading/fragments.h"

/* How much of a vector of pixels' colour is stored. The three give the same bits. */
enum {
    RZ_STORED_NONE,  /* it is all background */
    RZ_STORED_FIRST, /* each pixel's samples are alike, and only the first is stored */
    RZ_STORED_ALL,
};

enum { TILE_VECTORS = RZ_TILE_PIXELS / LANES };

typedef struct rz_tile {
    const rz_pass *pass;
    const rz_work *work;
    rz_worker *worker;
    int index, samples;
    rz_rect pixels; /* in the image */
    rz_zbuffer z;
    uint8_t *rgba; /* its top left pixel in the picture, if the pass makes one */
    size_t row_bytes;

    /* Linear light, multiplied by alpha. On an opaque background there is no alpha channel. */
    float *color;
    int channels;
    bool has_scenery; /* its background is not one colour, so no vector stays RZ_STORED_NONE */
    uint8_t stored[TILE_VECTORS];

    rz_hi_z *hi_z;
    bool has_hi_z;
    int blocks_drawn; /* by large triangles, since the Hi-Z was brought up to date */

    rz_zbuffer blended_z; /* for blending: the last fragment blended at each sample */
} rz_tile;

LANE_OP float *color_plane(const rz_tile *tile, int sample, int channel)
{
    return &tile->color[(sample * 4 + channel) * RZ_PLANE];
}

/* What one worker has binned for the tile, in one set. */
LANE_OP const rz_tile_bin *bin_of(const rz_tile *tile, int worker, int set)
{
    static const rz_tile_bin empty;
    const rz_worker *from = &tile->work->workers[worker];
    return from->has_bins ? &from->bins[set * tile->work->tile_count + tile->index] : &empty;
}

LANE_OP void find_background(const rz_tile *tile, int at, floats color[4])
{
    for (int channel = 0; channel < 4; channel++)
        color[channel] = splat(tile->pass->background[channel]);
    if (!tile->has_scenery)
        return;
    ints pixel = lane_numbers() + at;
    vec4 shaded = rz_shade_background(tile->pass, tile->pixels.x + RZ_PIXEL_X(pixel),
                                      tile->pixels.y + RZ_PIXEL_Y(pixel));
    memcpy(color, &shaded, sizeof shaded);
}

/* Only the first sample. */
LANE_OP void fill_background(const rz_tile *tile, int at)
{
    floats color[4];
    find_background(tile, at, color);
    for (int channel = 0; channel < tile->channels; channel++)
        store(&color_plane(tile, 0, channel)[at], color[channel]);
}

/* False if there is nothing more to do for the tile in this flush. */
STAGE bool rz_open_tile(rz_tile *tile, rz_worker *worker, int index);

STAGE void rz_rasterize_opaque(rz_tile *tile);
STAGE void rz_draw_masked(rz_tile *tile);

STAGE void rz_shade_visible(rz_tile *tile);
STAGE void rz_blend_tile(rz_tile *tile);
STAGE void rz_resolve_tile(const rz_tile *tile);

/* Brings the Hi-Z's blocks up to date; the second also its cells, for the next flush's objects. */
STAGE void rz_update_hi_z(rz_tile *tile);
STAGE void rz_keep_hi_z(rz_tile *tile);

/* Undoes the blending of the flagged vectors of pixels, by shading what lies under it again. */
STAGE void rz_shade_again(rz_tile *tile, const bool vectors[TILE_VECTORS]);

/* Stores every sample of the vector of pixels at `at`, so that they may come to differ. */
STAGE void rz_separate_samples(rz_tile *tile, int at);

/* In place of the resolve, for a tile with no triangles, and for the passes that make no picture.
 */
STAGE void rz_resolve_empty(const rz_tile *tile);
STAGE void rz_export_empty_data(const rz_tile *tile);
STAGE void rz_export_tile_colors(rz_tile *tile);
STAGE void rz_export_tile_data(const rz_tile *tile);
STAGE void rz_export_tile_depths(const rz_tile *tile);

/* In place of rasterizing and shading, for RZ_SHOW_OVERDRAW. */
STAGE void rz_count_overdraw(rz_tile *tile);
STAGE void rz_show_overdraw(rz_tile *tile);

#endif
