/* Shadow mapping. Williams, "Casting Curved Shadows on Curved Surfaces", 1978.
 *
 * An earlier pass has drawn the scene's z-buffer as the light sees it. A fragment is in shadow if
 * that holds something nearer to the light. Testing 4x4 texels and averaging the answers softens
 * the edge: the percentage-closer filtering of Reeves, Salesin and Cook, "Rendering Antialiased
 * Shadows with Depth Maps", 1987. In a large scene a light has several maps, called cascades:
 * small, sharp ones where the camera looks closely, and a coarse one for the rest. */
#include "pipeline/shading/shadow.h"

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
typedef struct texel_square {
    uint32_t first[LANES];
    floats across, down, depth;
    mask inside;
} texel_square;

INLINED void find_taps(const rz_shadow_map *map, ints faces, vec4 clip, texel_square *to)
{
    float last = (float)map->size - 3;
    vec3 place = place_in_map(map, clip);
    floats low = splat(map->margin), high = splat(last + 1 - map->margin);
    to->inside = positive(clip.w) & less(low, place.x) & less(place.x, high) & less(low, place.y) &
                 less(place.y, high);
    floats x = clamp(place.x, 1, last), y = clamp(place.y, 1, last);
    ints column = floor_to_ints(x), row = floor_to_ints(y);
    store_ints((int32_t *)to->first, (faces * map->size + row - 1) * map->size + column - 1);
    to->across = x - to_floats(column);
    to->down = y - to_floats(row);
    to->depth = place.z;
}

INLINED floats filter_taps(const rz_shadow_map *map, const texel_square *at)
{
    vec4 across = spline_weights(at->across), down = spline_weights(at->down);
    const float *depths = map->depths;
    ptrdiff_t row = map->size;
    floats lit = lit_in_row(depths, at->first, at->depth, across) * down.x +
                 lit_in_row(depths + row, at->first, at->depth, across) * down.y +
                 lit_in_row(depths + 2 * row, at->first, at->depth, across) * down.z +
                 lit_in_row(depths + 3 * row, at->first, at->depth, across) * down.w;
    return min(lit * (1.0f / 36), splat(1));
}

/* The normal offset, which keeps a surface from shadowing itself ("acne"). A texel r away sees the
 * fragment's own plane r tan(angle) nearer to the light, and moving the fragment r sin(angle) along
 * its normal makes up for exactly that. Unlike a depth bias, it leaves shadows touching their
 * casters.
 *
 * Where the light grazes a coarse mesh with smooth normals, its facets would cut notches into the
 * shading. So there the fragment also moves out to the smooth surface: after Hanika, "Hacking the
 * Shadow Terminator", 2021. */
INLINED vec3 offset_along_normal(const rz_draw *draw, const rz_shadow_map *map,
                                 const rz_fragments *f, vec3 to_light, floats w)
{
    const float farthest_tap = 2.9f, for_rounding = 0.6f;
    floats cosine = dot(f->face_normal, to_light);
    floats sine = square_root(max(1.0f - cosine * cosine, splat(0)));
    floats offset = (farthest_tap * sine + for_rounding) * w * map->texel;
    if (draw->needs & RZ_NEEDS_BULGE)
        offset += f->bulge * smooth_step(0.4f, 0.1f, cosine);
    return add(f->position, scale(f->face_normal, offset));
}

/* Around a point light, a point belongs to the face that it is farthest in front of. */
INLINED ints choose_faces(const rz_shadow_map *map, vec3 point, floats *w)
{
    ints faces = splat_int(0);
    *w = row_times_point(map->to_clip[0][3], point);
    for (int face = 1; face < map->face_count; face++) {
        floats in_front = row_times_point(map->to_clip[face][3], point);
        faces = choose_ints(less(*w, in_front), splat_int(face), faces);
        *w = max(in_front, *w);
    }
    return faces;
}

/* Each step is a long chain, so it is taken for all the vectors, whose chains then overlap. */
INLINED void find_in_map(const rz_shading_batch *batch, const rz_shadow_map *map, uint64_t vectors,
                         const rz_incident_light *incident, rz_shadow_query *queries,
                         texel_square *around)
{
    for (uint64_t rest = vectors; rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        const rz_fragments *f = &batch->vectors[v];
        floats w;
        queries[v].faces = choose_faces(map, f->position, &w);
        queries[v].point = offset_along_normal(batch->draw, map, f, incident[v].to_light, w);
    }
    for (uint64_t rest = vectors; rest; rest &= rest - 1) {
        rz_shadow_query *query = &queries[lowest_bit(rest)];
        query->clip = project_to_faces(map, query->faces, query->point);
        find_taps(map, query->faces, query->clip, &around[lowest_bit(rest)]);
    }
}

/* The last cascade covers all that can cast a shadow, so what falls outside every one is lit. */
void rz_find_visibility(const rz_shading_batch *batch, const rz_eye_light *light, uint64_t vectors,
                        rz_incident_light *incident)
{
    rz_shadow_query queries[BATCH_VECTORS];
    texel_square around[BATCH_VECTORS];
    mask waiting[BATCH_VECTORS];
    for (int v = 0; v < BATCH_VECTORS; v++)
        waiting[v] = first_lanes(LANES);
    for (int cascade = 0; cascade < light->cascade_count; cascade++) {
        const rz_shadow_map *map = &light->shadows[cascade];
        find_in_map(batch, map, vectors, incident, queries, around);
        for (uint64_t rest = vectors; rest; rest &= rest - 1) {
            int v = lowest_bit(rest);
            mask here = waiting[v] & around[v].inside;
            waiting[v] = and_not(waiting[v], here);
            vectors &= any(waiting[v]) ? UINT64_MAX : ~RZ_BIT(v);
            if (!any(here))
                continue;
            floats earlier = incident[v].visibility;
            incident[v].visibility = filter_taps(map, &around[v]);
            if (light->softness > 0)
                rz_soften_shadow(batch->pass, light, map, &batch->vectors[v], &queries[v],
                                 &incident[v]);
            incident[v].visibility = choose(here, incident[v].visibility, earlier);
        }
    }
}
