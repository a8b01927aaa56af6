/* Copies of a texture as an MTL file's options ask: one channel as opacity, or other levels. */
#ifndef RZ_SCENE_MATERIAL_CHANNEL_H
#define RZ_SCENE_MATERIAL_CHANNEL_H

#include "scene/material/texture.h"

typedef enum rz_channel_choice {
    RZ_CHANNEL_USUAL, /* alpha, or red if the image is opaque */
    RZ_CHANNEL_RED,
    RZ_CHANNEL_GREEN,
    RZ_CHANNEL_BLUE,
    RZ_CHANNEL_ALPHA,
    RZ_CHANNEL_LUMINANCE,
    RZ_CHANNEL_CHOICES,
} rz_channel_choice;

/* A copy whose alpha is that channel. NULL if memory runs out. */
const rz_texture *rz_texture_of_channel(const rz_texture *texture, rz_channel_choice channel,
                                        rz_arena *arena);

/* A value v becomes base + gain * v. */
typedef struct rz_levels {
    double base, gain;
} rz_levels;

/* A copy with these levels in red, green and blue, or else in alpha. If `srgb`, they apply to the
 * encoded values. NULL if memory runs out. */
const rz_texture *rz_texture_with_levels(const rz_texture *texture, rz_levels levels, bool of_alpha,
                                         bool srgb, rz_arena *arena);

#endif
