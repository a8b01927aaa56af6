/* Mip-maps (Williams, "Pyramidal parametrics", 1983), in integers so that every machine agrees. */
#include "scene/material/texture.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "math/elementary.h"

enum { FULL = UINT16_MAX };

/* Returns the number of texels in all. */
static size_t lay_out_levels(rz_texture *texture, int width, int height)
{
    size_t total = 0;
    texture->level_count = 0;
    for (;;) {
        int stride = width + 2;
        texture->levels[texture->level_count++] =
            (rz_level){width, height, stride, (int32_t)total + stride + 1};
        total += (size_t)stride * (size_t)(height + 2);
        if (width == 1 && height == 1)
            return total;
        width = width > 1 ? width / 2 : 1;
        height = height > 1 ? height / 2 : 1;
    }
}

static rz_texel *row_of(const rz_texture *texture, const rz_level *level, int y)
{
    return texture->texels + level->first + (ptrdiff_t)y * level->stride;
}

static uint16_t decode_srgb(unsigned value)
{
    return (uint16_t)(rz_srgb_to_linear(value / (double)FULL) * FULL + 0.5);
}

static void fill_from_bytes(rz_texture *texture, const uint8_t *rgba, bool srgb)
{
    uint16_t linear[256];
    for (unsigned i = 0; i < 256; i++)
        linear[i] = srgb ? decode_srgb(i * 257) : (uint16_t)(i * 257);
    const rz_level level = texture->levels[0];
    unsigned every_alpha = 255;
    for (int y = 0; y < level.height; y++) {
        rz_texel *row = row_of(texture, &level, y);
        for (int x = 0; x < level.width; x++, rgba += 4) {
            every_alpha &= rgba[3];
            row[x] = (rz_texel){linear[rgba[0]], linear[rgba[1]], linear[rgba[2]],
                                (uint16_t)(rgba[3] * 257)};
        }
    }
    texture->opaque = every_alpha == 255;
}

/* `known` remembers each value as it is first decoded; it is NULL if there is nothing to decode. */
static uint16_t decode_word(uint16_t *known, uint16_t value)
{
    if (!known || value == 0)
        return value;
    if (!known[value])
        known[value] = decode_srgb(value);
    return known[value];
}

static bool fill_from_words(rz_texture *texture, const uint16_t *rgba, bool srgb)
{
    uint16_t *known = srgb ? rz_allocate_zeroed(FULL + 1, sizeof *known) : NULL;
    if (srgb && !known)
        return false;
    const rz_level level = texture->levels[0];
    unsigned every_alpha = FULL;
    for (int y = 0; y < level.height; y++) {
        rz_texel *row = row_of(texture, &level, y);
        for (int x = 0; x < level.width; x++, rgba += 4) {
            every_alpha &= rgba[3];
            row[x] = (rz_texel){decode_word(known, rgba[0]), decode_word(known, rgba[1]),
                                decode_word(known, rgba[2]), rgba[3]};
        }
    }
    texture->opaque = every_alpha == FULL;
    free(known);
    return true;
}

static void fill_border(const rz_texture *texture, const rz_level *level)
{
    for (int y = 0; y < level->height; y++) {
        rz_texel *row = row_of(texture, level, y);
        row[-1] = row[level->width - 1];
        row[level->width] = row[0];
    }
    size_t bytes = (size_t)level->stride * sizeof(rz_texel);
    memcpy(row_of(texture, level, -1) - 1, row_of(texture, level, level->height - 1) - 1, bytes);
    memcpy(row_of(texture, level, level->height) - 1, row_of(texture, level, 0) - 1, bytes);
}

/* The rounded mean of four texels, two channels at a time in the halves of a 64-bit word. */
static void halve_even_row(const rz_texel *upper, const rz_texel *lower, rz_texel *row, int width)
{
    const uint64_t halves = 0x0000ffff0000ffffU, rounding = 0x0000000200000002U;
    for (int x = 0; x < width; x++) {
        uint64_t four[4], even = rounding, odd = rounding;
        memcpy(&four[0], &upper[2 * x], 2 * sizeof(rz_texel));
        memcpy(&four[2], &lower[2 * x], 2 * sizeof(rz_texel));
        for (int i = 0; i < 4; i++) {
            even += four[i] & halves;
            odd += four[i] >> 16 & halves;
        }
        uint64_t mean = (even >> 2 & halves) | (odd >> 2 & halves) << 16;
        memcpy(&row[x], &mean, sizeof mean);
    }
}

/* How much of texel `at` each of the texels 2 * at, 2 * at + 1 and 2 * at + 2 of the level before
 * covers, out of that level's `size`. With an odd size the box is a little over two texels wide, so
 * that the last row or column still counts and the picture does not drift. */
static void box_weights(int size, int at, uint64_t weights[3])
{
    int half = size / 2;
    weights[0] = (uint64_t)(size == 1 ? 1 : size % 2 ? half - at : half);
    weights[1] = (uint64_t)half;
    weights[2] = (uint64_t)(size == 1 || size % 2 == 0 ? 0 : at + 1);
}

static void halve_odd_row(const rz_texture *texture, const rz_level *from, int y, rz_texel *row,
                          int width)
{
    uint64_t down[3], across[3], total = (uint64_t)from->width * (uint64_t)from->height;
    box_weights(from->height, y, down);
    for (int x = 0; x < width; x++) {
        box_weights(from->width, x, across);
        uint64_t r = total / 2, g = r, b = r, a = r;
        for (int j = 0; j < 3 && down[j]; j++) {
            const rz_texel *source = row_of(texture, from, 2 * y + j) + 2 * x;
            for (int i = 0; i < 3 && across[i]; i++) {
                uint64_t weight = down[j] * across[i];
                r += weight * source[i].r;
                g += weight * source[i].g;
                b += weight * source[i].b;
                a += weight * source[i].a;
            }
        }
        row[x] = (rz_texel){(uint16_t)(r / total), (uint16_t)(g / total), (uint16_t)(b / total),
                            (uint16_t)(a / total)};
    }
}

static void halve(const rz_texture *texture, const rz_level *from, const rz_level *to)
{
    for (int y = 0; y < to->height; y++) {
        rz_texel *row = row_of(texture, to, y);
        if (from->width % 2 || from->height % 2)
            halve_odd_row(texture, from, y, row, to->width);
        else
            halve_even_row(row_of(texture, from, 2 * y), row_of(texture, from, 2 * y + 1), row,
                           to->width);
    }
}

bool rz_texture_build(rz_texture *texture, const void *rgba, int width, int height, int bits,
                      bool srgb)
{
    texture->texels = rz_allocate(lay_out_levels(texture, width, height), sizeof(rz_texel));
    if (!texture->texels)
        return false;
    if (bits == 8) {
        fill_from_bytes(texture, rgba, srgb);
    } else if (!fill_from_words(texture, rgba, srgb)) {
        free(texture->texels);
        texture->texels = NULL;
        return false;
    }
    for (int i = 0; i < texture->level_count; i++) {
        if (i > 0)
            halve(texture, &texture->levels[i - 1], &texture->levels[i]);
        fill_border(texture, &texture->levels[i]);
    }
    return true;
}

rz_texture *rz_texture_new(const uint8_t *rgba, int width, int height, bool srgb, rz_arena *arena)
{
    rz_texture *texture = rz_arena_allocate(arena, 1, sizeof *texture);
    bool made = texture && rz_texture_build(texture, rgba, width, height, 8, srgb) &&
                rz_arena_adopt(arena, texture->texels);
    return made ? texture : NULL;
}

const rz_texture *rz_texture_checker(bool srgb, rz_arena *arena)
{
    enum { SIDE = 256, SQUARE = 32, DARK = 0x80 };
    uint8_t(*rgba)[4] = rz_allocate((size_t)SIDE * SIDE, sizeof *rgba);
    if (!rgba)
        return NULL;
    for (int i = 0; i < SIDE * SIDE; i++) {
        int column = i % SIDE / SQUARE, row = i / SIDE / SQUARE;
        memset(rgba[i], (column + row) % 2 ? DARK : 0xff, 3);
        rgba[i][3] = 0xff;
    }
    rz_texture *texture = rz_texture_new((const uint8_t *)rgba, SIDE, SIDE, srgb, arena);
    free(rgba);
    if (texture)
        texture->name = "checker";
    return texture;
}
