#include "scene/material/texture.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "scene/material/pages.h"

/* A texture of up to this many texels takes under 6 MB whole, and is spared the page table. */
enum { FULL = UINT16_MAX, LARGEST_UNPAGED = 1 << 19 };

/* Gives room to the levels from `first_stored` on. Returns how many texels they have. */
static size_t lay_out_levels(rz_texture *texture, int width, int height, int first_stored)
{
    size_t total = 0;
    for (int i = 0;; i++) {
        rz_level *level = &texture->levels[i];
        level->width = rz_side_at_level(width, i);
        level->height = rz_side_at_level(height, i);
        level->stride = level->width + 2;
        level->first = (int32_t)total + level->stride + 1;
        if (i >= first_stored)
            total += (size_t)level->stride * (size_t)(level->height + 2);
        texture->level_count = i + 1;
        if (level->width == 1 && level->height == 1)
            return total;
    }
}

static rz_texel *row_of(const rz_texture *texture, const rz_level *level, int y)
{
    return texture->texels + level->first + (ptrdiff_t)y * level->stride;
}

/* `known` remembers each value as it is first decoded; it is NULL if there is nothing to decode. */
static uint16_t decode_word(uint16_t *known, uint16_t value)
{
    if (!known || value == 0)
        return value;
    if (!known[value])
        known[value] = rz_decode_srgb_word(value);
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

/* Finishes level `first`, whose rows are filled, and makes the rest from it. */
static void make_coarser_levels(const rz_texture *texture, int first)
{
    const rz_level *level = &texture->levels[first];
    fill_border(texture, level);
    for (level++; level < texture->levels + texture->level_count; level++) {
        for (int y = 0; y < level->height; y++)
            rz_halve_run(row_of(texture, level - 1, 2 * y), level - 1,
                         (rz_texel_run){0, y, level->width}, row_of(texture, level, y));
        fill_border(texture, level);
    }
}

static void make_levels(const rz_texture *texture, const rz_byte_image *image, int first)
{
    const rz_level *level = &texture->levels[first];
    for (int y = 0; y < level->height; y++)
        rz_make_run(image, first, (rz_texel_run){0, y, level->width}, row_of(texture, level, y));
    make_coarser_levels(texture, first);
}

static size_t count_pixels(const rz_texture_source *source)
{
    return (size_t)source->width * (size_t)source->height;
}

static bool is_opaque(const rz_texture_source *source)
{
    const uint8_t *rgba = source->pixels;
    for (size_t i = 0, count = source->lacks_alpha ? 0 : count_pixels(source); i < count; i++)
        if (rgba[4 * i + 3] != 255)
            return false;
    return true;
}

static rz_byte_image describe_bytes(const rz_texture_source *source)
{
    rz_byte_image image = {source->pixels, source->width, source->height,
                           .channels = source->lacks_alpha ? 3 : 4, .srgb = source->srgb};
    rz_fill_linear_table(&image);
    return image;
}

static bool build_whole(rz_texture *texture, const rz_texture_source *source)
{
    size_t count = lay_out_levels(texture, source->width, source->height, 0);
    texture->pages = NULL;
    texture->texels = rz_allocate(count, sizeof(rz_texel));
    if (!texture->texels)
        return false;
    if (source->bits == 8) {
        rz_byte_image image = describe_bytes(source);
        texture->opaque = is_opaque(source);
        make_levels(texture, &image, 0);
        return true;
    }
    if (!fill_from_words(texture, source->pixels, source->srgb))
        return false;
    make_coarser_levels(texture, 0);
    return true;
}

static bool is_grey(const rz_byte_image *image, size_t count)
{
    for (const uint8_t *at = image->bytes; count > 0; count--, at += image->channels)
        if (memcmp(at, at + 1, 2) != 0)
            return false;
    return true;
}

/* Drops the channels of an opaque image that say nothing, and gives back their memory. */
static void pack_channels(rz_byte_image *image, size_t count)
{
    uint8_t *bytes = (uint8_t *)image->bytes;
    int had = image->channels;
    image->channels = is_grey(image, count) ? 1 : 3;
    if (image->channels == had)
        return;
    if (image->channels == 1)
        for (size_t i = 0; i < count; i++)
            bytes[i] = bytes[i * had];
    else
        for (size_t i = 0; i < count; i++)
            memmove(&bytes[3 * i], &bytes[4 * i], 4);
    uint8_t *smaller = realloc(bytes, count * image->channels + RZ_SLACK);
    image->bytes = smaller ? smaller : bytes;
}

/* Takes over the pixels. The pages' room is only address space until they are made. */
static bool build_paged(rz_texture *texture, rz_texture_source source)
{
    texture->opaque = is_opaque(&source);
    rz_byte_image image = describe_bytes(&source);
    if (texture->opaque)
        pack_channels(&image, count_pixels(&source));
    size_t count = lay_out_levels(texture, source.width, source.height, RZ_PAGED_LEVELS);
    texture->texels = NULL;
    texture->pages = rz_pages_new(&image, texture->levels, &count);
    if (!texture->pages) {
        free((void *)image.bytes);
        return false;
    }
    texture->pages->texels = texture->texels = rz_allocate(count, sizeof(rz_texel));
    if (texture->texels)
        make_levels(texture, &image, RZ_PAGED_LEVELS);
    return texture->texels != NULL;
}

static bool wants_pages(const rz_texture_source *source)
{
    return source->bits == 8 && count_pixels(source) > LARGEST_UNPAGED;
}

bool rz_texture_build(rz_texture *texture, const rz_texture_source *source)
{
    if (wants_pages(source))
        return build_paged(texture, *source);
    bool built = build_whole(texture, source);
    free((void *)source->pixels);
    return built;
}

bool rz_texture_give_to_arena(const rz_texture *texture, rz_arena *arena)
{
    void *blocks[] = {texture->texels, texture->pages,
                      texture->pages ? (void *)texture->pages->image.bytes : NULL};
    bool ok = true;
    for (size_t i = 0; i < RZ_COUNT(blocks); i++)
        ok &= rz_arena_adopt(arena, blocks[i]);
    return ok;
}

static bool build_paged_copy(rz_texture *texture, rz_texture_source source)
{
    size_t size = count_pixels(&source) * (source.lacks_alpha ? 3 : 4);
    void *copy = rz_allocate(size, 1);
    if (!copy)
        return false;
    source.pixels = memcpy(copy, source.pixels, size);
    return build_paged(texture, source);
}

rz_texture *rz_texture_new(const rz_texture_source *source, rz_arena *arena)
{
    rz_texture *texture = rz_arena_allocate(arena, 1, sizeof *texture);
    if (!texture)
        return NULL;
    bool built =
        wants_pages(source) ? build_paged_copy(texture, *source) : build_whole(texture, source);
    return rz_texture_give_to_arena(texture, arena) && built ? texture : NULL;
}

rz_texture *rz_texture_copy(const rz_texture *texture, size_t *count, rz_arena *arena)
{
    rz_texture *copy = rz_arena_copy(arena, texture, 1, sizeof *copy);
    if (!copy)
        return NULL;
    *count = lay_out_levels(copy, texture->levels[0].width, texture->levels[0].height, 0);
    copy->pages = NULL;
    copy->texels = rz_allocate(*count, sizeof(rz_texel));
    if (!copy->texels || !rz_arena_adopt(arena, copy->texels))
        return NULL;
    if (texture->pages)
        make_levels(copy, &texture->pages->image, 0);
    else
        memcpy(copy->texels, texture->texels, *count * sizeof(rz_texel));
    return copy;
}

rz_texel rz_texel_at(const rz_texture *texture, int level, int x, int y)
{
    const rz_level *shape = &texture->levels[level];
    uint32_t index = (uint32_t)(shape->first + y * shape->stride + x), below;
    rz_translate_texel(texture->pages, &index, &below);
    return texture->texels[index];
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
    rz_texture *texture =
        rz_texture_new(&(rz_texture_source){rgba, SIDE, SIDE, 8, .srgb = srgb}, arena);
    free(rgba);
    if (texture)
        texture->name = "checker";
    return texture;
}
