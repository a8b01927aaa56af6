/* Making a run of any mip level's texels, from the level before or from the image itself. */
#ifndef RZ_SCENE_MATERIAL_MIPMAP_H
#define RZ_SCENE_MATERIAL_MIPMAP_H

#include <stdbool.h>

#include "scene/material/texel.h"

/* An image of 8 bits a channel. */
typedef struct rz_byte_image {
    const uint8_t *bytes; /* rows, top first; those of RGB are followed by RZ_SLACK bytes */
    int width, height;
    int channels; /* 1 for grey, 3 for RGB or 4 for RGBA */
    bool srgb;
    uint16_t linear[256]; /* what each value of red, green or blue stands for */
} rz_byte_image;

/* The texels from (x, y) to (x + count - 1, y), all inside their level. */
typedef struct rz_texel_run {
    int x, y, count;
} rz_texel_run;

static inline int rz_side_at_level(int side, int level)
{
    return side >> level ? side >> level : 1;
}

uint16_t rz_decode_srgb_word(uint16_t value);
void rz_fill_linear_table(rz_byte_image *image);

/* Filters a run from the level before, whose size and stride are `from`'s. `corner` is that level's
 * texel (2x, 2y). */
void rz_halve_run(const rz_texel *corner, const rz_level *from, rz_texel_run run, rz_texel *to);

/* The same texels from the image alone. Each level costs four times as much as the one before. */
void rz_make_run(const rz_byte_image *image, int level, rz_texel_run run, rz_texel *to);

/* Hints that `rows` such runs are about to be made, one below another. */
void rz_prefetch_runs(const rz_byte_image *image, int level, rz_texel_run run, int rows);

#endif
