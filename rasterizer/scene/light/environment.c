#include "scene/light/environment.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/rect.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "scene/light/environment_filter.h"

/* Patches are found in the pyramid's level of 64 rows. */
enum { PATCH_LEVEL = 2 };

typedef struct source {
    const float *rgb;
    int width, height;
} source;

static float sound(float value)
{
    return value > 0 ? (value < 1e9f ? value : 1e9f) : 0;
}

static rz_rgba texel_of(const source *from, int x, int y)
{
    const float *rgb = &from->rgb[3 * ((size_t)y * from->width + x)];
    return (rz_rgba){sound(rgb[0]), sound(rgb[1]), sound(rgb[2]), 1};
}

/* How much of the source's texel `i`, of `size`, lies in the result's texel `at`, of `new_size`. */
static float overlap(int i, int size, int at, int new_size)
{
    return (float)(rz_min_int((i + 1) * new_size, (at + 1) * size) -
                   rz_max_int(i * new_size, at * size)) /
           (float)size;
}

/* A box filter, which loses no light. */
static void resample_row(const source *from, int y, rz_float_image *to)
{
    rz_rgba *row = &to->texels[(size_t)y * to->width];
    for (int j = y * from->height / to->height; j * to->height < (y + 1) * from->height; j++) {
        float weight =
            overlap(j, from->height, y, to->height) * (float)rz_sin(180 * (y + 0.5) / to->height);
        for (int x = 0; x < to->width; x++)
            for (int i = x * from->width / to->width; i * to->width < (x + 1) * from->width; i++)
                row[x] += texel_of(from, i, j) * (weight * overlap(i, from->width, x, to->width));
    }
}

static int count_levels(int height)
{
    int count = PATCH_LEVEL + 1;
    while (count < RZ_PYRAMID_LEVELS && RZ_LEAST_ROWS << (count - 1) < height)
        count++;
    return count;
}

static bool build_pyramid(const source *from, rz_pyramid *pyramid)
{
    int top = pyramid->count - 1, rows = RZ_LEAST_ROWS << top;
    if (!rz_float_image_init(&pyramid->levels[top], 2 * rows, rows))
        return false;
    for (int y = 0; y < rows; y++)
        resample_row(from, y, &pyramid->levels[top]);
    for (int i = top; i > 0; i--)
        if (!rz_float_image_halve(&pyramid->levels[i], true, &pyramid->levels[i - 1]))
            return false;
    return true;
}

/* The level of the pyramid whose texels are a fraction of the lobe's width. */
static int finest_for(int level, const rz_pyramid *pyramid)
{
    int wanted = level == 1 ? 4 : level <= 3 ? 3 : level <= 5 ? 2 : 1;
    return rz_min_int(wanted, pyramid->count - 1);
}

static bool store_source(const source *from, const rz_level *level, rz_texel *texels)
{
    rz_float_image row;
    if (!rz_float_image_init(&row, from->width, 1))
        return false;
    for (int y = 0; y < from->height; y++) {
        for (int x = 0; x < from->width; x++)
            row.texels[x] = texel_of(from, x, y);
        rz_hdr_store_row(texels, level, y, row.texels, true);
    }
    free(row.texels);
    return true;
}

static bool filter_levels(const source *from, const rz_pyramid *pyramid, rz_hdr_image *image,
                          rz_arena *arena)
{
    size_t count = rz_hdr_add_level(image, from->width, from->height);
    for (int i = 1; i <= RZ_IRRADIANCE_LEVEL; i++) {
        const rz_float_image *size = &pyramid->levels[finest_for(i, pyramid)];
        count = rz_hdr_add_level(image, size->width, size->height);
    }
    rz_texel *texels = rz_allocate(count, sizeof *texels);
    if (!texels || !rz_arena_adopt(arena, texels) || !store_source(from, image->levels, texels))
        return false;
    image->texels = texels;
    for (int i = 1; i <= RZ_IRRADIANCE_LEVEL; i++) {
        double roughness = i == RZ_IRRADIANCE_LEVEL ? RZ_MATTE : (double)i / RZ_ROUGHEST_LEVEL;
        rz_float_image blurred;
        if (!rz_convolve(pyramid, finest_for(i, pyramid), roughness, &blurred))
            return false;
        rz_hdr_store(texels, &image->levels[i], &blurred, true);
        free(blurred.texels);
    }
    return true;
}

static void find_mean(const rz_float_image *level, float mean[3])
{
    rz_rgba sum = {0};
    for (int i = 0; i < level->width * level->height; i++)
        sum += level->texels[i];
    for (int c = 0; c < 3; c++)
        mean[c] = sum[c] / sum[3];
}

const rz_environment *rz_environment_new(const float *rgb, int width, int height, const char *name,
                                         rz_arena *arena)
{
    source from = {rgb, width, height};
    rz_pyramid pyramid = {.count = count_levels(height)};
    rz_environment *result = rz_arena_allocate(arena, 1, sizeof *result);
    bool made = result && build_pyramid(&from, &pyramid) &&
                filter_levels(&from, &pyramid, &result->image, arena);
    for (int set = 0; made && set < RZ_PATCH_SETS; set++)
        made = rz_find_patches(&pyramid.levels[PATCH_LEVEL], rz_patch_count(set),
                               result->patches[set]);
    if (made) {
        result->name = name;
        result->width = width;
        result->height = height;
        find_mean(&pyramid.levels[0], result->mean);
    }
    for (int i = 0; i < pyramid.count; i++)
        free(pyramid.levels[i].texels);
    return made ? result : NULL;
}
