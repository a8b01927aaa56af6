/* Following the eye's ray through glass, to what it meets in the backdrop. */
#ifndef RZ_PIPELINE_SHADING_REFRACTION_H
#define RZ_PIPELINE_SHADING_REFRACTION_H

#include "pipeline/shading/shading.h"

typedef struct rz_ray_end {
    vec3 point, direction; /* in eye space */
    floats escaped;        /* from 0 if the backdrop holds that point, to 1 if it is out of view */
} rz_ray_end;

/* For solid glass of this size. `to_clip` is the pass's. */
STAGE void rz_follow_ray(const rz_shading_batch *batch, const float to_clip[4][4], float size,
                         int v, rz_ray_end *end);

INLINED float inverse_ior(const rz_material *material)
{
    return material->ior > 0 ? 1 / material->ior : 0;
}

/* Snell's law, into a medium that is 1 / `ratio` times as dense. `normal` is on the side of `back`,
 * which points back along the ray. Past the critical angle the ray is mirrored instead. */
INLINED vec3 refract(vec3 back, vec3 normal, float ratio)
{
    floats cosine = dot(normal, back), squared = 1.0f - ratio * ratio * (1.0f - cosine * cosine);
    vec3 bent = subtract(scale(normal, ratio * cosine - square_root(max(squared, splat(0)))),
                         scale(back, splat(ratio)));
    return choose3(less(squared, splat(0)), mirror(back, normal), bent);
}

/* u and v, from 0 to 1 in view, and the depth. */
INLINED vec3 place_in_view(vec4 clip)
{
    floats inverse_w = 1.0f / max(clip.w, splat(RZ_LEAST_W));
    return (vec3){0.5f + 0.5f * clip.x * inverse_w, 0.5f - 0.5f * clip.y * inverse_w,
                  clip.z * inverse_w};
}

#endif
