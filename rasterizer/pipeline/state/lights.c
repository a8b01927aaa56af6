#include "pipeline/state/lights.h"

#include <float.h>

#include "math/elementary.h"
#include "math/vector.h"

static void narrow(float to[3], rz_vec3 v)
{
    to[0] = rz_to_float(v.x);
    to[1] = rz_to_float(v.y);
    to[2] = rz_to_float(v.z);
}

rz_vec3 rz_perpendicular(rz_vec3 axis)
{
    rz_vec3 guide = fabs(axis.x) < 0.9 ? (rz_vec3){1, 0, 0} : (rz_vec3){0, 1, 0};
    return rz_unit(rz_subtract(guide, rz_scale(axis, rz_dot(guide, axis))));
}

void rz_environment_axes(const rz_light *light, rz_vec3 axes[3])
{
    axes[1] = rz_unit(rz_scale(light->direction, -1));
    axes[0] = rz_perpendicular(axes[1]);
    if (light->rotate != 0)
        axes[0] = rz_add(rz_scale(axes[0], rz_cos(light->rotate)),
                         rz_scale(rz_cross(axes[1], axes[0]), rz_sin(light->rotate)));
    axes[2] = rz_cross(axes[0], axes[1]);
}

static void set_axes(const rz_light *light, const rz_mat4 *to_eye, rz_eye_light *result)
{
    rz_vec3 axes[3];
    rz_environment_axes(light, axes);
    narrow(result->across, rz_unit(rz_transform_direction(to_eye, axes[0])));
    narrow(result->backwards, rz_unit(rz_transform_direction(to_eye, axes[1])));
    narrow(result->ahead, rz_unit(rz_transform_direction(to_eye, axes[2])));
}

/* The cone and range of KHR_lights_punctual. */
static void set_falloff(const rz_light *light, double unit, rz_eye_light *result)
{
    double outer = rz_cos(light->outer_angle);
    double scale = 1 / rz_max(rz_cos(light->inner_angle) - outer, 1e-6);
    result->cone_scale = (float)scale;
    result->cone_offset = (float)(-outer * scale);
    double range = light->range * unit;
    if (range > 0)
        result->inverse_range_squared = (float)rz_min(1 / (range * range), FLT_MAX);
}

void rz_narrow_rows(const rz_mat4 *matrix, int rows, float to[][4])
{
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < 4; c++)
            to[r][c] = rz_to_float(matrix->m[r][c]);
}

rz_eye_light rz_light_to_eye(const rz_light *light, const rz_mat4 *view)
{
    rz_mat4 to_eye = light->follows_camera ? rz_mat4_identity() : *view;
    rz_eye_light result = {.type = light->type, .environment = light->environment};
    /* A view matrix may scale the world, but light falls off in the world's own units. */
    double unit = rz_view_unit(&to_eye);
    narrow(result.energy, rz_scale(light->energy, rz_is_lamp(light->type) ? unit * unit : 1));
    narrow(result.position, rz_transform_point(&to_eye, light->position));
    for (int c = 0; c < 3; c++)
        result.mean[c] =
            result.energy[c] * (light->environment                    ? light->environment->mean[c]
                                : light->type == RZ_LIGHT_ENVIRONMENT ? RZ_PLAIN_SKY_MEAN
                                                                      : 1);
    set_axes(light, &to_eye, &result);
    set_falloff(light, unit, &result);
    result.softness = (float)rz_min(rz_tan(light->softness) * unit, FLT_MAX);
    return result;
}

double rz_view_unit(const rz_mat4 *view)
{
    return rz_length(rz_column(view, 0));
}
