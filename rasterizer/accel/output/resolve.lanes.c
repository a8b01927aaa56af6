/* The resolve of pipeline/output/resolve.c, for a tile. */
#include "pipeline/output/resolve.h"
#include "accel/tile.h"

/* Summed in pairs, so that the mean of equal samples is exactly their value. */
INLINED floats sum_of_four(const float *first)
{
    const int next = 4 * RZ_PLANE;
    return (load(first) + load(first + next)) + (load(first + 2 * next) + load(first + 3 * next));
}

INLINED floats mean_of_samples(const rz_tile *tile, int channel, int at, int samples)
{
    const float *first = &color_plane(tile, 0, channel)[at];
    if (samples == 1)
        return load(first);
    if (samples == 4)
        return sum_of_four(first) * 0.25f;
    return (sum_of_four(first) + sum_of_four(&color_plane(tile, 4, channel)[at])) * 0.125f;
}

static ints encode_background(const rz_tile *tile)
{
    const float *background = tile->pass->background;
    return encode(splat3(background), splat(background[3]), tile->channels == 4, tile->pass->srgb);
}

static uint8_t *output_row(const rz_tile *tile, int y)
{
    return &tile->rgba[y * tile->row_bytes];
}

/* Turns a row of blocks into four rows of the picture. */
static void write_rows(const rz_tile *tile, int top, const int32_t *blocks)
{
    int width = tile->pixels.width;
    for (int y = top; y < top + RZ_BLOCK && y < tile->pixels.height; y++, blocks += RZ_BLOCK) {
        uint8_t *row = output_row(tile, y);
        int32_t narrow[RZ_TILE];
        uint8_t *to = width == RZ_TILE ? row : (uint8_t *)narrow;
        for (int x = 0; x < RZ_TILE; x += RZ_BLOCK)
            memcpy(&to[4 * x], &blocks[RZ_BLOCK * x], sizeof *blocks * RZ_BLOCK);
        if (to != row)
            memcpy(row, narrow, sizeof *narrow * width);
    }
}

INLINED vec3 mean_color(const rz_tile *tile, int at, int samples)
{
    return (vec3){mean_of_samples(tile, 0, at, samples), mean_of_samples(tile, 1, at, samples),
                  mean_of_samples(tile, 2, at, samples)};
}

INLINED ints resolve_vector(const rz_tile *tile, int at, bool has_alpha, bool srgb)
{
    int samples = tile->stored[at / LANES] == RZ_STORED_ALL ? tile->samples : 1;
    /* The constant spares the common case a choice for each channel. */
    vec3 color = samples == 1 ? mean_color(tile, at, 1) : mean_color(tile, at, samples);
    return encode(color, has_alpha ? mean_of_samples(tile, 3, at, samples) : splat(1), has_alpha,
                  srgb);
}

INLINED void resolve_tile(const rz_tile *tile, bool has_alpha, bool srgb)
{
    ints background = encode_background(tile);
    for (int top = 0; top < tile->pixels.height; top += RZ_BLOCK) {
        int32_t blocks[RZ_TILE * RZ_BLOCK];
        for (int i = 0; i < RZ_TILE * RZ_BLOCK; i += LANES) {
            int at = top * RZ_TILE + i;
            ints bytes = tile->stored[at / LANES] == RZ_STORED_NONE
                             ? background
                             : resolve_vector(tile, at, has_alpha, srgb);
            store_ints(&blocks[i], bytes);
        }
        write_rows(tile, top, blocks);
    }
}

void rz_resolve_tile(const rz_tile *tile)
{
    if (tile->channels == 4)
        resolve_tile(tile, true, tile->pass->srgb);
    else if (tile->pass->srgb)
        resolve_tile(tile, false, true);
    else
        resolve_tile(tile, false, false);
}

static void resolve_scenery(const rz_tile *tile)
{
    for (int top = 0; top < tile->pixels.height; top += RZ_BLOCK) {
        int32_t blocks[RZ_TILE * RZ_BLOCK];
        floats colors[RZ_TILE * RZ_BLOCK / LANES][4];
        for (int i = 0; i < RZ_TILE * RZ_BLOCK; i += LANES)
            find_background(tile, top * RZ_TILE + i, colors[i / LANES]);
        for (int i = 0; i < RZ_TILE * RZ_BLOCK; i += LANES) {
            const floats *c = colors[i / LANES];
            store_ints(&blocks[i], encode((vec3){c[0], c[1], c[2]}, c[3], tile->channels == 4,
                                          tile->pass->srgb));
        }
        write_rows(tile, top, blocks);
    }
}

void rz_resolve_empty(const rz_tile *tile)
{
    if (tile->has_scenery) {
        resolve_scenery(tile);
        return;
    }
    ints background = encode_background(tile);
    int32_t row[RZ_TILE];
    for (int x = 0; x < RZ_TILE; x += LANES)
        store_ints(&row[x], background);
    for (int y = 0; y < tile->pixels.height; y++) {
        if (tile->pixels.width == RZ_TILE)
            memcpy(output_row(tile, y), row, sizeof row);
        else
            memcpy(output_row(tile, y), row, sizeof *row * tile->pixels.width);
    }
}
