/* Image-based lighting, by the split sum of Karis, "Real Shading in Unreal Engine 4", 2013: the
 * light that a lobe reflects is about the environment blurred by that lobe, times what the lobe
 * reflects of an even surround. scene/light/ has worked out both in advance. */
#include "pipeline/hooks.h"
#include "pipeline/shading/hdr.h"
#include "pipeline/shading/layers.h"
#include "pipeline/shading/shading.h"

/* A rough lobe leans from the mirror direction towards the normal. Lagarde and de Rousiers, "Moving
 * Frostbite to Physically Based Rendering", 2014. */
INLINED vec3 see_lobe(const rz_eye_light *light, vec3 normal, vec3 to_eye, floats roughness)
{
    floats alpha = roughness * roughness,
           lean = (1.0f - alpha) * (square_root(1.0f - alpha) + alpha);
    return radiance_from(light, mix3(normal, mirror(to_eye, normal), lean), roughness);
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
    vec3 sum = grey(splat(0));
    floats weights = splat(TINY);
    for (int tap = 0; tap < taps; tap++) {
        float share = (float)(2 * tap + 1 - taps) / (float)taps;
        floats slope = stretch * share / square_root(splat(1 - share * share));
        vec3 normal = normalize(add(f->normal, scale(batch->layers[v].grain, slope)));
        floats weight = clamp(dot(f->normal, mirror(f->to_eye, normal)), 1e-3f, 0.25f);
        sum = add(sum, scale(see_lobe(light, normal, f->to_eye, roughness), weight));
        weights += weight;
    }
    return scale(sum, 1.0f / weights);
}

/* Puts back the light that bounces more than once between the microfacets. Turquin, "Practical
 * Multiple Scattering Compensation for Microfacet Models", 2019. */
INLINED split split_surround(const rz_draw *draw, const rz_fragments *f, const rz_layers *layers)
{
    vec3 brdf = look_up_brdf(facing(f->normal, f), f->roughness);
    split base = split_at_base(draw, f, layers, brdf.x, brdf.y);
    vec3 f0 = mix3(draw->layers ? layers->f0 : grey(splat(0.04f)), f->base, f->metallic);
    vec3 again = scale(multiply(base.mirrored, f0), 1.0f / (brdf.x + brdf.y) - 1.0f);
    base.mirrored = add(base.mirrored, again);
    base.enters = max(base.enters - (1.0f - f->metallic) * largest_of(again), splat(0));
    return base;
}

/* How much of an even surround each of the base's terms reflects. A Blinn-Phong highlight, summed
 * over all directions, is 8 / (shininess + 2) of its peak. */
INLINED rz_reflection albedo_of_base(const rz_shading_batch *batch, int v)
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
    split base = split_surround(draw, f, &batch->layers[v]);
    floats scattered =
        draw->layers ? base.enters * (1.0f - batch->layers[v].transmission) : base.enters;
    return (rz_reflection){.diffuse = scale(f->base, scattered), .specular = base.mirrored};
}

/* What is seen where the environment is hidden. It is taken to be a surface like this one, and
 * nearly as shut in, so that light goes back and forth between the two. Stewart and Langer,
 * "Towards Accurate Recovery of Shape from Shading under Diffuse Lighting", 1997. */
INLINED vec3 bounced_light(const rz_eye_light *light, const rz_reflection *albedo, floats open)
{
    vec3 own = clamp3(add(albedo->diffuse, albedo->specular), 0, 0.9f);
    floats lit = mix(open, splat(1), splat(0.1f)), shut = 1.0f - lit;
    vec3 gain = {own.x / (1.0f - own.x * shut), own.y / (1.0f - own.y * shut),
                 own.z / (1.0f - own.z * shut)};
    return scale(multiply(splat3(light->mean), gain), lit);
}

/* The light that each kind of lobe gathers, once occlusion has had its share. */
typedef struct surround {
    rz_openness openness;
    vec3 bounced;
} surround;

INLINED vec3 occlude_matte(const surround *s, vec3 irradiance)
{
    return add(multiply(irradiance, s->openness.diffuse),
               scale(s->bounced, 1.0f - s->openness.open));
}

INLINED vec3 occlude_glossy(const surround *s, vec3 radiance)
{
    return mix3(s->bounced, radiance, s->openness.specular);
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
        vec3 brdf = look_up_brdf(facing(layers->clearcoat_normal, f), layers->clearcoat_roughness);
        floats albedo = layers->clearcoat * (0.04f * brdf.x + brdf.y);
        vec3 seen =
            see_lobe(light, layers->clearcoat_normal, f->to_eye, layers->clearcoat_roughness);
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
    rz_find_openness(batch, light, openness);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        rz_reflection r = albedo_of_base(batch, v);
        surround s = {openness[v], bounced_light(light, &r, openness[v].open)};
        vec3 matte = occlude_matte(&s, irradiance_from(light, f->normal));
        r.diffuse = multiply(r.diffuse, matte);
        if (draw->shading != RZ_SHADING_LAMBERT) {
            vec3 seen = draw->layers & RZ_HAS_ANISOTROPY
                            ? see_brushed_lobe(batch, light, v)
                            : see_lobe(light, f->normal, f->to_eye, f->roughness);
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
