/* Texture filtering: nearest, bilinear, trilinear and anisotropic.
 *
 * Bilinear mixes the four texels around the point. Where a pixel spans many texels that would
 * shimmer, so a texture also has ever smaller copies of itself: the mipmaps of Williams, "Pyramidal
 * Parametrics", 1983. The derivatives of (u, v) choose the level whose texels are about a pixel
 * wide, and trilinear mixes the two levels around it. Start reading at rz_sample_map. */
#include "pipeline/hooks.h"
#include "pipeline/shading/shading.h"
#include "scene/material/pages.h"

/* Where on the image LANES fragments are: from 0 to 1, with v from the top. */
typedef struct lookup {
    floats u, v;
    floats level;
    mask nearest;
} lookup;

/* The four texels around a point of one level: the left one in each row, and the point's place. */
typedef struct footprint {
    uint32_t upper[LANES], lower[LANES];
    floats across, down;
} footprint;

INLINED floats wrap(floats v, rz_wrap mode)
{
    if (mode == RZ_WRAP_REPEAT)
        return fraction_of(v);
    if (mode == RZ_WRAP_MIRROR)
        return 1.0f - absolute(2.0f * fraction_of(0.5f * v) - 1.0f);
    return clamp(v, 0, 1);
}

/* The squared length of a step in (u, v), in texels of the largest level. */
INLINED floats texels_squared(const rz_map *map, floats u, floats v)
{
    if (map->transformed) {
        floats old_u = u;
        u = map->transform[0][0] * u + map->transform[0][1] * v;
        v = map->transform[1][0] * old_u + map->transform[1][1] * v;
    }
    u *= (float)map->texture->levels[0].width;
    v *= (float)map->texture->levels[0].height;
    return u * u + v * v;
}

INLINED void use_level(const rz_map *map, mask minified, floats level, lookup *at)
{
    rz_sampler sampler = map->sampler;
    if (sampler.minify_nearest != sampler.magnify_nearest)
        at->nearest = sampler.minify_nearest ? minified : invert(minified);
    if (sampler.mipmaps == RZ_MIPMAPS_NONE)
        return;
    at->level = min(level, splat((float)(map->texture->level_count - 1)));
    if (sampler.mipmaps == RZ_MIPMAPS_NEAREST)
        at->level = to_floats(round_to_ints(at->level));
}

INLINED void choose_level(const rz_map *map, const rz_uv *uv, lookup *at)
{
    floats longer =
        max(texels_squared(map, uv->u.ddx, uv->v.ddx), texels_squared(map, uv->u.ddy, uv->v.ddy));
    mask minified = less(splat(1), longer);
    if (any(minified))
        use_level(map, minified, 0.5f * logarithm2(clamp(longer, 1, 1e30f)), at);
}

INLINED lookup locate(const rz_map *map, const rz_uv *uv, bool from_top)
{
    floats u = uv->u.value, v = uv->v.value;
    if (map->transformed) {
        u = map->transform[0][0] * uv->u.value + map->transform[0][1] * uv->v.value +
            map->transform[0][2];
        v = map->transform[1][0] * uv->u.value + map->transform[1][1] * uv->v.value +
            map->transform[1][2];
    }
    return (lookup){.u = wrap(u, map->sampler.wrap_u),
                    .v = wrap(from_top ? v : 1.0f - v, map->sampler.wrap_v),
                    .level = splat(0),
                    .nearest = first_lanes(map->sampler.magnify_nearest ? LANES : 0)};
}

/* Returns the texel before the point, and sets how far the point is towards the next. The nearest
 * filter is the bilinear one with the point moved to its texel's centre. */
INLINED ints find_texel(floats t, ints size, rz_wrap mode, mask nearest, floats *weight)
{
    floats extent = to_floats(size), position = t * extent - 0.5f;
    if (mode != RZ_WRAP_REPEAT)
        position = min(max(position, splat(0)), extent - 1.0f);
    if (any(nearest))
        position =
            choose(nearest, min(to_floats(floor_to_ints(t * extent)), extent - 1.0f), position);
    ints texel = floor_to_ints(position);
    *weight = position - to_floats(texel);
    return texel;
}

INLINED floats low_half(floats pair)
{
    return to_floats(bits_of(pair) & 0xffff);
}

INLINED floats high_half(floats pair)
{
    return to_floats(shift_right(bits_of(pair), 16));
}

/* One load holds two neighbouring texels: red and green, blue and alpha, and the same again. */
INLINED vec4 mix_row(const rz_texel *texels, const uint32_t *index, floats weight, bool opaque)
{
    vec4 pairs = gather((records){texels, sizeof *texels, index, 1});
    return (vec4){mix(low_half(pairs.x), low_half(pairs.z), weight),
                  mix(high_half(pairs.x), high_half(pairs.z), weight),
                  mix(low_half(pairs.y), low_half(pairs.w), weight),
                  opaque ? splat(65535) : mix(high_half(pairs.y), high_half(pairs.w), weight)};
}

INLINED vec4 mix4(vec4 from, vec4 to, floats t, bool opaque)
{
    return (vec4){mix(from.x, to.x, t), mix(from.y, to.y, t), mix(from.z, to.z, t),
                  opaque ? from.w : mix(from.w, to.w, t)};
}

/* Its width, height, stride and first texel, as the bits of a vec4. */
INLINED vec4 describe_level(const rz_level *level)
{
    return (vec4){from_bits(splat_int(level->width)), from_bits(splat_int(level->height)),
                  from_bits(splat_int(level->stride)), from_bits(splat_int(level->first))};
}

INLINED vec4 describe_levels(const rz_texture *texture, ints level)
{
    if (all(equal_ints(level, splat_int(LANE(level, 0)))))
        return describe_level(&texture->levels[LANE(level, 0)]);
    return gather_at(texture->levels, sizeof texture->levels[0], level);
}

/* Neighbouring fragments share cache lines, so four lanes ask for most of them. */
INLINED void prefetch_texels(const rz_texel *texels, const footprint *at)
{
    __builtin_prefetch(&texels[at->upper[0]]);
    __builtin_prefetch(&texels[at->lower[(LANES - 1) / 2]]);
    __builtin_prefetch(&texels[at->upper[LANES / 2]]);
    __builtin_prefetch(&texels[at->lower[LANES - 1]]);
}

INLINED void find_footprint(const rz_map *map, const lookup *at, vec4 shape, footprint *to)
{
    bool may_snap = map->sampler.magnify_nearest || map->sampler.minify_nearest;
    mask nearest = may_snap ? at->nearest : first_lanes(0);
    ints stride = bits_of(shape.z);
    ints x = find_texel(at->u, bits_of(shape.x), map->sampler.wrap_u, nearest, &to->across);
    ints y = find_texel(at->v, bits_of(shape.y), map->sampler.wrap_v, nearest, &to->down);
    ints index = bits_of(shape.w) + y * stride + x;
    store_ints((int32_t *)to->upper, index);
    store_ints((int32_t *)to->lower, index + stride);
    if (LANES > 1 && !map->texture->pages)
        prefetch_texels(map->texture->texels, to);
}

INLINED vec4 filter_bilinear(const rz_texel *texels, const footprint *at, bool opaque)
{
    return mix4(mix_row(texels, at->upper, at->across, opaque),
                mix_row(texels, at->lower, at->across, opaque), at->down, opaque);
}

/* One footprint for each vector, and after it a second if it lies between two levels. */
typedef struct footprints {
    footprint each[2 * BATCH_VECTORS];
    int count;
    uint64_t between_levels;
    floats towards_coarser[BATCH_VECTORS];
} footprints;

INLINED void find_in_largest(const rz_map *map, const lookup *lookups, int count, footprints *to)
{
    vec4 shape = describe_level(&map->texture->levels[0]);
    for (int v = 0; v < count; v++)
        find_footprint(map, &lookups[v], shape, &to->each[v]);
    to->count = count;
    to->between_levels = 0;
}

INLINED void find_in_mipmaps(const rz_map *map, const lookup *lookups, int count, footprints *to)
{
    footprint *next = to->each;
    uint64_t between_levels = 0;
    ints coarsest = splat_int(map->texture->level_count - 1);
    for (int v = 0; v < count; v++) {
        ints level = floor_to_ints(lookups[v].level);
        find_footprint(map, &lookups[v], describe_levels(map->texture, level), next++);
        to->towards_coarser[v] = lookups[v].level - to_floats(level);
        if (any(positive(to->towards_coarser[v]))) {
            between_levels |= RZ_BIT(v);
            find_footprint(map, &lookups[v],
                           describe_levels(map->texture, min_ints(level + 1, coarsest)), next++);
        }
    }
    to->count = (int)(next - to->each);
    to->between_levels = between_levels;
}

/* A large texture makes its texels only when they are asked for, and they are seldom in cache. */
INLINED void request_pages(const rz_texture *texture, footprints *at)
{
    rz_pages *pages = texture->pages;
    const rz_texel *texels = texture->texels;
    for (footprint *f = at->each; f < at->each + at->count; f++)
        for (int lane = 0; lane < LANES; lane++) {
            rz_translate_texel(pages, &f->upper[lane], &f->lower[lane]);
            __builtin_prefetch(&texels[f->upper[lane]], 0, 2);
            __builtin_prefetch(&texels[f->lower[lane]], 0, 2);
        }
}

INLINED void filter_all(const rz_texel *texels, const footprints *at, int count, bool opaque,
                        vec4 *results)
{
    const float unit = 1.0f / 65535;
    const footprint *next = at->each;
    for (int v = 0; v < count; v++) {
        vec4 texel = filter_bilinear(texels, next++, opaque);
        if (at->between_levels >> v & 1)
            texel = mix4(texel, filter_bilinear(texels, next++, opaque), at->towards_coarser[v],
                         opaque);
        results[v] = (vec4){texel.x * unit, texel.y * unit, texel.z * unit, texel.w * unit};
    }
}

/* Every address is worked out before any texel is loaded, so that the loads overlap. */
static void filter_footprints(const rz_texture *texture, footprints *at, int count, vec4 *results)
{
    if (texture->pages)
        request_pages(texture, at);
    if (texture->opaque)
        filter_all(texture->texels, at, count, true, results);
    else
        filter_all(texture->texels, at, count, false, results);
}

/* Seen at a slant, a pixel covers a long, thin part of the texture, and a level that is coarse
 * enough for its length blurs its width. So take a finer level, and a row of taps along the length:
 * McCormack and others, "Feline: Fast Elliptical Lines for Anisotropic Texture Mapping", 1999. */
typedef struct tap_row {
    floats u, v; /* from one end to the other */
    floats count;
} tap_row;

INLINED tap_row plan_taps(const rz_map *map, const rz_uv *uv, float most_taps, floats *level)
{
    floats right = texels_squared(map, uv->u.ddx, uv->v.ddx),
           down = texels_squared(map, uv->u.ddy, uv->v.ddy);
    floats sum = texels_squared(map, uv->u.ddx + uv->u.ddy, uv->v.ddx + uv->v.ddy);
    /* The axes of the pixel's ellipse are the eigenvectors of [right, skew; skew, down]. */
    floats skew = 0.5f * (sum - right - down), half_gap = 0.5f * (right - down);
    floats root = square_root(half_gap * half_gap + skew * skew), mean = 0.5f * (right + down);
    floats length = square_root(clamp(mean + root, 1, 1e30f));
    floats width = max(square_root(max(mean - root, splat(1))), length / most_taps);
    mask is_across = less(down, right);
    vec3 axis = normalize((vec3){choose(is_across, half_gap + root, skew),
                                 choose(is_across, skew, root - half_gap), splat(0)});

    /* A bilinear tap is wider than a texel, so the level is a little finer than the width. */
    floats count = to_floats(round_to_ints(clamp(length / width + 0.25f, 1, most_taps)));
    *level = min(logarithm2(clamp(0.8f * width, 1, 1e15f)),
                 splat((float)(map->texture->level_count - 1)));
    return (tap_row){axis.x * uv->u.ddx + axis.y * uv->u.ddy,
                     axis.x * uv->v.ddx + axis.y * uv->v.ddy, count};
}

/* Adds one tap of each row to `sums`. Returns the vectors that have more. */
INLINED uint64_t add_taps(const rz_shading_batch *batch, const rz_map *map, const lookup *centres,
                          const tap_row *rows, uint64_t vectors, float tap, vec4 *sums)
{
    lookup lookups[BATCH_VECTORS];
    vec4 texels[BATCH_VECTORS];
    footprints at;
    int count = 0;
    for (uint64_t rest = vectors; rest; rest &= rest - 1, count++) {
        int v = lowest_bit(rest);
        /* A row that has ended stays at its last tap, and so asks for no more of the texture. */
        floats along = (min(splat(tap), rows[v].count - 1.0f) + 0.5f) / rows[v].count - 0.5f;
        rz_uv uv = batch->vectors[v].uv[map->uv_set];
        mask is_row = less(splat(1), rows[v].count);
        uv.u.value = choose(is_row, uv.u.value + rows[v].u * along, uv.u.value);
        uv.v.value = choose(is_row, uv.v.value + rows[v].v * along, uv.v.value);
        lookups[count] = locate(map, &uv, batch->draw->mesh->uvs_from_top);
        lookups[count].level = centres[v].level;
        lookups[count].nearest = centres[v].nearest;
    }
    find_in_mipmaps(map, lookups, count, &at);
    filter_footprints(map->texture, &at, count, texels);
    const vec4 *texel = texels;
    for (uint64_t rest = vectors; rest; rest &= rest - 1, texel++) {
        int v = lowest_bit(rest);
        floats weight = choose(less(splat(tap), rows[v].count), 1.0f / rows[v].count, splat(0));
        sums[v] = (vec4){sums[v].x + texel->x * weight, sums[v].y + texel->y * weight,
                         sums[v].z + texel->z * weight, sums[v].w + texel->w * weight};
        vectors &= any(less(splat(tap + 1), rows[v].count)) ? UINT64_MAX : ~RZ_BIT(v);
    }
    return vectors;
}

INLINED void filter_anisotropic(const rz_shading_batch *batch, const rz_map *map, lookup *centres,
                                vec4 *texels)
{
    float most_taps = batch->pass->quality == RZ_QUALITY_BEST ? 16 : 8;
    tap_row rows[BATCH_VECTORS];
    for (int v = 0; v < batch->count; v++) {
        const rz_uv *uv = &batch->vectors[v].uv[map->uv_set];
        centres[v] = locate(map, uv, batch->draw->mesh->uvs_from_top);
        rows[v] = plan_taps(map, uv, most_taps, &centres[v].level);
        centres[v].nearest =
            and_not(centres[v].nearest, positive(centres[v].level) | less(splat(1), rows[v].count));
        texels[v] = (vec4){splat(0), splat(0), splat(0), splat(0)};
    }
    uint64_t vectors = RZ_BIT(batch->count) - 1;
    for (int tap = 0; vectors; tap++)
        vectors = add_taps(batch, map, centres, rows, vectors, (float)tap, texels);
    /* So that the weights' rounding cannot take an opaque texture below an alpha test's cutoff. */
    for (int v = 0; v < batch->count; v++)
        texels[v].w = choose(less(splat(0.99999f), texels[v].w), splat(1), texels[v].w);
}

INLINED void filter_isotropic(const rz_shading_batch *batch, const rz_map *map, lookup *lookups,
                              vec4 *texels)
{
    int count = batch->count;
    bool from_top = batch->draw->mesh->uvs_from_top;
    footprints at;
    for (int v = 0; v < count; v++)
        lookups[v] = locate(map, &batch->vectors[v].uv[map->uv_set], from_top);
    for (int v = 0; rz_map_needs_level(map) && v < count; v++)
        choose_level(map, &batch->vectors[v].uv[map->uv_set], &lookups[v]);
    if (map->sampler.mipmaps == RZ_MIPMAPS_NONE)
        find_in_largest(map, lookups, count, &at);
    else
        find_in_mipmaps(map, lookups, count, &at);
    filter_footprints(map->texture, &at, count, texels);
}

INLINED void filter_map(const rz_shading_batch *batch, const rz_map map, lookup *lookups,
                        vec4 *texels)
{
    if (batch->pass->quality > RZ_QUALITY_FAST && map.sampler.mipmaps == RZ_MIPMAPS_LINEAR &&
        !map.sampler.minify_nearest)
        filter_anisotropic(batch, &map, lookups, texels);
    else
        filter_isotropic(batch, &map, lookups, texels);
}

static bool is_usual(const rz_map *map)
{
    return !map->transformed && !map->sampler.magnify_nearest && !map->sampler.minify_nearest &&
           map->sampler.wrap_u == RZ_WRAP_REPEAT && map->sampler.wrap_v == RZ_WRAP_REPEAT;
}

void rz_sample_map(const rz_shading_batch *batch, rz_map_role role, vec4 texels[BATCH_VECTORS])
{
    const rz_map *map = &batch->draw->material->maps[role];
    lookup lookups[BATCH_VECTORS];
    if (is_usual(map)) {
        /* The same map, but in constants, so that this copy of the loops has no choices to make. */
        rz_map usual = {.texture = map->texture,
                        .uv_set = map->uv_set,
                        .sampler = {.mipmaps = map->sampler.mipmaps,
                                    .wrap_u = RZ_WRAP_REPEAT,
                                    .wrap_v = RZ_WRAP_REPEAT}};
        filter_map(batch, usual, lookups, texels);
    } else {
        filter_map(batch, *map, lookups, texels);
    }
    for (int v = 0; v < batch->count; v++)
        OBSERVE(batch->pass, rz_observe_texture(batch, role, lookups[v].u, lookups[v].v,
                                                lookups[v].level, texels[v]));
}

void rz_sample_at_levels(const rz_map *map, int count, const vec3 *points, vec4 *texels)
{
    const rz_map plain = {.texture = map->texture, .sampler = map->sampler};
    lookup lookups[BATCH_VECTORS];
    footprints at;
    for (int v = 0; v < count; v++) {
        lookups[v] =
            locate(&plain, &(rz_uv){.u.value = points[v].x, .v.value = points[v].y}, false);
        use_level(&plain, positive(points[v].z), max(points[v].z, splat(0)), &lookups[v]);
    }
    find_in_mipmaps(&plain, lookups, count, &at);
    filter_footprints(map->texture, &at, count, texels);
}

INLINED mask is_below(ints index, ints count)
{
    return less_ints(splat_int(-1), index) & less_ints(index, count);
}

void rz_fetch_texels(const rz_map *map, int count, const vec3 *points, vec4 *texels)
{
    const rz_texture *texture = map->texture;
    for (int v = 0; v < count; v++) {
        ints x = bits_of(points[v].x), y = bits_of(points[v].y), level = bits_of(points[v].z);
        mask is_there = is_below(level, splat_int(texture->level_count));
        vec4 shape = describe_levels(texture, choose_ints(is_there, level, splat_int(0)));
        is_there &= is_below(x, bits_of(shape.x)) & is_below(y, bits_of(shape.y));
        ints index = bits_of(shape.w) + (bits_of(shape.y) - 1 - y) * bits_of(shape.z) + x;
        footprint at;
        store_ints((int32_t *)at.upper, choose_ints(is_there, index, splat_int(0)));
        for (int lane = 0; lane < LANES; lane++)
            rz_translate_texel(texture->pages, &at.upper[lane], &at.lower[lane]);
        vec4 pairs = gather((records){texture->texels, sizeof(rz_texel), at.upper, 1});
        floats unit = choose(is_there, splat(65535), splat(INFINITY));
        texels[v] = (vec4){low_half(pairs.x) / unit, high_half(pairs.x) / unit,
                           low_half(pairs.y) / unit, high_half(pairs.y) / unit};
    }
}
