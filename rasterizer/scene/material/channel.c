#include "scene/material/channel.h"

static uint16_t channel_of(rz_texel texel, rz_channel_choice channel)
{
    switch (channel) {
    case RZ_CHANNEL_RED:
        return texel.r;
    case RZ_CHANNEL_GREEN:
        return texel.g;
    case RZ_CHANNEL_BLUE:
        return texel.b;
    case RZ_CHANNEL_LUMINANCE: /* Rec. 709 */
        return (uint16_t)((2126 * texel.r + 7152 * texel.g + 722 * texel.b) / 10000);
    default:
        return texel.a;
    }
}

const rz_texture *rz_texture_of_channel(const rz_texture *texture, rz_channel_choice channel,
                                        rz_arena *arena)
{
    const rz_level *last = &texture->levels[texture->level_count - 1];
    size_t count = (size_t)last->first + (size_t)(last->height * last->stride + last->width) + 1;
    rz_texture *copy = rz_arena_copy(arena, texture, 1, sizeof *copy);
    rz_texel *texels = rz_arena_copy(arena, texture->texels, count, sizeof *texels);
    if (!copy || !texels)
        return NULL;
    for (size_t i = 0; i < count; i++)
        texels[i].a = channel_of(texels[i], channel);
    copy->texels = texels;
    copy->opaque = false;
    return copy;
}
