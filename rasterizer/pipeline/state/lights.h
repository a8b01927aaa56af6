/* Lights as the shader wants them: in eye space, in floats, with their shadow maps. */
#ifndef RZ_PIPELINE_STATE_LIGHTS_H
#define RZ_PIPELINE_STATE_LIGHTS_H

#include "scene/light/light.h"

enum { RZ_MAX_FACES = 6 };

/* What a light sees: one square z-buffer, or six around a light that shines all round. */
typedef struct rz_shadow_map {
    int face_count; /* 0 if the light casts no shadows */
    int size;
    double texel;                  /* a texel's width in the world, where w is 1 */
    rz_mat4 to_clip[RZ_MAX_FACES]; /* from world space */
    float *depths;                 /* face after face, in rows from the top */
    size_t capacity;
} rz_shadow_map;

typedef struct rz_eye_light {
    rz_light_type type;
    float energy[3];
    float position[3];
    float backwards[3];            /* against its direction: towards a sun, or up to a sky */
    float across[3], ahead[3];     /* an environment's horizontal axes */
    float cone_scale, cone_offset; /* turn a cosine into 0 at a spot's edge and 1 inside it */
    float inverse_range_squared;   /* 0 if it has no range */

    const rz_shadow_map *shadow; /* or NULL */
    float shadow_texel;          /* its `texel`, in eye space */
    float to_shadow[RZ_MAX_FACES][4][4];
} rz_eye_light;

/* `view` is invertible. Returns the RZ_NEEDS_ bits of what the light asks of a fragment. */
unsigned rz_light_to_eye(const rz_light *light, const rz_shadow_map *shadow, const rz_mat4 *view,
                         rz_eye_light *result);

/* A unit vector perpendicular to the unit vector `axis`: as near to +x as can be, or else +y. */
rz_vec3 rz_perpendicular(rz_vec3 axis);

#endif
