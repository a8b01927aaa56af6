/* Occlusion changes more slowly than the picture does. So an earlier pass works it out for one
 * pixel in several, or at `best` once for all of a pixel's samples. A fragment mixes the four
 * nearest results that lie on its own surface: Kopf and others, "Joint Bilateral Upsampling", 2007.
 */
#include "pipeline/shading/shading.h"

/* A float holds 24 bits exactly, so it can carry three fractions through the pass. */
INLINED floats pack_fractions(vec3 v)
{
    v = scale(clamp3(v, 0, 1), splat(255));
    return to_floats(round_to_ints(v.x) | round_to_ints(v.y) << 8 | round_to_ints(v.z) << 16);
}

/* From 0 to 255. */
INLINED vec3 unpack_bytes(floats packed)
{
    ints bits = round_to_ints(packed);
    return (vec3){to_floats(bits & 255), to_floats(bits >> 8 & 255), to_floats(bits >> 16)};
}

void rz_fill_occlusion_cache(rz_shading_batch *batch)
{
    rz_openness openness[BATCH_VECTORS];
    rz_find_roughness(batch);
    rz_find_openness(batch, batch->pass->lights, openness);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->color = (vec3){pack_fractions(openness[v].diffuse),
                          pack_fractions((vec3){openness[v].open, openness[v].specular, splat(1)}),
                          pack_fractions(add(scale(f->normal, splat(0.5f)), grey(splat(0.5f))))};
        f->alpha = f->position.z;
    }
}

/* A fragment as the cache's pixels are compared with it. */
typedef struct cache_query {
    ints index; /* of the upper left of the four */
    floats across, down;
    floats z, per_z; /* the reciprocal of how far in z a neighbour on its surface can be */
    vec3 normal;     /* scaled so that, with `bias`, a dot product with bytes is the cosine */
    floats bias;
} cache_query;

INLINED void begin_query(const rz_pass *pass, const rz_occlusion_cache *cache,
                         const rz_fragments *f, vec3 normal, cache_query *q)
{
    rz_rect area = cache->area;
    floats x = (f->ndc_x + 1.0f) * (0.5f * (float)cache->width) - 0.5f;
    floats y = (1.0f - f->ndc_y) * (0.5f * (float)cache->height) - 0.5f;
    x = clamp(x, 0, (float)cache->width - 1.001f);
    y = clamp(y, 0, (float)cache->height - 1.001f);
    ints column = floor_to_ints(x), row = floor_to_ints(y);
    q->across = x - to_floats(column);
    q->down = y - to_floats(row);
    /* Only a lane that is not to be drawn can lie outside the area. */
    column = min_ints(max_ints(column - area.x, splat_int(0)), splat_int(area.width - 2));
    row = min_ints(max_ints(row - area.y, splat_int(0)), splat_int(area.height - 2));
    q->index = row * area.width + column;

    /* The more the surface slants, the farther apart its pixels lie. */
    floats z = pass->volume.parallel ? splat(1) : absolute(f->position.z);
    floats slant = absolute(pass->volume.parallel ? normal.z : dot(normal, f->position));
    q->z = f->position.z;
    q->per_z = max(slant, 0.06f * z) / (3 * cache->pixel * z * z);
    q->normal = scale(normal, splat(2.0f / 255));
    q->bias = -(normal.x + normal.y + normal.z);
}

typedef struct cache_sum {
    vec3 diffuse, others;
} cache_sum;

INLINED void add_neighbour(const rz_rgba *pixels, const cache_query *q, floats weight,
                           cache_sum *sum)
{
    vec4 stored = gather((records){pixels, sizeof *pixels, (const uint32_t *)&q->index, 1});
    floats same_way = max(dot(q->normal, unpack_bytes(stored.z)) + q->bias - 0.6f, splat(0));
    floats same_place = max(1.0f - absolute(stored.w - q->z) * q->per_z, splat(0));
    weight = (weight + 0.02f) * same_way * same_way * same_place;
    sum->diffuse = add(sum->diffuse, scale(unpack_bytes(stored.x), weight));
    sum->others = add(sum->others, scale(unpack_bytes(stored.y), weight));
}

/* An empty pixel is all zeros, so it adds nothing, even to the sum of the weights in `others.z`. */
void rz_read_occlusion_cache(const rz_shading_batch *batch, const rz_occlusion_cache *cache,
                             mask *waiting, rz_openness *openness)
{
    cache_query queries[BATCH_VECTORS];
    bool is_mapped = batch->draw->needs & RZ_NEEDS_TANGENT;
    for (int v = 0; v < batch->count; v++) {
        const rz_fragments *f = &batch->vectors[v];
        begin_query(batch->pass, cache, f, is_mapped ? f->unmapped_normal : f->normal, &queries[v]);
    }
    const rz_rgba *upper = cache->pixels, *lower = upper + cache->area.width;
    for (int v = 0; v < batch->count; v++) {
        const cache_query *q = &queries[v];
        cache_sum sum = {grey(splat(0)), grey(splat(0))};
        add_neighbour(upper, q, (1.0f - q->across) * (1.0f - q->down), &sum);
        add_neighbour(upper + 1, q, q->across * (1.0f - q->down), &sum);
        add_neighbour(lower, q, (1.0f - q->across) * q->down, &sum);
        add_neighbour(lower + 1, q, q->across * q->down, &sum);
        mask is_found = less(splat(0.02f), sum.others.z);
        floats per_weight = 1.0f / sum.others.z;
        if (any(is_found))
            openness[v] = (rz_openness){
                choose3(is_found, scale(sum.diffuse, per_weight), openness[v].diffuse),
                choose(is_found, sum.others.y * per_weight, openness[v].specular),
                choose(is_found, sum.others.x * per_weight, openness[v].open)};
        waiting[v] = and_not(waiting[v], is_found);
    }
}
