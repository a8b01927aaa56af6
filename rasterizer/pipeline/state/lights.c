#include "pipeline/state/lights.h"

#include <float.h>

#include "math/elementary.h"
#include "math/vector.h"
#include "pipeline/state/draw.h"

static void narrow(float to[3], rz_vec3 v)
{
    to[0] = (float)rz_clamp(v.x, -FLT_MAX, FLT_MAX);
    to[1] = (float)rz_clamp(v.y, -FLT_MAX, FLT_MAX);
    to[2] = (float)rz_clamp(v.z, -FLT_MAX, FLT_MAX);
}

rz_vec3 rz_perpendicular(rz_vec3 axis)
{
    rz_vec3 guide = fabs(axis.x) < 0.9 ? (rz_vec3){1, 0, 0} : (rz_vec3){0, 1, 0};
    return rz_unit(rz_subtract(guide, rz_scale(axis, rz_dot(guide, axis))));
}

static void set_axes(const rz_light *light, const rz_mat4 *to_eye, rz_eye_light *result)
{
    rz_vec3 backwards = rz_unit(rz_scale(light->direction, -1));
    rz_vec3 across = rz_perpendicular(backwards);
    narrow(result->backwards, rz_unit(rz_transform_direction(to_eye, backwards)));
    narrow(result->across, rz_unit(rz_transform_direction(to_eye, across)));
    narrow(result->ahead, rz_unit(rz_transform_direction(to_eye, rz_cross(across, backwards))));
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

static void set_shadow(const rz_shadow_map *shadow, const rz_mat4 *view, rz_eye_light *result)
{
    rz_mat4 to_world = rz_mat4_identity();
    rz_mat4_invert(view, &to_world);
    result->shadow = shadow;
    for (int face = 0; face < shadow->face_count; face++) {
        rz_mat4 to_clip = rz_mat4_multiply(&shadow->to_clip[face], &to_world);
        for (int r = 0; r < 4; r++)
            for (int c = 0; c < 4; c++)
                result->to_shadow[face][r][c] = (float)rz_clamp(to_clip.m[r][c], -FLT_MAX, FLT_MAX);
    }
}

unsigned rz_light_to_eye(const rz_light *light, const rz_shadow_map *shadow, const rz_mat4 *view,
                         rz_eye_light *result)
{
    rz_mat4 to_eye = light->follows_camera ? rz_mat4_identity() : *view;
    *result = (rz_eye_light){.type = light->type};
    /* A view matrix may scale the world, but light falls off in the world's own units. */
    double unit = rz_length(rz_transform_direction(&to_eye, (rz_vec3){1, 0, 0}));
    bool is_lamp = light->type == RZ_LIGHT_POINT || light->type == RZ_LIGHT_SPOT;
    narrow(result->energy, rz_scale(light->energy, is_lamp ? unit * unit : 1));
    narrow(result->position, rz_transform_point(&to_eye, light->position));
    set_axes(light, &to_eye, result);
    set_falloff(light, unit, result);
    if (shadow->face_count > 0) {
        set_shadow(shadow, view, result);
        result->shadow_texel = (float)rz_min(shadow->texel * unit, FLT_MAX);
        return RZ_NEEDS_POSITION | RZ_NEEDS_FACE_NORMAL;
    }
    return is_lamp ? RZ_NEEDS_POSITION : 0;
}
