/* The environment of scene version 1: a sky over a darker ground, and two soft lamps. It is a
 * formula rather than an image, so a rough surface blurs it by widening its edges. */
#include "pipeline/hooks.h"
#include "pipeline/shading/brdf.h"
#include "pipeline/shading/hdr.h"
#include "pipeline/shading/shading.h"

INLINED vec3 rgb(float r, float g, float b)
{
    return (vec3){splat(r), splat(g), splat(b)};
}

/* From 0 at -width to 1 at width. */
INLINED floats soft_step(floats x, floats width)
{
    floats t = clamp(0.5f + 0.5f * x / width, 0, 1);
    return t * t * (3.0f - 2.0f * t);
}

/* What a matte surface gathers, by the height of its normal. */
INLINED vec3 sky_irradiance(floats height)
{
    return mix3(rgb(0.31f, 0.30f, 0.28f), rgb(0.87f, 0.90f, 0.95f), 0.5f + 0.5f * height);
}

/* What is seen along `d`, whose y is up. */
INLINED vec3 sky_radiance(vec3 d, floats roughness)
{
    floats blur = roughness * roughness;
    vec3 sky = mix3(rgb(1.5f, 1.45f, 1.4f), rgb(0.55f, 0.65f, 0.85f), max(d.y, splat(0)));
    vec3 ground = mix3(rgb(0.62f, 0.58f, 0.54f), rgb(0.22f, 0.20f, 0.18f), max(-d.y, splat(0)));
    vec3 seen = mix3(ground, sky, soft_step(d.y, 0.03f + 1.5f * blur));

    floats edge = 0.02f + 0.5f * blur;
    floats key = soft_step(dot(d, rgb(-0.6f, 0.64f, 0.48f)) - 0.90f, edge);
    floats rim = soft_step(dot(d, rgb(0.8f, 0.36f, -0.48f)) - 0.94f, edge);
    seen = add(seen, grey((5.0f * key + 3.0f * rim) / (1.0f + 6.0f * blur)));
    return mix3(seen, sky_irradiance(d.y), blur * blur);
}

/* The share of an even surround that the specular lobe reflects: the fit of Karis, "Physically
 * Based Shading on Mobile", 2014, scaled to put back what rough metal loses between its
 * microfacets. */
INLINED vec3 specular_albedo(vec3 f0, floats roughness, floats n_v)
{
    floats smooth = 1.0f - roughness;
    floats rim =
        min(smooth * smooth, exponential2(-9.28f * n_v)) * smooth + (0.0425f - 0.0275f * roughness);
    floats gain = 1.04f - 0.572f * roughness - 1.04f * rim,
           bias = 0.022f * roughness - 0.04f + 1.04f * rim;
    vec3 once = add(scale(f0, gain), grey(max(bias, splat(0))));
    return multiply(once, add(grey(splat(1)), scale(f0, 1.0f / (gain + bias) - 1.0f)));
}

INLINED vec3 sky_towards(const rz_eye_light *light, vec3 direction, floats roughness)
{
    vec3 d = {row_times_direction(light->across, direction),
              row_times_direction(light->backwards, direction),
              row_times_direction(light->ahead, direction)};
    return sky_radiance(d, roughness);
}

/* At a roughness of 1 this is the irradiance. */
void rz_see_plain_sky(const rz_eye_light *light, const vec3 *direction, const floats *roughness,
                      vec3 *radiance)
{
    *radiance =
        multiply(sky_towards(light, normalize(*direction), *roughness), splat3(light->energy));
}

/* For a material with no layers, under a sky that nothing blocks. */
void rz_add_plain_sky(rz_shading_batch *batch, const rz_eye_light *light)
{
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        vec3 energy = scale(splat3(light->energy), f->occlusion);
        vec3 diffuse =
            multiply(f->base, sky_irradiance(row_times_direction(light->backwards, f->normal)));
        vec3 specular = grey(splat(0));
        if (batch->draw->shading == RZ_SHADING_PBR) {
            floats n_v = clamp(dot(f->normal, f->to_eye), 0, 1);
            vec3 albedo = specular_albedo(fresnel_f0(f), f->roughness, n_v);
            specular =
                multiply(albedo, sky_towards(light, mirror(f->to_eye, f->normal), f->roughness));
            diffuse =
                scale(multiply(diffuse, subtract(grey(splat(1)), albedo)), 1.0f - f->metallic);
        }
        f->color = add(f->color, multiply(add(diffuse, specular), energy));
        OBSERVE(batch->pass,
                rz_observe_light(batch, light,
                                 &(rz_light_terms){.attenuation = 1,
                                                   .visibility = f->occlusion,
                                                   .energy = energy,
                                                   .reflection = &(rz_reflection){
                                                       .diffuse = diffuse, .specular = specular}}));
    }
}
