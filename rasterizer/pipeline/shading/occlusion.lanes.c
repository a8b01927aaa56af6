/* Ambient occlusion: how much of an environment the scene hides from a point.
 *
 * The environment is divided into patches, and each has a small shadow map as if it were a sun. The
 * patches are too few to light a surface, but enough to say what share of its light is lost: Heitz,
 * Hill and McGuire, "Combining Analytic Direct Illumination and Stochastic Shadows", 2018. */
#include "math/elementary.h"
#include "pipeline/shading/shading.h"

/* Sums over the patches: of all their light, and of what arrives. */
typedef struct tally {
    vec3 point, mirrored;
    floats least_cosine; /* of the patches that count as being about the mirror direction */
    rz_openness all, seen;
} tally;

/* Moving off the surface keeps it from hiding itself, as in shadow.lanes.c. */
INLINED vec3 lift_off(const rz_draw *draw, const rz_occlusion *occlusion, const rz_fragments *f)
{
    floats offset = splat(1.25f * occlusion->texel);
    if (draw->needs & RZ_NEEDS_BULGE)
        offset += min(f->bulge, splat(3 * occlusion->texel));
    return add(f->position, scale(f->face_normal, offset));
}

INLINED floats open_in_row(const float *depths, ints index, floats depth, floats across)
{
    vec4 stored = gather_at(depths, sizeof *depths, index);
    return choose(at_most(stored.x, depth), 1.0f - across, splat(0)) +
           choose(at_most(stored.y, depth), across, splat(0));
}

/* From 0 if the patch is hidden to 1, by a bilinear filter of four depth tests. */
INLINED floats test_patch(const rz_patch_map *map, int size, vec3 point)
{
    float last = (float)size - 1.001f;
    floats x = clamp(row_times_point(map->to_map[0], point), 0, last);
    floats y = clamp(row_times_point(map->to_map[1], point), 0, last);
    floats depth = row_times_point(map->to_map[2], point);
    ints column = floor_to_ints(x), row = floor_to_ints(y), index = row * size + column;
    floats across = x - to_floats(column);
    mask is_inside = positive(x) & positive(y) & less(max(x, y), splat(last));
    floats open = mix(open_in_row(map->depths, index, depth, across),
                      open_in_row(map->depths + size, index, depth, across), y - to_floats(row));
    return choose(is_inside, open, splat(1));
}

INLINED void count_patch(const rz_patch_map *map, int size, vec3 normal, bool is_glossy, tally *t)
{
    const rz_patch *patch = map->patch;
    floats cosine = max(row_times_direction(map->direction, normal), splat(0));
    if (!any(positive(cosine)))
        return;
    floats open = test_patch(map, size, t->point), arrives = cosine * open;
    t->all.diffuse = add(t->all.diffuse, scale(splat3(patch->energy), cosine));
    t->seen.diffuse = add(t->seen.diffuse, scale(splat3(patch->energy), arrives));
    t->all.open += patch->solid_angle * cosine;
    t->seen.open += patch->solid_angle * arrives;
    if (!is_glossy)
        return;
    floats near = max(row_times_direction(map->direction, t->mirrored) - t->least_cosine, splat(0));
    floats weight = near * near * (patch->energy[1] + 1e-3f * patch->solid_angle);
    t->all.specular += weight * cosine;
    t->seen.specular += weight * arrives;
}

/* However sharp the reflection, it is judged by a few patches, or their edges would show. */
INLINED void begin_tally(const rz_shading_batch *batch, const rz_occlusion *occlusion, int v,
                         tally *t)
{
    const rz_fragments *f = &batch->vectors[v];
    *t = (tally){.point = lift_off(batch->draw, occlusion, f)};
    if (batch->draw->shading == RZ_SHADING_LAMBERT)
        return;
    floats alpha = f->roughness * f->roughness;
    t->mirrored = mirror(f->to_eye, f->normal);
    t->least_cosine =
        max(1.0f - 14.0f / (float)occlusion->map_count - 9.0f * alpha * alpha, splat(-0.5f));
}

/* With nothing to count, nothing is lost. */
INLINED floats share_of(floats seen, floats all_of_it, floats otherwise)
{
    return choose(less(splat(TINY), all_of_it), seen / all_of_it, otherwise);
}

INLINED void end_tally(const tally *t, mask here, rz_openness *to)
{
    floats open = share_of(t->seen.open, t->all.open, splat(1));
    vec3 diffuse = {share_of(t->seen.diffuse.x, t->all.diffuse.x, open),
                    share_of(t->seen.diffuse.y, t->all.diffuse.y, open),
                    share_of(t->seen.diffuse.z, t->all.diffuse.z, open)};
    to->open = choose(here, open, to->open);
    to->diffuse = choose3(here, diffuse, to->diffuse);
    to->specular = choose(here, share_of(t->seen.specular, t->all.specular, open), to->specular);
}

INLINED mask is_in_box(const rz_occlusion *occlusion, vec3 point)
{
    vec3 in_box = {absolute(row_times_point(occlusion->to_box[0], point)),
                   absolute(row_times_point(occlusion->to_box[1], point)),
                   absolute(row_times_point(occlusion->to_box[2], point))};
    return at_most(largest_of(in_box), splat(1));
}

/* Patch by patch, so that each map is read while it is in cache. */
INLINED void count_patches(const rz_shading_batch *batch, const rz_occlusion *occlusion,
                           uint64_t vectors, bool is_glossy, tally *tallies)
{
    for (int i = 0; i < occlusion->map_count; i++) {
        const rz_patch_map map = occlusion->maps[i];
        for (uint64_t rest = vectors; rest; rest &= rest - 1)
            count_patch(&map, occlusion->size, batch->vectors[lowest_bit(rest)].normal, is_glossy,
                        &tallies[lowest_bit(rest)]);
    }
}

void rz_find_openness(const rz_shading_batch *batch, const rz_eye_light *light,
                      rz_openness openness[BATCH_VECTORS])
{
    mask waiting[BATCH_VECTORS], here[BATCH_VECTORS];
    tally tallies[BATCH_VECTORS];
    for (int v = 0; v < batch->count; v++) {
        openness[v] = (rz_openness){grey(splat(1)), splat(1), splat(1)};
        waiting[v] = first_lanes(LANES);
    }
    for (int cascade = 0; cascade < light->cascade_count; cascade++) {
        const rz_occlusion *occlusion = &light->occlusions[cascade];
        uint64_t vectors = 0;
        for (int v = 0; v < batch->count; v++) {
            here[v] = waiting[v] & is_in_box(occlusion, batch->vectors[v].position);
            waiting[v] = and_not(waiting[v], here[v]);
            vectors |= any(here[v]) ? RZ_BIT(v) : 0;
            begin_tally(batch, occlusion, v, &tallies[v]);
        }
        if (batch->draw->shading == RZ_SHADING_LAMBERT)
            count_patches(batch, occlusion, vectors, false, tallies);
        else
            count_patches(batch, occlusion, vectors, true, tallies);
        for (uint64_t rest = vectors; rest; rest &= rest - 1)
            end_tally(&tallies[lowest_bit(rest)], here[lowest_bit(rest)],
                      &openness[lowest_bit(rest)]);
    }
}

/* The ground is flat, so a patch lights all of it alike. It goes by the last cascade. */
void rz_add_sky_to_ground(rz_shading_batch *batch, const rz_eye_light *light)
{
    const float narrowest_wide = 0.08f;
    const rz_occlusion *occlusion = &light->occlusions[light->cascade_count - 1];
    for (const rz_patch_map *map = occlusion->maps; map < occlusion->maps + occlusion->map_count;
         map++) {
        floats cosine = row_times_direction(map->direction, batch->vectors->normal);
        floats energy = cosine * (row_times_direction(light->energy, splat3(map->patch->energy)) /
                                  (float)RZ_PI);
        for (int v = 0; any(positive(cosine)) && v < batch->count; v++) {
            rz_fragments *f = &batch->vectors[v];
            floats lost = energy * (1.0f - test_patch(map, occlusion->size, f->position));
            *(map->patch->spread < narrowest_wide ? &f->color.y : &f->color.x) += lost;
            f->color.z += energy;
        }
    }
}
