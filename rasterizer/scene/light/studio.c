/* Three-point lighting (key, fill and rim) that follows the camera, and an environment light that
 * is fixed in the world. Together they give a white matte surface just under full brightness,
 * whichever way it faces. */
#include "scene/light/studio.h"

#include "math/vector.h"
#include "scene/light/environment.h"

/* `from` is in eye space. */
static rz_light lamp(rz_vec3 from, rz_vec3 energy)
{
    return (rz_light){
        .type = RZ_LIGHT_DIRECTIONAL,
        .energy = energy,
        .direction = rz_unit(rz_scale(from, -1)),
        .follows_camera = true,
    };
}

size_t rz_studio_rig(rz_vec3 up, rz_light *lights)
{
    rz_light key = lamp((rz_vec3){-0.62, 0.55, 0.56}, (rz_vec3){0.68, 0.65, 0.6});
    rz_light fill = lamp((rz_vec3){0.8, -0.15, 0.55}, (rz_vec3){0.09, 0.1, 0.13});
    rz_light rim = lamp((rz_vec3){0.65, 0.35, -0.68}, (rz_vec3){0.34, 0.35, 0.37});
    lights[0] = key;
    lights[1] = fill;
    lights[2] = rim;
    lights[3] = (rz_light){
        .type = RZ_LIGHT_ENVIRONMENT,
        .energy = {0.38, 0.38, 0.38},
        .direction = rz_direction(rz_scale(up, -1)),
    };
    return RZ_STUDIO_LIGHTS;
}

size_t rz_studio_surround(rz_vec3 up, rz_light *lights)
{
    lights[0] = (rz_light){
        .type = RZ_LIGHT_ENVIRONMENT,
        .energy = {1, 1, 1},
        .direction = rz_direction(rz_scale(up, -1)),
        .shadows = true,
        .environment = rz_studio_environment(),
    };
    return 1;
}
