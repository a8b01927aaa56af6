/* Shadow mapping. Williams, "Casting Curved Shadows on Curved Surfaces", 1978.
 *
 * An earlier pass has drawn the scene's z-buffer as the light sees it. A fragment is in shadow if
 * that holds something nearer to the light. Testing 4x4 texels and averaging the answers softens
 * the edge: the percentage-closer filtering of Reeves, Salesin and Cook, "Rendering Antialiased
 * Shadows with Depth Maps", 1987. */
#include "pipeline/shading/shading.h"

/* The weights of four texels in a row, at `t` between the middle two: a cubic B-spline, whose
 * smoothness hides the texels. */
INLINED vec4 spline_weights(floats t)
{
    floats s = 1.0f - t, t3 = t * t * t, s3 = s * s * s;
    return (vec4){s3, 4.0f + 3.0f * t3 - 6.0f * t * t, 4.0f + 3.0f * s3 - 6.0f * s * s, t3};
}

INLINED floats lit_in_row(const float *depths, const uint32_t *index, floats depth, vec4 weights)
{
    vec4 stored = gather((records){depths, sizeof *depths, index, 1});
    floats none = splat(0);
    return (choose(at_most(stored.x, depth), weights.x, none) +
            choose(at_most(stored.y, depth), weights.y, none)) +
           (choose(at_most(stored.z, depth), weights.z, none) +
            choose(at_most(stored.w, depth), weights.w, none));
}

/* The 4x4 texels around each of LANES points, and the depth to compare them with. */
typedef struct taps {
    uint32_t first[LANES];
    floats across, down, depth;
    mask inside;
} taps;

INLINED void find_taps(const rz_shadow_map *map, ints faces, vec4 clip, taps *to)
{
    float half = (float)map->size / 2, last = (float)map->size - 3;
    floats inverse_w = 1.0f / clip.w;
    floats x = (half - 0.5f) + clip.x * inverse_w * half,
           y = (half - 0.5f) - clip.y * inverse_w * half;
    to->inside = positive(clip.w) & less(splat(1), x) & less(x, splat(last)) & less(splat(1), y) &
                 less(y, splat(last));
    x = clamp(x, 1, last);
    y = clamp(y, 1, last);
    ints column = floor_to_ints(x), row = floor_to_ints(y);
    store_ints((int32_t *)to->first, (faces * map->size + row - 1) * map->size + column - 1);
    to->across = x - to_floats(column);
    to->down = y - to_floats(row);
    to->depth = clip.z * inverse_w;
}

/* The map covers all that can cast a shadow, so what falls outside it is lit. */
INLINED floats filter_taps(const rz_shadow_map *map, const taps *at)
{
    if (!any(at->inside))
        return splat(1);
    vec4 across = spline_weights(at->across), down = spline_weights(at->down);
    const float *depths = map->depths;
    ptrdiff_t row = map->size;
    floats lit = lit_in_row(depths, at->first, at->depth, across) * down.x +
                 lit_in_row(depths + row, at->first, at->depth, across) * down.y +
                 lit_in_row(depths + 2 * row, at->first, at->depth, across) * down.z +
                 lit_in_row(depths + 3 * row, at->first, at->depth, across) * down.w;
    return choose(at->inside, min(lit * (1.0f / 36), splat(1)), splat(1));
}

/* The normal offset, which keeps a surface from shadowing itself ("acne"). A texel r away sees the
 * fragment's own plane r tan(angle) nearer to the light, and moving the fragment r sin(angle) along
 * its normal makes up for exactly that. Unlike a depth bias, it leaves shadows touching their
 * casters. */
INLINED vec3 offset_along_normal(const rz_eye_light *light, const rz_fragments *f, vec3 to_light,
                                 floats w)
{
    const float farthest_tap = 2.9f, for_rounding = 0.6f;
    floats cosine = dot(f->face_normal, to_light);
    floats sine = square_root(max(1.0f - cosine * cosine, splat(0)));
    return add(f->position, scale(f->face_normal,
                                  (farthest_tap * sine + for_rounding) * w * light->shadow_texel));
}

/* Around a point light, a point belongs to the face that it is farthest in front of. */
INLINED ints choose_faces(const rz_eye_light *light, vec3 point, floats *w)
{
    ints faces = splat_int(0);
    *w = row_times_point(light->to_shadow[0][3], point);
    for (int face = 1; face < light->shadow->face_count; face++) {
        floats in_front = row_times_point(light->to_shadow[face][3], point);
        faces = choose_ints(less(*w, in_front), splat_int(face), faces);
        *w = max(in_front, *w);
    }
    return faces;
}

INLINED vec4 project_to_faces(const rz_eye_light *light, ints faces, vec3 point)
{
    int first = LANE(faces, 0);
    vec4 clip = project(light->to_shadow[first], point);
    if (all(equal_ints(faces, splat_int(first))))
        return clip;
    for (int face = 0; face < light->shadow->face_count; face++) {
        mask here = equal_ints(faces, splat_int(face));
        vec4 own = project(light->to_shadow[face], point);
        clip = (vec4){choose(here, own.x, clip.x), choose(here, own.y, clip.y),
                      choose(here, own.z, clip.z), choose(here, own.w, clip.w)};
    }
    return clip;
}

/* Each step is a long chain, so it is taken for all the vectors, whose chains then overlap. */
void rz_find_visibility(const rz_shading_batch *batch, const rz_eye_light *light, uint64_t vectors,
                        rz_incident_light *incident)
{
    ints faces[BATCH_VECTORS];
    vec3 points[BATCH_VECTORS];
    taps around[BATCH_VECTORS];
    for (uint64_t rest = vectors; rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        floats w;
        faces[v] = choose_faces(light, batch->vectors[v].position, &w);
        points[v] = offset_along_normal(light, &batch->vectors[v], incident[v].to_light, w);
    }
    for (uint64_t rest = vectors; rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        find_taps(light->shadow, faces[v], project_to_faces(light, faces[v], points[v]),
                  &around[v]);
    }
    for (uint64_t rest = vectors; rest; rest &= rest - 1)
        incident[lowest_bit(rest)].visibility =
            filter_taps(light->shadow, &around[lowest_bit(rest)]);
}
