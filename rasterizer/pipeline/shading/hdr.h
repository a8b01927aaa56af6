/* Reading images of high dynamic range: environments, the BRDF table, and what is behind glass. */
#ifndef RZ_PIPELINE_SHADING_HDR_H
#define RZ_PIPELINE_SHADING_HDR_H

#include "pipeline/state/lights.h"
#include "scene/light/brdf_table.h"
#include "simd/maths.h"

/* Each of the two holds two channels of a texel: see scene/material/hdr.h. */
INLINED vec4 decode_hdr(floats red_green, floats blue_alpha)
{
    ints first = bits_of(red_green), second = bits_of(blue_alpha);
    return (vec4){from_bits(((first & 0xffff) << RZ_HDR_SHIFT) + RZ_HDR_BIAS),
                  from_bits((shift_right(first, 16) << RZ_HDR_SHIFT) + RZ_HDR_BIAS),
                  from_bits(((second & 0xffff) << RZ_HDR_SHIFT) + RZ_HDR_BIAS),
                  from_bits((shift_right(second, 16) << RZ_HDR_SHIFT) + RZ_HDR_BIAS)};
}

INLINED vec4 mix_all(vec4 from, vec4 to, floats t)
{
    return (vec4){mix(from.x, to.x, t), mix(from.y, to.y, t), mix(from.z, to.z, t),
                  mix(from.w, to.w, t)};
}

INLINED vec4 mix_hdr_row(const rz_hdr_image *image, ints index, floats weight)
{
    vec4 pairs = gather_at(image->texels, sizeof(rz_texel), index);
    return mix_all(decode_hdr(pairs.x, pairs.y), decode_hdr(pairs.z, pairs.w), weight);
}

/* A bilinear filter. u and v run from 0 to 1, with v from the top. */
INLINED vec4 sample_hdr(const rz_hdr_image *image, ints level, floats u, floats v)
{
    const rz_level *shape = &image->levels[LANE(level, 0)];
    ints width = splat_int(shape->width), height = splat_int(shape->height);
    ints first = splat_int(shape->first);
    if (!all(equal_ints(level, splat_int(LANE(level, 0))))) {
        vec4 shapes = gather_at(image->levels, sizeof(rz_level), level);
        width = bits_of(shapes.x);
        height = bits_of(shapes.y);
        first = bits_of(shapes.w);
    }
    floats x = clamp(u, 0, 1) * to_floats(width) - 0.5f,
           y = clamp(v, 0, 1) * to_floats(height) - 0.5f;
    ints column = floor_to_ints(x), row = floor_to_ints(y), stride = width + 2;
    ints index = first + row * stride + column;
    floats across = x - to_floats(column);
    return mix_all(mix_hdr_row(image, index, across), mix_hdr_row(image, index + stride, across),
                   y - to_floats(row));
}

/* Trilinear, between levels 0 and `last`. */
STAGE void rz_sample_hdr_levels(const rz_hdr_image *image, int last, const vec3 *uv_level,
                                vec4 *texel);

/* What a mirror of this roughness sees of an environment, and what a white matte surface shows.
 * Directions are in eye space. */
STAGE void rz_find_radiance(const rz_eye_light *light, const vec3 *direction,
                            const floats *roughness, vec3 *radiance);
STAGE void rz_find_irradiance(const rz_eye_light *light, const vec3 *normal, vec3 *irradiance);

STAGE void rz_see_plain_sky(const rz_eye_light *light, const vec3 *direction,
                            const floats *roughness, vec3 *radiance);

INLINED vec3 radiance_from(const rz_eye_light *light, vec3 direction, floats roughness)
{
    vec3 radiance;
    (light->environment ? rz_find_radiance : rz_see_plain_sky)(light, &direction, &roughness,
                                                               &radiance);
    return radiance;
}

INLINED vec3 irradiance_from(const rz_eye_light *light, vec3 normal)
{
    if (!light->environment)
        return radiance_from(light, normal, splat(1));
    vec3 irradiance;
    rz_find_irradiance(light, &normal, &irradiance);
    return irradiance;
}

/* See scene/light/brdf_table.h. */
INLINED vec4 look_up_brdf(floats n_v, floats roughness)
{
    const float size = RZ_BRDF_TABLE_SIZE, span = (size - 1) / size, start = 0.5f / size;
    return sample_hdr(&rz_brdf_table, splat_int(0), start + span * square_root(clamp(n_v, 0, 1)),
                      start + span * roughness);
}

#endif
