/* Lights, and how surfaces reflect them: Lambert, Blinn-Phong and glTF's metallic-roughness. */
#include "pipeline/observe.h"
#include "pipeline/shading/shading.h"

typedef struct reflection {
    vec3 diffuse, specular;
} reflection;

/* Raising to the material's shininess. */
typedef struct power {
    float exponent;
    unsigned whole;    /* the exponent, if repeated squaring can do it; else 0 */
    floats negligible; /* any less gives under 2^-40 */
} power;

INLINED rz_arrival sunlight(const rz_eye_light *light)
{
    return (rz_arrival){splat3(light->backwards), splat(1), splat(1)};
}

INLINED rz_arrival lamplight(const rz_eye_light *light, const rz_fragments *f)
{

    vec3 offset = subtract(splat3(light->position), f->position);
    floats squared = max(dot(offset, offset), splat(TINY));
    rz_arrival a = {.reach = 1.0f / squared, .unshadowed = splat(1)};
    a.to_light = scale(offset, square_root(a.reach));
    if (light->per_range_squared > 0) {
        floats share = squared * light->per_range_squared;
        a.reach *= clamp(1.0f - share * share, 0, 1);
    }
    if (light->type == RZ_LIGHT_SPOT) {
        floats cone = clamp(row_times_direction(light->backwards, a.to_light) * light->cone_scale +
                                light->cone_offset,
                            0, 1);
        a.reach *= cone * cone;
    }
    return a;
}

static void find_arrivals(const rz_shading_batch *batch, const rz_eye_light *light,
                          rz_arrival *arrivals)
{
    uint64_t facing = 0;
    for (int v = 0, count = batch->count; v < count; v++) {
        const rz_fragments *f = &batch->vectors[v];
        rz_arrival a = light->type == RZ_LIGHT_DIRECTIONAL ? sunlight(light) : lamplight(light, f);
        facing |= (uint64_t)any(positive(dot(f->normal, a.to_light)) & positive(a.reach)) << v;
        arrivals[v] = a;
    }
    if (light->shadow)
        rz_find_unshadowed(batch, light, IS_OBSERVED(batch->tile->pass) ? 1 : facing, arrivals);
}

INLINED power power_of(float exponent)
{
    bool is_whole = exponent >= 1 && exponent <= 256 && exponent == (float)(int)exponent;
    return (power){exponent, is_whole ? (unsigned)exponent : 0,
                   exponential2(splat(exponent > 0 ? -40 / exponent : -64))};
}

INLINED floats raise_to(floats x, const power *p)
{
    floats base = min(max(x, p->negligible), splat(1)), result = base;
    if (p->whole == 0)
        result = exponential2(p->exponent * logarithm2(base));
    for (int bit = 30 - __builtin_clz(p->whole | 1); bit >= 0; bit--)
        result = p->whole >> bit & 1 ? result * result * base : result * result;
    return choose(less(p->negligible, x), result, splat(0));
}

/* N.H, where H is halfway between the ways to the light and to the eye. */
INLINED floats blinn_cosine(const rz_fragments *f, vec3 to_light)
{
    vec3 sum = add(to_light, f->to_eye);
    return dot(f->normal, sum) / square_root(max(dot(sum, sum), splat(TINY)));
}

/* Appendix B of the glTF 2.0 specification, times pi: a GGX distribution, Smith's height-correlated
 * masking and Schlick's Fresnel term. */
INLINED reflection reflect_microfacets(const rz_fragments *f, vec3 to_light, floats n_l)
{
    vec3 halfway = normalize(add(to_light, f->to_eye));
    floats n_v = max(absolute(dot(f->normal, f->to_eye)), splat(1e-4f));
    floats n_h = dot(f->normal, halfway);
    floats alpha = f->roughness * f->roughness, alpha2 = alpha * alpha;

    /* 1 - (N.H)^2 from the cross product, since the subtraction loses a sharp highlight's shape. */
    vec3 tilt = cross(f->normal, halfway);
    floats spread = max(dot(tilt, tilt) + n_h * n_h * alpha2, alpha2);
    floats masking = n_l * square_root(alpha2 + (1.0f - alpha2) * n_v * n_v) +
                     n_v * square_root(alpha2 + (1.0f - alpha2) * n_l * n_l);
    floats lobe = 0.5f * alpha2 / (spread * spread * masking);

    floats grazing = clamp(1.0f - dot(f->to_eye, halfway), 1e-4f, 1);
    floats fresnel = (grazing * grazing) * (grazing * grazing) * grazing;
    floats enters = (1.0f - f->metallic) * 0.96f * (1.0f - fresnel);
    return (reflection){scale(f->base, enters * n_l),
                        scale(mix3(head_on_reflectance(f), grey(splat(1)), fresnel), lobe * n_l)};
}

/* A plain sun, with no shadows, is the same at every fragment. */
INLINED void rz_add_direct_light(rz_shading_batch *batch, const rz_eye_light *light,
                                 rz_shading shading, bool is_plain_sun)
{
    const rz_material *material = batch->draw->material;
    rz_arrival sun = sunlight(light), arrivals[BATCH_VECTORS];
    if (!is_plain_sun)
        find_arrivals(batch, light, arrivals);
    vec3 full_energy = splat3(light->energy), specular = splat3(material->specular);
    power shininess = power_of(shading == RZ_SHADING_PHONG ? material->shininess : 0);
    for (int v = 0, count = batch->count; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        rz_arrival a = is_plain_sun ? sun : arrivals[v];
        floats cosine = dot(f->normal, a.to_light), n_l = max(cosine, splat(0));
        mask lit = positive(n_l) & positive(a.reach);
        if (!any(lit) && !IS_OBSERVED(batch->tile->pass))
            continue;

        reflection r = {scale(f->base, n_l), grey(splat(0))};
        if (shading == RZ_SHADING_PHONG)
            r.specular = scale(specular, raise_to(blinn_cosine(f, a.to_light), &shininess));
        if (shading == RZ_SHADING_PBR)
            r = reflect_microfacets(f, a.to_light, n_l);
        vec3 energy = scale(full_energy, a.reach * a.unshadowed);
        vec3 term = multiply(shading == RZ_SHADING_LAMBERT ? r.diffuse : add(r.diffuse, r.specular),
                             energy);
        f->color = choose3(lit, add(f->color, term), f->color);
        OBSERVE(batch->tile->pass,
                rz_observe_light(batch, light,
                                 &(rz_light_terms){a.to_light, cosine, a.reach, a.unshadowed,
                                                   scale(multiply(r.diffuse, energy), lit),
                                                   scale(multiply(r.specular, energy), lit)}));
    }
}

static void add_ambient(rz_shading_batch *batch, const rz_eye_light *light)
{
    vec3 energy = splat3(light->energy);
    for (int v = 0, count = batch->count; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        vec3 term = scale(multiply(f->base, energy), f->occlusion);
        f->color = add(f->color, term);
        OBSERVE(batch->tile->pass,
                rz_observe_light(
                    batch, light,
                    &(rz_light_terms){.reach = 1, .unshadowed = f->occlusion, .diffuse = term}));
    }
}

INLINED void add_to_material(rz_shading_batch *batch, const rz_eye_light *light, bool is_plain_sun)
{
    if (batch->draw->shading == RZ_SHADING_LAMBERT)
        rz_add_direct_light(batch, light, RZ_SHADING_LAMBERT, is_plain_sun);
    else if (batch->draw->shading == RZ_SHADING_PHONG)
        rz_add_direct_light(batch, light, RZ_SHADING_PHONG, is_plain_sun);
    else
        rz_add_direct_light(batch, light, RZ_SHADING_PBR, is_plain_sun);
}

void rz_add_light(rz_shading_batch *batch, const rz_eye_light *light)
{
    if (light->type == RZ_LIGHT_AMBIENT)
        add_ambient(batch, light);
    else if (light->type == RZ_LIGHT_ENVIRONMENT)
        rz_add_environment(batch, light);
    else if (light->type == RZ_LIGHT_DIRECTIONAL && !light->shadow)
        add_to_material(batch, light, true);
    else
        add_to_material(batch, light, false);
}
