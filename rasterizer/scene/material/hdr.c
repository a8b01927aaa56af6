#include "scene/material/hdr.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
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

/* The four texels under a tent filter, which keeps a small bright spot where it is, as a 2x2 box
 * would not. Of an even size the weights are 1 3 3 1. */
typedef struct tent {
    int texels[4];
    float weights[4];
} tent;

static tent tent_over(int at, int size, bool wraps)
{
    int halved = (size + 1) / 2;
    double centre = (at + 0.5) * size / halved - 0.5, before = floor(centre);
    float t = (float)(centre - before);
    tent result = {.weights = {(1 - t) / 4, (2 - t) / 4, (1 + t) / 4, t / 4}};
    for (int i = 0; i < 4; i++)
        result.texels[i] = within((int)before - 1 + i, size, wraps);
    return result;
}

static rz_rgba filter(const rz_rgba *texels, ptrdiff_t step, const tent *t)
{
    return (texels[t->texels[0] * step] * t->weights[0] +
            texels[t->texels[1] * step] * t->weights[1]) +
           (texels[t->texels[2] * step] * t->weights[2] +
            texels[t->texels[3] * step] * t->weights[3]);
}

bool rz_float_image_halve(const rz_float_image *from, bool wraps, rz_float_image *to)
{
    rz_rgba *row = rz_allocate(from->width, sizeof *row);
    tent *columns = rz_allocate(from->width, sizeof *columns);
    bool has_room =
        row && columns && rz_float_image_init(to, (from->width + 1) / 2, (from->height + 1) / 2);
    for (int x = 0; has_room && x < to->width; x++)
        columns[x] = tent_over(x, from->width, wraps);
    for (int y = 0; has_room && y < to->height; y++) {
        tent rows = tent_over(y, from->height, false);
        for (int x = 0; x < from->width; x++)
            row[x] = filter(&from->texels[x], from->width, &rows);
        for (int x = 0; x < to->width; x++)
            to->texels[(size_t)y * to->width + x] = filter(row, 1, &columns[x]);
    }
    free(row);
    free(columns);
    return has_room;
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
