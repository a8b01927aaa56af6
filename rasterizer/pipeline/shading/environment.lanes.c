/* Image-based lighting, by the split sum of Karis, "Real Shading in Unreal Engine 4", 2013: the
 * light that a lobe reflects is about the environment blurred by that lobe, times what the lobe
 * reflects of an even surround. scene/light/ has worked out both in advance. */
#include "pipeline/hooks.h"
#include "pipeline/shading/hdr.h"
#include "pipeline/shading/layers.h"
#include "pipeline/shading/shading.h"

/* A rough lobe leans from the mirror direction towards the normal. `brdf` is from the table. */
INLINED vec3 see_lobe(const rz_eye_light *light, vec3 normal, vec3 to_eye, floats roughness,
                      vec4 brdf)
{
    return radiance_from(light, mix3(normal, mirror(to_eye, normal), brdf.w), roughness);
}

/* A stretched lobe is a row of round ones, whose normals tilt along the grain as GGX's slopes do.
 */
static vec3 see_brushed_lobe(const rz_shading_batch *batch, const rz_eye_light *light, int v)
{
    const rz_fragments *f = &batch->vectors[v];
    int taps = batch->pass->quality == RZ_QUALITY_BEST ? 24 : 12;
    floats along = alpha_along_grain(f, &batch->layers[v]), across = f->roughness * f->roughness;
    floats stretch = square_root(max(along * along - across * across, splat(0)));
    floats roughness = square_root(max(across, stretch * (1.5f / (float)taps)));
    vec4 brdf = look_up_brdf(facing(f->normal, f), roughness);
    vec3 sum = grey(splat(0));
    floats weights = splat(TINY);
    for (int tap = 0; tap < taps; tap++) {
        float share = (float)(2 * tap + 1 - taps) / (float)taps;
        floats slope = stretch * share / square_root(splat(1 - share * share));
        vec3 normal = normalize(add(f->normal, scale(batch->layers[v].grain, slope)));
        floats weight = clamp(dot(f->normal, mirror(f->to_eye, normal)), 1e-3f, 0.25f);
        sum = add(sum, scale(see_lobe(light, normal, f->to_eye, roughness, brdf), weight));
        weights += weight;
    }
    return scale(sum, 1.0f / weights);
}

/* Puts back the light that bounces more than once between the microfacets. Turquin, "Practical
 * Multiple Scattering Compensation for Microfacet Models", 2019. */
INLINED split split_surround(const rz_draw *draw, const rz_fragments *f, const rz_layers *layers,
                             vec4 brdf)
{
    split base = split_at_base(draw, f, layers, brdf.x, brdf.y);
    vec3 f0 = draw->layers ? layers->f0 : grey(splat(0.04f));
    floats lost = 1.0f / (brdf.x + brdf.y) - 1.0f;
    vec3 dielectric =
        scale(multiply(f0, add(scale(f0, brdf.x), grey(brdf.y))), lost * (1.0f - f->metallic));
    vec3 metal =
        scale(multiply(f->base, add(scale(f->base, brdf.x), grey(brdf.y))), lost * f->metallic);
    base.mirrored = add(base.mirrored, add(dielectric, metal));
    base.enters = max(base.enters - largest_of(dielectric), splat(0));
    return base;
}

/* How much of an even surround each of the base's terms reflects. A Blinn-Phong highlight, summed
 * over all directions, is 8 / (shininess + 2) of its peak. */
INLINED rz_reflection albedo_of_base(const rz_shading_batch *batch, int v, vec4 brdf)
{
    const rz_draw *draw = batch->draw;
    const rz_fragments *f = &batch->vectors[v];
    if (draw->shading == RZ_SHADING_LAMBERT)
        return (rz_reflection){.diffuse = f->base};
    if (draw->shading == RZ_SHADING_PHONG)
        return (rz_reflection){
            .diffuse = f->base,
            .specular = scale(splat3(draw->material->specular),
                              min(splat(8 / (draw->material->shininess + 2)), splat(1)))};
    split base = split_surround(draw, f, &batch->layers[v], brdf);
    floats scattered =
        draw->layers ? base.enters * (1.0f - batch->layers[v].transmission) : base.enters;
    return (rz_reflection){.diffuse = scale(f->base, scattered), .specular = base.mirrored};
}

/* What is seen where the environment is hidden. A mirror is seldom hidden by another, so its
 * specular colour counts for less. It is taken to be a surface like this one, and nearly as shut
 * in, so that light goes back and forth between the two. Stewart and Langer, "Towards Accurate
 * Recovery of Shape from Shading under Diffuse Lighting", 1997. */
INLINED vec3 bounced_light(const rz_eye_light *light, const rz_reflection *albedo, floats open)
{
    vec3 own = clamp3(add(albedo->diffuse, scale(albedo->specular, splat(0.6f))), 0, 0.85f);
    floats lit = mix(open, splat(1), splat(0.1f)), shut = 1.0f - lit;
    vec3 gain = {own.x / (1.0f - own.x * shut), own.y / (1.0f - own.y * shut),
                 own.z / (1.0f - own.z * shut)};
    return scale(multiply(splat3(light->mean), gain), lit);
}

/* What stands in for the hidden part of the environment. */
typedef struct surround {
    rz_openness openness;
    vec3 bounced, mirrored; /* for a matte lobe, and about the mirror direction */
} surround;

/* The floor as seen along a ray that falls by `fall` in each unit of its length. It is dark close
 * by, where the object's own shadow lies. */
INLINED vec3 see_floor(const rz_lit_floor *floor, floats height, floats fall, float size)
{
    floats length = max(height, splat(0)) / max(fall, splat(0.01f));
    return scale(splat3(floor->radiance), (length + 0.03f * size) / (length + 0.16f * size));
}

/* What is hidden below the horizon is mostly hidden by the floor, whose colour is known. Where the
 * sky above is hidden too, so is the floor's. */
static void bounce_off_floor(const rz_shading_batch *batch, const rz_lit_floor *floor,
                             const rz_fragments *f, float size, surround *s)
{
    floats height = row_times_point(floor->plane, f->position),
           rise = row_times_direction(floor->plane, f->normal);
    floats below = choose(less(height, splat(-0.01f * size)), splat(0), 0.5f - 0.5f * rise);
    floats daylight = min((s->openness.open + 0.1f) / (1.1f - below), splat(1));
    floats lost = max(1.0f - s->openness.open, splat(1e-3f));
    if (batch->draw->shading != RZ_SHADING_LAMBERT) {
        floats fall = -row_times_direction(floor->plane, mirror(f->to_eye, f->normal));
        floats share = clamp(0.5f + fall / (0.1f + 2.0f * f->roughness * f->roughness), 0, 1);
        s->mirrored = mix3(s->mirrored, scale(see_floor(floor, height, fall, size), daylight),
                           choose(positive(below), share, splat(0)));
    }
    s->bounced =
        mix3(s->bounced, scale(see_floor(floor, height, 0.3f + 0.5f * below, size), daylight),
             min(below / lost, splat(1)));
}

INLINED vec3 occlude_matte(const surround *s, vec3 irradiance)
{
    return add(multiply(irradiance, s->openness.diffuse),
               scale(s->bounced, 1.0f - s->openness.open));
}

INLINED vec3 occlude_glossy(const surround *s, vec3 radiance)
{
    return mix3(s->mirrored, radiance, s->openness.specular);
}

/* A baked occlusion map shows the same creases as the scene's own occlusion, so the darker counts.
 */
INLINED floats baked_occlusion(const rz_fragments *f, floats open)
{
    return min(f->occlusion / max(open, splat(1e-3f)), splat(1));
}

static void lay_over_base(const rz_shading_batch *batch, const rz_eye_light *light, int v,
                          const surround *s, const vec3 *matte, rz_reflection *r)
{
    const rz_fragments *f = &batch->vectors[v];
    const rz_layers *layers = &batch->layers[v];
    if (batch->draw->layers & RZ_HAS_SHEEN) {
        dim_reflection(r, under_sheen(batch->draw, layers));
        r->sheen = scale(multiply(layers->sheen, *matte), layers->sheen_albedo);
    }
    if (batch->draw->layers & RZ_HAS_CLEARCOAT) {
        vec4 brdf = look_up_brdf(facing(layers->clearcoat_normal, f), layers->clearcoat_roughness);
        floats albedo = layers->clearcoat * (0.04f * brdf.x + brdf.y);
        vec3 seen =
            see_lobe(light, layers->clearcoat_normal, f->to_eye, layers->clearcoat_roughness, brdf);
        dim_reflection(r, 1.0f - albedo);
        r->clearcoat = scale(occlude_glossy(s, seen), albedo);
    }
}

void rz_add_environment(rz_shading_batch *batch, const rz_eye_light *light)
{
    const rz_draw *draw = batch->draw;
    rz_openness openness[BATCH_VECTORS];
    if (draw->shading == RZ_SHADING_PHONG)
        rz_find_roughness(batch);
    float size = light->floor ? rz_size_in_eye(batch->pass, draw) : 0;
    rz_find_openness(batch, light, openness);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        /* A Blinn-Phong highlight is in the mirror direction. */
        vec4 brdf = draw->shading == RZ_SHADING_PBR
                        ? look_up_brdf(facing(f->normal, f), f->roughness)
                        : (vec4){.w = splat(1)};
        rz_reflection r = albedo_of_base(batch, v, brdf);
        vec3 bounced =
            light->occlusions ? bounced_light(light, &r, openness[v].open) : grey(splat(0));
        surround s = {openness[v], bounced, bounced};
        if (light->floor)
            bounce_off_floor(batch, light->floor, f, size, &s);
        vec3 matte = occlude_matte(&s, irradiance_from(light, f->normal));
        r.diffuse = multiply(r.diffuse, matte);
        if (draw->shading != RZ_SHADING_LAMBERT) {
            vec3 seen = draw->layers & RZ_HAS_ANISOTROPY
                            ? see_brushed_lobe(batch, light, v)
                            : see_lobe(light, f->normal, f->to_eye, f->roughness, brdf);
            r.specular = multiply(r.specular, occlude_glossy(&s, seen));
        }
        if (draw->layers)
            lay_over_base(batch, light, v, &s, &matte, &r);
        floats baked = baked_occlusion(f, s.openness.open);
        f->color = add(f->color, scale(sum_of_terms(&r), baked));
        OBSERVE(batch->pass,
                rz_observe_light(batch, light,
                                 &(rz_light_terms){.attenuation = 1,
                                                   .visibility = s.openness.diffuse.y * baked,
                                                   .energy = grey(baked),
                                                   .reflection = &r,
                                                   .mirror_visibility = s.openness.specular,
                                                   .bounced = s.bounced}));
    }
}
