#include "scene/material/hdr.h"

#include <assert.h>
#include <string.h>

#include "base/memory.h"
#include "base/rect.h"

bool rz_float_image_init(rz_float_image *image, int width, int height)
{
    *image = (rz_float_image){width, height,
                              rz_allocate_zeroed((size_t)width * height, sizeof(rz_rgba))};
    return image->texels;
}

static int within(int at, int size, bool wraps)
{
    return wraps ? (at + size) % size : rz_min_int(rz_max_int(at, 0), size - 1);
}

/* The weights 1 3 3 1 keep a small bright spot where it is, as a 2x2 box would not. */
static rz_rgba tent(const rz_rgba *row, const int columns[4])
{
    return (row[columns[0]] + row[columns[3]]) + 3.0f * (row[columns[1]] + row[columns[2]]);
}

bool rz_float_image_halve(const rz_float_image *from, bool wraps, rz_float_image *to)
{
    if (!rz_float_image_init(to, (from->width + 1) / 2, (from->height + 1) / 2))
        return false;
    for (int y = 0; y < to->height; y++) {
        const rz_rgba *rows[4];
        for (int i = 0; i < 4; i++)
            rows[i] =
                &from->texels[(size_t)within(2 * y - 1 + i, from->height, false) * from->width];
        for (int x = 0; x < to->width; x++) {
            int columns[4] = {2 * x - 1, 2 * x, 2 * x + 1, 2 * x + 2};
            for (int i = 0; i < 4 && (x == 0 || 2 * x + 2 >= from->width); i++)
                columns[i] = within(columns[i], from->width, wraps);
            rz_rgba outer = tent(rows[0], columns) + tent(rows[3], columns);
            rz_rgba inner = tent(rows[1], columns) + tent(rows[2], columns);
            to->texels[(size_t)y * to->width + x] = (outer + 3.0f * inner) * (1.0f / 64);
        }
    }
    return true;
}

static size_t end_of(const rz_level *level)
{
    return level->first - 1 + (size_t)level->stride * (level->height + 1);
}

size_t rz_hdr_add_level(rz_hdr_image *image, int width, int height)
{
    assert(image->level_count < RZ_MAX_LEVELS);
    size_t start = image->level_count ? end_of(&image->levels[image->level_count - 1]) : 0;
    rz_level *level = &image->levels[image->level_count++];
    *level = (rz_level){width, height, width + 2, (int32_t)start + width + 3};
    return end_of(level);
}

static uint16_t encode_channel(float value)
{
    value = value > 0x1p-32f ? value : 0x1p-32f;
    value = value < 0x1.ffp31f ? value : 0x1.ffp31f;
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (uint16_t)((bits - RZ_HDR_BIAS + (1 << (RZ_HDR_SHIFT - 1))) >> RZ_HDR_SHIFT);
}

void rz_hdr_store_row(rz_texel *texels, const rz_level *level, int y, const rz_rgba *row,
                      bool wraps)
{
    rz_texel *to = &texels[level->first + (ptrdiff_t)y * level->stride];
    for (int x = 0; x < level->width; x++)
        to[x] = (rz_texel){encode_channel(row[x][0]), encode_channel(row[x][1]),
                           encode_channel(row[x][2]), encode_channel(row[x][3])};
    to[-1] = to[wraps ? level->width - 1 : 0];
    to[level->width] = to[wraps ? 0 : level->width - 1];
    if (y == 0)
        memcpy(to - 1 - level->stride, to - 1, sizeof *to * level->stride);
    if (y == level->height - 1)
        memcpy(to - 1 + level->stride, to - 1, sizeof *to * level->stride);
}

void rz_hdr_store(rz_texel *texels, const rz_level *level, const rz_float_image *from, bool wraps)
{
    for (int y = 0; y < level->height; y++)
        rz_hdr_store_row(texels, level, y, &from->texels[(size_t)y * from->width], wraps);
}
