/* An environment: the light that comes from every direction, made ready for the shader.
 *
 * Its images are equirectangular. Direction d is at u = 1/2 + atan2(z, x) / 2 pi, and v = acos(y) /
 * pi from the top. */
#ifndef RZ_LIGHT_ENVIRONMENT_H
#define RZ_LIGHT_ENVIRONMENT_H

#include "scene/material/hdr.h"

enum {
    /* Level i of the image is what a mirror of roughness i / RZ_ROUGHEST_LEVEL sees. */
    RZ_ROUGHEST_LEVEL = 12,
    /* The next is what a white matte surface shows, by the direction that it faces. */
    RZ_IRRADIANCE_LEVEL,

    RZ_FEW_PATCHES = 48,
    RZ_MANY_PATCHES = 256,
};

/* A part of the sphere, taken as one distant light. The scene blocks each patch or lets it pass. */
typedef struct rz_patch {
    float direction[3]; /* towards the centre of its light */
    float energy[3];    /* radiance times solid angle */
    float solid_angle;
    float spread; /* how far its light lies from that centre, in radians: a sun's is small */
} rz_patch;

typedef struct rz_environment {
    const char *name;
    int width, height;
    rz_hdr_image image;
    float mean[3];
    /* The whole sphere twice over. Patches are smaller where it is bright. */
    rz_patch few[RZ_FEW_PATCHES], many[RZ_MANY_PATCHES];
} rz_environment;

/* From 3 floats a texel, in rows from the top; NaN and negative numbers count as 0. It keeps
 * `name`, and lives in the arena. NULL if memory runs out. */
const rz_environment *rz_environment_new(const float *rgb, int width, int height, const char *name,
                                         rz_arena *arena);

/* The built-in one, which is filtered when the library is built: see bake/. */
const rz_environment *rz_studio_environment(void);

#endif
