/* Writing out the passes that make numbers rather than a picture. */
#include "accel/tile.h"
#include "pipeline/output/resolve.h"

static size_t output_index(const rz_tile *tile, int x, int y)
{
    return rz_target_index(&tile->pass->target, tile->pixels.x + x, tile->pixels.y + y);
}

/* Turns a plane of the tile, with four bytes a pixel, into rows of one of the target's buffers. */
static void export_plane(const rz_tile *tile, const void *plane, void *buffer)
{
    const float *from = plane;
    int width = tile->pixels.width, whole = width / RZ_BLOCK * RZ_BLOCK;
    for (int y = 0; buffer && y < tile->pixels.height; y++) {
        float *row = (float *)buffer + output_index(tile, 0, y);
        const float *blocks = &from[RZ_PIXEL_AT(0, y)];
        for (int x = 0; x < whole; x += RZ_BLOCK)
            memcpy(&row[x], &blocks[RZ_BLOCK * x], sizeof *row * RZ_BLOCK);
        if (whole < width)
            memcpy(&row[whole], &blocks[RZ_BLOCK * whole], sizeof *row * (width - whole));
    }
}

/* The objects of a vector's primitives, or 0. `draw` is the last that was found. */
INLINED ints find_objects(const rz_tile *tile, int at, mask filled, const rz_draw **draw)
{
    ints ids = load_ints(&tile->z.ids[at]), objects = splat_int(0);
    while (any(filled)) {
        uint32_t id = (uint32_t)tile->z.ids[at + lowest_bit(lane_bits(filled))];
        if (!*draw || id - (*draw)->first_id >= (*draw)->count)
            *draw = rz_find_draw(tile->pass, id);
        int32_t first = (int32_t)(*draw)->first_id, end = first + (int32_t)(*draw)->count;
        mask ours = less_ints(splat_int(first - 1), ids) & less_ints(ids, splat_int(end));
        objects = choose_ints(ours, splat_int((int32_t)(*draw)->instance->object), objects);
        filled = and_not(filled, ours);
    }
    return objects;
}

static void export_normals(const rz_tile *tile)
{
    for (int y = 0; y < tile->pixels.height; y++) {
        float *row = &tile->pass->target.normals[3 * output_index(tile, 0, y)];
        for (int x = 0; x < tile->pixels.width; x++)
            for (int axis = 0; axis < 3; axis++)
                *row++ = color_plane(tile, 0, axis)[RZ_PIXEL_AT(x, y)];
    }
}

/* What rz_export_data does for a pixel. The z-buffer's ids become those of the objects. */
void rz_export_tile_data(const rz_tile *tile)
{
    const rz_target *target = &tile->pass->target;
    const rz_draw *draw = NULL;
    for (int at = 0; at < RZ_TILE_PIXELS; at += LANES) {
        mask filled = less_ints(load_ints(&tile->z.ids[at]), splat_int(RZ_NO_ID));
        store_ints(&tile->z.ids[at], find_objects(tile, at, filled, &draw));
        float *distances = &color_plane(tile, 0, 3)[at];
        store(distances, choose(filled, load(distances), splat(0)));
        for (int axis = 0; target->normals && axis < 3; axis++) {
            float *normals = &color_plane(tile, 0, axis)[at];
            store(normals, choose(filled, load(normals) + 0.0f, splat(0)));
        }
    }
    export_plane(tile, tile->z.ids, target->ids);
    export_plane(tile, color_plane(tile, 0, 3), target->distances);
    if (target->normals)
        export_normals(tile);
}

void rz_export_empty_data(const rz_tile *tile)
{
    const rz_target *target = &tile->pass->target;
    size_t width = (size_t)tile->pixels.width;
    for (int y = 0; y < tile->pixels.height; y++) {
        size_t index = output_index(tile, 0, y);
        if (target->ids)
            memset(&target->ids[index], 0, width * sizeof *target->ids);
        if (target->distances)
            memset(&target->distances[index], 0, width * sizeof *target->distances);
        if (target->normals)
            memset(&target->normals[3 * index], 0, 3 * width * sizeof *target->normals);
    }
}

void rz_export_tile_depths(const rz_tile *tile)
{
    export_plane(tile, tile->z.depth, tile->pass->target.depths);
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
