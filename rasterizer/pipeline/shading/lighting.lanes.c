/* Lights. Each adds to a fragment's colour what the surface reflects of it towards the eye:
 *
 *     the light's colour * attenuation * visibility * BRDF * N.L
 *
 * N is the normal, L points to the light, V to the eye, and H is halfway between L and V. */
#include "pipeline/hooks.h"
#include "pipeline/shading/layers.h"
#include "pipeline/shading/shading.h"

INLINED rz_incident_light sunlight(const rz_eye_light *light)
{
    return (rz_incident_light){splat3(light->backwards), splat(1), splat(1)};
}

/* The inverse square law, with the range and the cone of glTF's KHR_lights_punctual. */
INLINED rz_incident_light lamplight(const rz_eye_light *light, const rz_fragments *f)
{
    vec3 offset = subtract(splat3(light->position), f->position);
    floats squared = max(dot(offset, offset), splat(TINY));
    rz_incident_light a = {.attenuation = 1.0f / squared, .visibility = splat(1)};
    a.to_light = scale(offset, square_root(a.attenuation));
    if (light->inverse_range_squared > 0) {
        floats share = squared * light->inverse_range_squared;
        a.attenuation *= clamp(1.0f - share * share, 0, 1);
    }
    if (light->type == RZ_LIGHT_SPOT) {
        floats cone = clamp(row_times_direction(light->backwards, a.to_light) * light->cone_scale +
                                light->cone_offset,
                            0, 1);
        a.attenuation *= cone * cone;
    }
    return a;
}

void rz_find_incident_light(const rz_shading_batch *batch, const rz_eye_light *light,
                            rz_incident_light *incident)
{
    uint64_t lit = 0;
    for (int v = 0, count = batch->count; v < count; v++) {
        const rz_fragments *f = &batch->vectors[v];
        rz_incident_light a =
            light->type == RZ_LIGHT_DIRECTIONAL ? sunlight(light) : lamplight(light, f);
        lit |= (uint64_t)any(positive(dot(f->normal, a.to_light)) & positive(a.attenuation)) << v;
        incident[v] = a;
    }
    /* A coat or glass may be lit even where the base faces away. */
    if (IS_OBSERVED(batch->pass) || batch->draw->layers)
        lit = RZ_BIT(batch->count) - 1;
    if (light->shadows)
        rz_find_visibility(batch, light, lit, incident);
}

/* A plain sun, with no shadows, is the same at every fragment. */
INLINED void add_direct_light(rz_shading_batch *batch, const rz_eye_light *light,
                              rz_shading shading, bool is_plain_sun)
{
    const rz_material *material = batch->draw->material;
    rz_incident_light sun = sunlight(light), incident[BATCH_VECTORS];
    if (!is_plain_sun)
        rz_find_incident_light(batch, light, incident);
    vec3 full_energy = splat3(light->energy), specular = splat3(material->specular);
    power shininess = power_of(shading == RZ_SHADING_PHONG ? material->shininess : 0);
    for (int v = 0, count = batch->count; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        rz_incident_light a = is_plain_sun ? sun : incident[v];
        floats cosine = dot(f->normal, a.to_light), n_l = max(cosine, splat(0));
        mask lit = positive(n_l) & positive(a.attenuation);
        if (!any(lit) && !IS_OBSERVED(batch->pass))
            continue;

        rz_reflection r = shading == RZ_SHADING_LAMBERT ? lambert(f, n_l)
                          : shading == RZ_SHADING_PHONG
                              ? blinn_phong(f, a.to_light, n_l, specular, &shininess)
                              : metallic_roughness(f, a.to_light, n_l);
        vec3 energy = scale(full_energy, a.attenuation * a.visibility);
        vec3 term = multiply(shading == RZ_SHADING_LAMBERT ? r.diffuse : add(r.diffuse, r.specular),
                             energy);
        f->color = choose3(lit, add(f->color, term), f->color);
        OBSERVE(batch->pass, rz_observe_light(batch, light,
                                              &(rz_light_terms){.to_light = a.to_light,
                                                                .cosine = cosine,
                                                                .attenuation = a.attenuation,
                                                                .visibility = a.visibility,
                                                                .energy = scale(energy, lit),
                                                                .reflection = &r}));
    }
}

static void add_to_layers(rz_shading_batch *batch, const rz_eye_light *light)
{
    rz_incident_light incident[BATCH_VECTORS];
    rz_find_incident_light(batch, light, incident);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        const rz_incident_light *a = &incident[v];
        rz_reflection r;
        rz_reflect_layers(batch->draw, f, &batch->layers[v], &a->to_light, &r);
        vec3 energy = scale(splat3(light->energy), a->attenuation * a->visibility);
        f->color = add(f->color, multiply(sum_of_terms(&r), energy));
        OBSERVE(batch->pass,
                rz_observe_light(batch, light,
                                 &(rz_light_terms){.to_light = a->to_light,
                                                   .cosine = dot(f->normal, a->to_light),
                                                   .attenuation = a->attenuation,
                                                   .visibility = a->visibility,
                                                   .energy = energy,
                                                   .reflection = &r}));
    }
}

static void add_ambient(rz_shading_batch *batch, const rz_eye_light *light)
{
    vec3 energy = splat3(light->energy);
    for (int v = 0, count = batch->count; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        vec3 term = scale(multiply(f->base, energy), f->occlusion);
        if (batch->draw->layers & RZ_HAS_TRANSMISSION)
            term = scale(term, 1.0f - batch->layers[v].transmission * (1.0f - f->metallic));
        f->color = add(f->color, term);
        OBSERVE(
            batch->pass,
            rz_observe_light(batch, light,
                             &(rz_light_terms){.attenuation = 1,
                                               .visibility = f->occlusion,
                                               .energy = grey(1),
                                               .reflection = &(rz_reflection){.diffuse = term}}));
    }
}

/* Each call is compiled for its own constants, which takes the choices out of the loop. */
INLINED void add_to_material(rz_shading_batch *batch, const rz_eye_light *light, bool is_plain_sun)
{
    if (batch->draw->shading == RZ_SHADING_LAMBERT)
        add_direct_light(batch, light, RZ_SHADING_LAMBERT, is_plain_sun);
    else if (batch->draw->shading == RZ_SHADING_PHONG)
        add_direct_light(batch, light, RZ_SHADING_PHONG, is_plain_sun);
    else
        add_direct_light(batch, light, RZ_SHADING_PBR, is_plain_sun);
}

void rz_add_light(rz_shading_batch *batch, const rz_eye_light *light)
{
    if (light->type == RZ_LIGHT_AMBIENT)
        add_ambient(batch, light);
    else if (light->environment || light->occlusions ||
             (light->type == RZ_LIGHT_ENVIRONMENT && batch->draw->layers))
        rz_add_environment(batch, light);
    else if (light->type == RZ_LIGHT_ENVIRONMENT)
        rz_add_plain_sky(batch, light);
    else if (batch->draw->layers)
        add_to_layers(batch, light);
    else if (light->type == RZ_LIGHT_DIRECTIONAL && !light->shadows)
        add_to_material(batch, light, true);
    else
        add_to_material(batch, light, false);
}
