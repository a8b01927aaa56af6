/* What the two shadow filters share. */
#ifndef RZ_PIPELINE_SHADING_SHADOW_H
#define RZ_PIPELINE_SHADING_SHADOW_H

#include "pipeline/shading/shading.h"

/* LANES points that ask a shadow map whether they are lit. */
typedef struct rz_shadow_query {
    ints faces;
    vec3 point; /* in eye space, a little off the surface */
    vec4 clip;  /* the same, as the light sees it */
} rz_shadow_query;

INLINED vec4 project_to_faces(const rz_shadow_map *map, ints faces, vec3 point)
{
    int first = LANE(faces, 0);
    vec4 clip = project(map->to_clip[first], point);
    if (all(equal_ints(faces, splat_int(first))))
        return clip;
    for (int face = 0; face < map->face_count; face++) {
        mask here = equal_ints(faces, splat_int(face));
        vec4 own = project(map->to_clip[face], point);
        clip = (vec4){choose(here, own.x, clip.x), choose(here, own.y, clip.y),
                      choose(here, own.z, clip.z), choose(here, own.w, clip.w)};
    }
    return clip;
}

/* The column and the row, counted from the first texel's centre, and the depth. */
INLINED vec3 place_in_map(const rz_shadow_map *map, vec4 clip)
{
    float half = (float)map->size / 2;
    floats inverse_w = 1.0f / clip.w;
    return (vec3){(half - 0.5f) + clip.x * inverse_w * half,
                  (half - 0.5f) - clip.y * inverse_w * half, clip.z * inverse_w};
}

/* Replaces the `visibility` of a light of no size by that of one with `softness`. */
STAGE void rz_soften_shadow(const rz_pass *pass, const rz_eye_light *light,
                            const rz_shadow_map *map, const rz_fragments *f,
                            const rz_shadow_query *query, rz_incident_light *incident);

#endif
