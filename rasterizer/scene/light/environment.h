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

    /* For a thumbnail, for `good` and for `best`. */
    RZ_PATCH_SETS = 3,
    RZ_MOST_PATCHES = 256,
};

static inline int rz_patch_count(int set)
{
    return set == 0 ? 32 : set == 1 ? 48 : RZ_MOST_PATCHES;
}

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
    /* Each set is the whole sphere. Patches are smaller where it is bright. */
    rz_patch patches[RZ_PATCH_SETS][RZ_MOST_PATCHES];
} rz_environment;

/* From 3 floats a texel, in rows from the top; NaN and negative numbers count as 0. It keeps
 * `name`, and lives in the arena. NULL if memory runs out. */
const rz_environment *rz_environment_new(const float *rgb, int width, int height, const char *name,
                                         rz_arena *arena);

/* The built-in one, which is filtered when the library is built: see bake/. */
const rz_environment *rz_studio_environment(void);

#endif
