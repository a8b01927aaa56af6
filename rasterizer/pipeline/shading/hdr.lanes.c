#include "pipeline/shading/hdr.h"

void rz_sample_hdr_levels(const rz_hdr_image *image, int last, const vec3 *uv_level, vec4 *texel)
{
    floats level = clamp(uv_level->z, 0, (float)last);
    ints finer = floor_to_ints(level);
    floats towards_coarser = level - to_floats(finer);
    *texel = sample_hdr(image, finer, uv_level->x, uv_level->y);
    if (any(positive(towards_coarser)))
        *texel = mix_all(
            *texel,
            sample_hdr(image, min_ints(finer + 1, splat_int(last)), uv_level->x, uv_level->y),
            towards_coarser);
}

/* Where a direction is on an environment's equirectangular image. */
INLINED vec3 place_of_direction(const rz_eye_light *light, vec3 direction, floats level)
{
    floats x = row_times_direction(light->across, direction);
    floats y = row_times_direction(light->backwards, direction);
    floats z = row_times_direction(light->ahead, direction);
    return (vec3){0.5f + turns_to(x, z), 2.0f * turns_to(y, square_root(x * x + z * z)), level};
}

void rz_find_radiance(const rz_eye_light *light, const vec3 *direction, const floats *roughness,
                      vec3 *radiance)
{
    vec3 place = place_of_direction(light, *direction, *roughness * (float)RZ_ROUGHEST_LEVEL);
    vec4 texel;
    rz_sample_hdr_levels(&light->environment->image, RZ_ROUGHEST_LEVEL, &place, &texel);
    *radiance = multiply(xyz(texel), splat3(light->energy));
}

void rz_find_irradiance(const rz_eye_light *light, const vec3 *normal, vec3 *irradiance)
{
    vec3 place = place_of_direction(light, *normal, splat(0));
    vec4 texel =
        sample_hdr(&light->environment->image, splat_int(RZ_IRRADIANCE_LEVEL), place.x, place.y);
    *irradiance = multiply(xyz(texel), splat3(light->energy));
}
