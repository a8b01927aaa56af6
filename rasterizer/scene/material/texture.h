/* An image with its mip-maps, laid out for the sampler. */
#ifndef RZ_SCENE_MATERIAL_TEXTURE_H
#define RZ_SCENE_MATERIAL_TEXTURE_H

#include <rasterizer/base.h>

#include "base/arena.h"
#include "scene/material/texel.h"

enum { RZ_MAX_LEVELS = 15 }; /* RZ_MAX_SIDE down to 1 */
_Static_assert(RZ_MAX_SIDE >> (RZ_MAX_LEVELS - 1) == 1, "the last level is one texel");

/* Each level is a 2x2 box filter of the one before, half as large (rounded down, at least 1). */
typedef struct rz_texture {
    const char *name;
    rz_texel *texels;
    struct rz_pages *pages; /* if not NULL, it turns a texel's address into its index: pages.h */
    int level_count;
    rz_level levels[RZ_MAX_LEVELS];
    bool opaque; /* every alpha is 65535 */
} rz_texture;

/* Rows, top first, of RGBA with 8 or 16 `bits` a channel, or of 8-bit RGB followed by RZ_SLACK
 * bytes. */
typedef struct rz_texture_source {
    const void *pixels;
    int width, height, bits;
    bool lacks_alpha;
    bool srgb; /* the colours are to be decoded */
} rz_texture_source;

/* A texture in the arena, with no name. NULL if memory runs out. */
rz_texture *rz_texture_new(const rz_texture_source *source, rz_arena *arena);

/* The same in two steps, of which the first is safe on any thread. It takes over the pixels, which
 * must come from memory.h, and fills all but the name. The second must follow even if the first
 * failed. Both are false if memory runs out. */
bool rz_texture_build(rz_texture *texture, const rz_texture_source *source);
bool rz_texture_give_to_arena(const rz_texture *texture, rz_arena *arena);

/* A copy that has no pages, and so has all of its `*count` texels in place to be changed. */
rz_texture *rz_texture_copy(const rz_texture *texture, size_t *count, rz_arena *arena);

rz_texel rz_texel_at(const rz_texture *texture, int level, int x, int y);

/* The last level is one texel. */
static inline rz_texel rz_mean_texel(const rz_texture *texture)
{
    return rz_texel_at(texture, texture->level_count - 1, 0, 0);
}

/* The built-in checkerboard. */
const rz_texture *rz_texture_checker(bool srgb, rz_arena *arena);

#endif
