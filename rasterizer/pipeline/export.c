/* Writing out the passes that make numbers rather than a picture. They have one sample. */
#include "pipeline/tile.h"

static size_t output_index(const rz_tile *tile, int x, int y)
{
    rz_rect region = tile->pass->target.region;
    return (size_t)(tile->pixels.y + y - region.y) * region.width + (tile->pixels.x + x - region.x);
}

/* Shading left the normal in red, green and blue, and the distance in alpha. */
void rz_export_data(const rz_tile *tile)
{
    const rz_target *target = &tile->pass->target;
    const rz_draw *draw = NULL;
    for (int y = 0; y < tile->pixels.height; y++)
        for (int x = 0; x < tile->pixels.width; x++) {
            int at = RZ_PIXEL_AT(x, y);
            size_t out = output_index(tile, x, y);
            uint32_t id = (uint32_t)tile->z.ids[at];
            bool filled = id != RZ_NO_ID;
            if (filled && (!draw || id - draw->first_id >= draw->count))
                draw = rz_find_draw(tile->pass, id);
            if (target->ids)
                target->ids[out] = filled ? draw->instance->object : 0;
            if (target->distances)
                target->distances[out] = filled ? color_plane(tile, 0, 3)[at] : 0;
            /* Adding 0 turns -0 into 0. */
            for (int axis = 0; target->normals && axis < 3; axis++)
                target->normals[3 * out + axis] =
                    filled ? color_plane(tile, 0, axis)[at] + 0.0f : 0;
        }
}

/* A shadow map is a whole number of tiles. */
void rz_export_shadow(const rz_tile *tile)
{
    for (int y = 0; y < RZ_TILE; y++) {
        float *row = &tile->pass->target.shadow[output_index(tile, 0, y)];
        for (int x = 0; x < RZ_TILE; x += RZ_BLOCK)
            memcpy(&row[x], &tile->z.depth[RZ_PIXEL_AT(x, y)], sizeof *row * RZ_BLOCK);
    }
}
