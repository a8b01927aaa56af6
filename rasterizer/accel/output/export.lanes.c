/* Writing out the passes that make numbers rather than a picture. */
#include "pipeline/output/export.h"
#include "accel/tile.h"
#include "pipeline/output/resolve.h"

static size_t output_index(const rz_tile *tile, int x, int y)
{
    return rz_target_index(&tile->pass->target, tile->pixels.x + x, tile->pixels.y + y);
}

void rz_export_tile_data(const rz_tile *tile)
{
    const rz_draw *draw = NULL;
    for (int y = 0; y < tile->pixels.height; y++)
        for (int x = 0; x < tile->pixels.width; x++) {
            int at = RZ_PIXEL_AT(x, y);
            uint32_t id = (uint32_t)tile->z.ids[at];
            bool filled = id != RZ_NO_ID;
            if (filled && (!draw || id - draw->first_id >= draw->count))
                draw = rz_find_draw(tile->pass, id);
            float shaded[4];
            for (int channel = 0; channel < 4; channel++)
                shaded[channel] = color_plane(tile, 0, channel)[at];
            rz_export_data(&tile->pass->target, output_index(tile, x, y), filled ? draw : NULL,
                           shaded);
        }
}

void rz_export_tile_depths(const rz_tile *tile)
{
    int width = tile->pixels.width, whole = width / RZ_BLOCK * RZ_BLOCK;
    for (int y = 0; y < tile->pixels.height; y++) {
        float *row = &tile->pass->target.depths[output_index(tile, 0, y)];
        for (int x = 0; x < whole; x += RZ_BLOCK)
            memcpy(&row[x], &tile->z.depth[RZ_PIXEL_AT(x, y)], sizeof *row * RZ_BLOCK);
        for (int x = whole; x < width; x++)
            row[x] = tile->z.depth[RZ_PIXEL_AT(x, y)];
    }
}

void rz_export_tile_colors(rz_tile *tile)
{
    for (int at = 0; at < RZ_TILE_PIXELS; at += LANES)
        rz_separate_samples(tile, at);
    for (int y = 0; y < tile->pixels.height; y++)
        for (int x = 0; x < tile->pixels.width; x++) {
            float colors[RZ_MAX_SAMPLES][4];
            for (int sample = 0; sample < tile->samples; sample++)
                for (int channel = 0; channel < tile->channels; channel++)
                    colors[sample][channel] = color_plane(tile, sample, channel)[RZ_PIXEL_AT(x, y)];
            tile->pass->target.linear[output_index(tile, x, y)] = rz_mean_color(tile->pass, colors);
        }
}
