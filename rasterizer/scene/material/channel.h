/* An opacity map made of one channel of a texture. */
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

#endif
