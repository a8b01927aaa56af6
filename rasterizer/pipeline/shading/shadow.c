/* Looking a fragment up in a shadow map, with percentage-closer filtering (Reeves, Salesin, Cook).
 */
#include "pipeline/shading/shading.h"

/* The weights of four texels in a row, at `t` between the middle two: a cubic B-spline, whose
 * smoothness hides the texels. */
INLINED quad spline_weights(floats t)
{
    floats s = 1.0f - t, t3 = t * t * t, s3 = s * s * s;
    return (quad){s3, 4.0f + 3.0f * t3 - 6.0f * t * t, 4.0f + 3.0f * s3 - 6.0f * s * s, t3};
}

INLINED floats lit_in_row(const float *depths, ints index, floats depth, quad weights)
{
    quad stored = gather_at(depths, sizeof *depths, index);
    floats none = splat(0);
    return (choose(at_most(stored.x, depth), weights.x, none) +
            choose(at_most(stored.y, depth), weights.y, none)) +
           (choose(at_most(stored.z, depth), weights.z, none) +
            choose(at_most(stored.w, depth), weights.w, none));
}

/* The map covers all that can cast a shadow, so what falls outside it is lit. */
static floats filter_face(const rz_shadow_map *map, int face, quad clip)
{
    float half = (float)map->size / 2, last = (float)map->size - 3;
    floats per_w = 1.0f / clip.w, depth = clip.z * per_w;
    floats x = (half - 0.5f) + clip.x * per_w * half, y = (half - 0.5f) - clip.y * per_w * half;
    mask inside = positive(clip.w) & less(splat(1), x) & less(x, splat(last)) & less(splat(1), y) &
                  less(y, splat(last));
    if (!any(inside))
        return splat(1);
    x = clamp(x, 1, last);
    y = clamp(y, 1, last);

    ints column = floor_to_ints(x), row = floor_to_ints(y);
    quad across = spline_weights(x - to_floats(column)), down = spline_weights(y - to_floats(row));
    ints index = (face * map->size + row - 1) * map->size + column - 1;
    floats lit = lit_in_row(map->depths, index, depth, across) * down.x +
                 lit_in_row(map->depths, index + map->size, depth, across) * down.y +
                 lit_in_row(map->depths, index + 2 * map->size, depth, across) * down.z +
                 lit_in_row(map->depths, index + 3 * map->size, depth, across) * down.w;
    return choose(inside, min(lit * (1.0f / 36), splat(1)), splat(1));
}

/* A tap r texels away sees the fragment's own plane r tan(angle) nearer to the light, and lifting
 * the fragment r sin(angle) along its normal makes up for exactly that. So there is no acne, and
 * since nothing moves along the light, no shadow comes away from its caster. */
static vec3 lift(const rz_eye_light *light, const rz_fragments *f, vec3 to_light, floats w)
{
    const float farthest_tap = 2.9f, for_rounding = 0.6f;
    floats cosine = dot(f->face_normal, to_light);
    floats sine = square_root(max(1.0f - cosine * cosine, splat(0)));
    return add(f->position, scale(f->face_normal,
                                  (farthest_tap * sine + for_rounding) * w * light->shadow_texel));
}

floats rz_find_unshadowed(const rz_eye_light *light, const rz_fragments *fragments, vec3 to_light)
{
    /* Around a point light, a fragment belongs to the face that it is farthest in front of. */
    const rz_shadow_map *map = light->shadow;
    ints faces = splat_int(0);
    floats farthest = row_times_point(light->to_shadow[0][3], fragments->position);
    for (int face = 1; face < map->face_count; face++) {
        floats w = row_times_point(light->to_shadow[face][3], fragments->position);
        faces = choose_ints(less(farthest, w), splat_int(face), faces);
        farthest = max(w, farthest);
    }

    vec3 point = lift(light, fragments, to_light, farthest);
    floats lit = splat(1);
    for (int face = 0; face < map->face_count; face++) {
        mask here = equal_ints(faces, splat_int(face));
        if (any(here))
            lit = choose(here, filter_face(map, face, project(light->to_shadow[face], point)), lit);
    }
    return lit;
}
