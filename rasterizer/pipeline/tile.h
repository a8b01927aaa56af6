/* The stages that turn one tile's bins into pixels, LANES pixels at a time. */
#ifndef RZ_PIPELINE_TILE_H
#define RZ_PIPELINE_TILE_H

#include "pipeline/frame/pass.h"
#include "pipeline/lanes/maths.h"
#include "pipeline/lanes/names.h"

/* How much of a vector of pixels' colour is stored. The three give the same bits. */
enum {
    RZ_STORED_NONE,  /* it is all background */
    RZ_STORED_FIRST, /* each pixel's samples are alike, and only the first is stored */
    RZ_STORED_ALL,
};

enum { TILE_VECTORS = RZ_TILE_PIXELS / LANES };

typedef struct rz_tile {
    const rz_pass *pass;
    rz_worker *worker;
    int index, samples;
    rz_rect pixels; /* in the image */
    rz_zbuffer z;
    uint8_t *rgba; /* its top left pixel in the picture, if the pass makes one */
    size_t row_bytes;

    /* Linear light, multiplied by alpha. On an opaque background there is no alpha channel. */
    float *color;
    int channels;
    uint8_t stored[TILE_VECTORS];

    /* The least depth in each block, cell by cell. Depths only grow, so it stays safe as it ages.
     */
    float *farthest;
    bool knows_farthest;
    int blocks_drawn; /* by large triangles, since it was found */

    rz_zbuffer layer_z; /* for blending: the last layer at each sample */
} rz_tile;

LANE_OP float *color_plane(const rz_tile *tile, int sample, int channel)
{
    return &tile->color[(sample * 4 + channel) * RZ_PLANE];
}

/* Only the first sample. */
LANE_OP void fill_background(const rz_tile *tile, int at)
{
    for (int channel = 0; channel < tile->channels; channel++)
        store(&color_plane(tile, 0, channel)[at], splat(tile->pass->background[channel]));
}

/* False if there is nothing more to do for the tile in this wave. */
bool rz_open_tile(rz_tile *tile, const rz_pass *pass, rz_worker *worker, int index);

void rz_rasterize(rz_tile *tile);
void rz_draw_masked(rz_tile *tile);

void rz_shade_visible(rz_tile *tile);
void rz_blend(rz_tile *tile);
void rz_resolve(const rz_tile *tile);

/* Brings `farthest` up to date; the second also notes each cell's, for the next wave's objects. */
void rz_find_farthest(rz_tile *tile);
void rz_note_farthest(rz_tile *tile);

/* Undoes the blending of the flagged vectors of pixels, by shading what lies under it again. */
void rz_shade_again(rz_tile *tile, const bool vectors[TILE_VECTORS]);

/* Stores every sample of the vector of pixels at `at`, so that they may come to differ. */
void rz_separate_samples(rz_tile *tile, int at);

/* In place of the resolve, for a tile with no triangles, and for the passes that make no picture.
 */
void rz_resolve_empty(const rz_tile *tile);
void rz_export_data(const rz_tile *tile);
void rz_export_shadow(const rz_tile *tile);

/* In place of masking and shading, for RZ_SHOW_OVERDRAW. */
void rz_count_overdraw(rz_tile *tile);
void rz_show_overdraw(rz_tile *tile);

#endif
