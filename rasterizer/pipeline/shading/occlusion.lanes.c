/* Ambient occlusion: how much of an environment the scene hides from a point.
 *
 * The environment is divided into patches, and each has a small shadow map as if it were a sun. The
 * patches are too few to light a surface, but enough to say what share of its light is lost: Heitz,
 * Hill and McGuire, "Combining Analytic Direct Illumination and Stochastic Shadows", 2018. */
#include "math/elementary.h"
#include "pipeline/shading/layers.h"
#include "pipeline/shading/shading.h"
#include "pipeline/state/occluders.h"

/* Sums over the patches: of all their light, and of what is lost. */
typedef struct tally {
    vec3 point, mirrored;
    floats least_cosine; /* of the patches that count as being about the mirror direction */
    rz_openness all, lost;
} tally;

/* How far a point moves off its surface, so as not to hide itself. If the maps hold a simpler form
 * of the mesh, that may lie above it. */
static float clearance_of(const rz_shading_batch *batch, const rz_occlusion *occlusion)
{
    const rz_instance *instance = batch->draw->instance;
    double cell = rz_occluder_cell(instance, occlusion->cell) * rz_instance_unit(instance);
    return (float)rz_clamp(0.5 * cell * rz_view_unit(&batch->pass->view.view),
                           0.5 * occlusion->texel, 1e30);
}

INLINED vec3 lift_off(const rz_draw *draw, const rz_occlusion *occlusion, const rz_fragments *f,
                      float clearance)
{
    floats offset = splat(clearance);
    if (draw->needs & RZ_NEEDS_BULGE)
        offset += min(f->bulge, splat(3 * occlusion->texel));
    /* It also slides towards the eye, out of any crease, where a map's texels would hide too much.
     */
    float slide = 0.8f * occlusion->texel;
    vec3 point = add(f->position, scale(f->face_normal, offset - slide * f->face_normal.z));
    return (vec3){point.x, point.y, point.z + slide};
}

/* Where LANES points fall in one patch's map. */
typedef struct patch_query {
    ints index; /* of the upper left of four texels */
    floats across, down, depth;
    floats ddx, ddy; /* how the depth of the point's own plane changes from texel to texel */
    floats cosine;
} patch_query;

/* A map holds all that can hide its patch, so a point outside it gets a depth that nothing beats.
 * False if all are outside. */
INLINED bool find_in_patch(const rz_patch_map *map, int size, vec3 point, patch_query *q)
{
    float last = (float)size - 1.001f;
    floats x = clamp(row_times_point(map->to_map[0], point), 0, last);
    floats y = clamp(row_times_point(map->to_map[1], point), 0, last);
    mask is_inside = positive(min(x, y)) & less(max(x, y), splat(last));
    ints column = floor_to_ints(x), row = floor_to_ints(y);
    q->index = row * size + column;
    q->across = x - to_floats(column);
    q->down = y - to_floats(row);
    q->depth = choose(is_inside, row_times_point(map->to_map[2], point), splat(INFINITY));
    q->ddx = q->ddy = splat(0);
    return any(is_inside);
}

/* Where the surface rises towards the patch, a texel is tested against that slope. A normal offset
 * would do too, but one wide enough for these maps would fill a shallow engraving. */
INLINED void find_slope(const rz_patch_map *map, vec3 face_normal, patch_query *q)
{
    floats per_rise =
        -1.0f / max(row_times_direction(map->patch.direction, face_normal), splat(0.1f));
    q->ddx = row_times_direction(map->to_map[0], face_normal) * map->to_slope[0] * per_rise;
    q->ddy = row_times_direction(map->to_map[1], face_normal) * map->to_slope[1] * per_rise;
}

INLINED floats hidden_in_row(const float *depths, const patch_query *q, floats rise)
{
    vec4 stored = gather((records){depths, sizeof *depths, (const uint32_t *)&q->index, 1});
    floats left = rise - q->ddx * q->across, right = left + q->ddx;
    return choose(less(q->depth + max(left, splat(0)), stored.x), 1.0f - q->across, splat(0)) +
           choose(less(q->depth + max(right, splat(0)), stored.y), q->across, splat(0));
}

/* From 0 to 1, by a bilinear filter of four depth tests. */
INLINED floats hidden_share(const rz_patch_map *map, int size, const patch_query *q)
{
    floats upper = -q->ddy * q->down;
    return mix(hidden_in_row(map->depths, q, upper),
               hidden_in_row(map->depths + size, q, upper + q->ddy), q->down);
}

/* A patch with no light still counts a little, or its being hidden would go unnoticed. */
INLINED void count_patch(const rz_patch_map *map, floats cosine, floats hidden, bool is_glossy,
                         tally *t)
{
    const rz_patch *patch = &map->patch;
    floats lost = cosine * hidden;
    t->all.diffuse = add(t->all.diffuse, scale(splat3(patch->energy), cosine));
    t->lost.diffuse = add(t->lost.diffuse, scale(splat3(patch->energy), lost));
    t->all.open += patch->solid_angle * cosine;
    t->lost.open += patch->solid_angle * lost;
    if (!is_glossy)
        return;
    floats near =
        max(row_times_direction(patch->direction, t->mirrored) - t->least_cosine, splat(0));
    floats weight = near * near * (patch->energy[1] + 1e-3f * patch->solid_angle);
    t->all.specular += weight * cosine;
    t->lost.specular += weight * lost;
}

/* However sharp the reflection, it is judged by a few patches, or their edges would show. */
INLINED void begin_tally(const rz_shading_batch *batch, const rz_occlusion *occlusion, int v,
                         float clearance, tally *t)
{
    const rz_fragments *f = &batch->vectors[v];
    *t = (tally){.point = lift_off(batch->draw, occlusion, f, clearance)};
    if (batch->draw->shading == RZ_SHADING_LAMBERT)
        return;
    floats alpha = batch->draw->layers & RZ_HAS_ANISOTROPY ? alpha_along_grain(f, &batch->layers[v])
                                                           : f->roughness * f->roughness;
    t->mirrored = mirror(f->to_eye, f->normal);
    t->least_cosine =
        max(1.0f - 14.0f / (float)occlusion->map_count - 9.0f * alpha * alpha, splat(-0.5f));
}

INLINED floats share_left(floats lost, floats total, floats if_there_is_none)
{
    return choose(less(splat(TINY), total), max(1.0f - lost / total, splat(0)), if_there_is_none);
}

INLINED void end_tally(const tally *t, mask here, rz_openness *to)
{
    floats open = share_left(t->lost.open, t->all.open, splat(1));
    vec3 diffuse = {share_left(t->lost.diffuse.x, t->all.diffuse.x, open),
                    share_left(t->lost.diffuse.y, t->all.diffuse.y, open),
                    share_left(t->lost.diffuse.z, t->all.diffuse.z, open)};
    to->open = choose(here, open, to->open);
    to->diffuse = choose3(here, diffuse, to->diffuse);
    to->specular = choose(here, share_left(t->lost.specular, t->all.specular, open), to->specular);
}

INLINED mask is_in_box(const rz_occlusion *occlusion, vec3 point)
{
    vec3 in_box = {absolute(row_times_point(occlusion->to_box[0], point)),
                   absolute(row_times_point(occlusion->to_box[1], point)),
                   absolute(row_times_point(occlusion->to_box[2], point))};
    return at_most(largest_of(in_box), splat(1));
}

/* Every address is worked out before any depth is loaded, so that the loads overlap. */
INLINED void count_in_map(const rz_shading_batch *batch, const rz_patch_map map, int size,
                          uint64_t vectors, bool is_glossy, tally *tallies)
{
    patch_query queries[BATCH_VECTORS];
    floats hidden[BATCH_VECTORS];
    uint64_t lit = 0;
    for (uint64_t rest = vectors; rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        queries[v].cosine =
            max(row_times_direction(map.patch.direction, batch->vectors[v].normal), splat(0));
        lit |= (uint64_t)any(positive(queries[v].cosine)) << v;
    }
    for (uint64_t rest = lit; rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        find_in_patch(&map, size, tallies[v].point, &queries[v]);
        find_slope(&map, batch->vectors[v].face_normal, &queries[v]);
    }
    for (uint64_t rest = lit; rest; rest &= rest - 1)
        hidden[lowest_bit(rest)] = hidden_share(&map, size, &queries[lowest_bit(rest)]);
    for (uint64_t rest = lit; rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        count_patch(&map, queries[v].cosine, hidden[v], is_glossy, &tallies[v]);
    }
}

/* For the `waiting` lanes that it serves, which then wait no longer. */
static void ask_cascade(const rz_shading_batch *batch, const rz_occlusion *occlusion, mask *waiting,
                        rz_openness *openness)
{
    mask here[BATCH_VECTORS];
    tally tallies[BATCH_VECTORS];
    uint64_t vectors = 0;
    for (int v = 0; v < batch->count; v++) {
        here[v] = any(waiting[v]) ? waiting[v] & is_in_box(occlusion, batch->vectors[v].position)
                                  : waiting[v];
        if (!any(here[v]))
            continue;
        waiting[v] = and_not(waiting[v], here[v]);
        vectors |= RZ_BIT(v);
    }
    float clearance = vectors ? clearance_of(batch, occlusion) : 0;
    for (uint64_t rest = vectors; rest; rest &= rest - 1)
        begin_tally(batch, occlusion, lowest_bit(rest), clearance, &tallies[lowest_bit(rest)]);
    for (int i = 0; vectors && i < occlusion->map_count; i++) {
        if (batch->draw->shading == RZ_SHADING_LAMBERT)
            count_in_map(batch, occlusion->maps[i], occlusion->size, vectors, false, tallies);
        else
            count_in_map(batch, occlusion->maps[i], occlusion->size, vectors, true, tallies);
    }
    for (uint64_t rest = vectors; rest; rest &= rest - 1)
        end_tally(&tallies[lowest_bit(rest)], here[lowest_bit(rest)], &openness[lowest_bit(rest)]);
}

void rz_find_openness(const rz_shading_batch *batch, const rz_eye_light *light,
                      rz_openness openness[BATCH_VECTORS])
{
    mask waiting[BATCH_VECTORS];
    for (int v = 0; v < batch->count; v++) {
        openness[v] = (rz_openness){grey(splat(1)), splat(1), splat(1)};
        waiting[v] = first_lanes(LANES);
    }
    /* The cache knows nothing of normal maps. */
    if (light->cache &&
        !(batch->pass->quality == RZ_QUALITY_BEST && batch->draw->needs & RZ_NEEDS_TANGENT))
        rz_read_occlusion_cache(batch, light->cache, waiting, openness);
    for (int cascade = 0; cascade < light->cascade_count; cascade++)
        ask_cascade(batch, &light->occlusions[cascade], waiting, openness);
}

/* The ground is flat, so a patch lights all of it alike. It goes by the last cascade. */
void rz_add_sky_to_ground(rz_shading_batch *batch, const rz_eye_light *light)
{
    const float narrowest_wide = 0.08f; /* in radians */
    const rz_occlusion *occlusion = &light->occlusions[light->cascade_count - 1];
    floats total = splat(0);
    for (int i = 0; i < occlusion->map_count; i++) {
        const rz_patch_map map = occlusion->maps[i];
        floats cosine = row_times_direction(map.patch.direction, batch->vectors->normal);
        if (!any(positive(cosine)))
            continue;
        floats energy =
            cosine * (row_times_direction(light->energy, splat3(map.patch.energy)) / (float)RZ_PI);
        total += energy;
        patch_query queries[BATCH_VECTORS];
        uint64_t inside = 0;
        for (int v = 0; v < batch->count; v++)
            inside |= (uint64_t)find_in_patch(&map, occlusion->size, batch->vectors[v].position,
                                              &queries[v])
                      << v;
        for (; inside; inside &= inside - 1) {
            vec3 *losses = &batch->vectors[lowest_bit(inside)].color;
            *(map.patch.spread < narrowest_wide ? &losses->y : &losses->x) +=
                energy * hidden_share(&map, occlusion->size, &queries[lowest_bit(inside)]);
        }
    }
    for (int v = 0; v < batch->count; v++)
        batch->vectors[v].color.z += total;
}
