#ifndef RZ_SCENE_LIGHT_LIGHT_H
#define RZ_SCENE_LIGHT_LIGHT_H

#include <rasterizer/build.h>

typedef struct rz_light {
    rz_vec3 energy; /* linear colour times intensity, as x y z */
    rz_vec3 position;
    rz_vec3 direction; /* the way the light travels; for an environment, from sky to ground */
    double inner_angle, outer_angle; /* a spot's half-angles: full strength, and none */
    double range;                    /* where a point or spot light has faded out; 0 for never */
    double softness;                 /* its angular radius in degrees, from 0 to 45 */
    double rotate; /* degrees that an environment is turned, counter-clockwise seen from the sky */
    const struct rz_environment *environment; /* NULL without an image */
    rz_light_type type;
    bool shadows;
    bool follows_camera; /* position and direction are in eye space, not world space */
} rz_light;

/* Indexed by rz_light_type; ends with NULL. */
extern const char *const rz_light_type_names[];

/* The light that a descriptor with sound values stands for. */
rz_light rz_light_from(const rz_light_desc *desc, bool srgb);

/* The first environment light among them, or NULL. */
const rz_light *rz_find_environment_light(const rz_light *lights, size_t count);

#endif
