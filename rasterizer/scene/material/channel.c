#include "scene/material/channel.h"

#include <stdlib.h>

#include "base/memory.h"
#include "math/elementary.h"
#include "math/vector.h"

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
    size_t count;
    rz_texture *copy = rz_texture_copy(texture, &count, arena);
    if (!copy)
        return NULL;
    for (size_t i = 0; i < count; i++)
        copy->texels[i].a = channel_of(copy->texels[i], channel);
    copy->opaque = false;
    return copy;
}

typedef struct leveller {
    rz_levels levels;
    bool srgb;
    uint32_t *known; /* each value's result plus one, or 0 */
} leveller;

static uint16_t level(const leveller *l, uint16_t given)
{
    if (!l->known[given]) {
        double value = l->srgb ? rz_linear_to_srgb(given / 65535.0) : given / 65535.0;
        value = rz_clamp(l->levels.base + l->levels.gain * value, 0, 1);
        l->known[given] = (uint32_t)round(65535 * (l->srgb ? rz_srgb_to_linear(value) : value)) + 1;
    }
    return (uint16_t)(l->known[given] - 1);
}

const rz_texture *rz_texture_with_levels(const rz_texture *texture, rz_levels levels, bool of_alpha,
                                         bool srgb, rz_arena *arena)
{
    leveller l = {levels, srgb, rz_allocate_zeroed(UINT16_MAX + 1, sizeof *l.known)};
    size_t count = 0;
    rz_texture *copy = l.known ? rz_texture_copy(texture, &count, arena) : NULL;
    for (size_t i = 0; copy && i < count; i++) {
        rz_texel *t = &copy->texels[i];
        if (of_alpha)
            t->a = level(&l, t->a);
        else
            *t = (rz_texel){level(&l, t->r), level(&l, t->g), level(&l, t->b), t->a};
    }
    free(l.known);
    return copy;
}
