/* An image with its mip-maps, laid out for the sampler. */
#ifndef RZ_SCENE_MATERIAL_TEXTURE_H
#define RZ_SCENE_MATERIAL_TEXTURE_H

#include <rasterizer/base.h>

#include "base/arena.h"

enum { RZ_MAX_LEVELS = 15 }; /* RZ_MAX_SIDE down to 1 */
_Static_assert(RZ_MAX_SIDE >> (RZ_MAX_LEVELS - 1) == 1, "the last level is one texel");

/* Linear light, and straight alpha, from 0 to 65535. */
typedef struct rz_texel {
    uint16_t r, g, b, a;
} rz_texel;
_Static_assert(sizeof(rz_texel) == 8, "a texel is loaded as one 64-bit word");

/* Texel (x, y), with y from the top, is texels[first + y * stride + x]. A border of one texel on
 * every side repeats the opposite edge, so x runs from -1 to width, and a bilinear filter can load
 * two neighbours at once without wrapping each. */
typedef struct rz_level {
    int32_t width, height, stride, first;
} rz_level;

/* Each level is a 2x2 box filter of the one before, half as large (rounded down, at least 1). */
typedef struct rz_texture {
    const char *name;
    rz_texel *texels;
    int level_count;
    rz_level levels[RZ_MAX_LEVELS];
    bool opaque; /* every alpha is 65535 */
} rz_texture;

/* Fills all but the name from rows of RGBA, top first, with 8 or 16 `bits` a channel. `srgb`
 * decodes the colours. The caller frees `texels`. False if memory runs out. Safe on any thread. */
bool rz_texture_build(rz_texture *texture, const void *rgba, int width, int height, int bits,
                      bool srgb);

/* The same from 8 bits a channel, living in the arena. NULL if memory runs out. */
rz_texture *rz_texture_new(const uint8_t *rgba, int width, int height, bool srgb, rz_arena *arena);

/* The built-in checkerboard. */
const rz_texture *rz_texture_checker(bool srgb, rz_arena *arena);

#endif
