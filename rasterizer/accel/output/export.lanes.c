/* Writing out the passes that make numbers rather than a picture. They have one sample. */
#include "pipeline/output/export.h"
#include "accel/tile.h"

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

/* A shadow map is a whole number of tiles. */
void rz_export_tile_depths(const rz_tile *tile)
{
    for (int y = 0; y < RZ_TILE; y++) {
        float *row = &tile->pass->target.shadow[output_index(tile, 0, y)];
        for (int x = 0; x < RZ_TILE; x += RZ_BLOCK)
            memcpy(&row[x], &tile->z.depth[RZ_PIXEL_AT(x, y)], sizeof *row * RZ_BLOCK);
    }
}
