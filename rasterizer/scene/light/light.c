#include "scene/light/light.h"

#include <assert.h>

#include "base/memory.h"
#include "math/vector.h"
#include "scene/material/material.h"

const char *const rz_light_type_names[] = {"ambient", "directional", "point",
                                           "spot",    "environment", NULL};
static_assert(RZ_COUNT(rz_light_type_names) == RZ_LIGHT_ENVIRONMENT + 2, "a name for each");

rz_light rz_light_from(const rz_light_desc *desc, bool srgb)
{
    float color[3];
    rz_store_color(desc->color, srgb, color, 3);
    rz_light light = {
        .type = desc->type,
        .energy = rz_scale((rz_vec3){color[0], color[1], color[2]}, desc->intensity),
        .position = desc->position,
        .direction = rz_direction(desc->direction),
        .softness = desc->softness,
        .rotate = desc->rotate,
        .shadows = desc->shadows,
    };
    if (desc->type == RZ_LIGHT_SPOT) {
        light.outer_angle = desc->angle;
        light.inner_angle = desc->inner_angle == RZ_AUTO ? 0.75 * desc->angle : desc->inner_angle;
    }
    return light;
}

const rz_light *rz_find_environment_light(const rz_light *lights, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (lights[i].type == RZ_LIGHT_ENVIRONMENT)
            return &lights[i];
    return NULL;
}
