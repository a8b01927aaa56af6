/* The layers' BRDFs under a lamp or a sun. */
#include "pipeline/shading/layers.h"

/* Pi * D * Vis. */
INLINED floats ggx_lobe(vec3 normal, vec3 halfway, floats n_l, floats n_v, floats roughness)
{
    floats alpha = roughness * roughness;
    quotient d = ggx_distribution(normal, halfway, alpha * alpha);
    quotient v = smith_visibility(n_l, n_v, alpha * alpha);
    return v.numerator * d.numerator / (d.denominator * v.denominator);
}

/* The same for a surface that is rougher along its grain than across. Burley, "Physically Based
 * Shading at Disney", 2012. */
INLINED floats brushed_lobe(const rz_fragments *f, const rz_layers *layers, vec3 to_light,
                            vec3 halfway, floats n_l, floats n_v)
{
    floats along = alpha_along_grain(f, layers), across = f->roughness * f->roughness;
    vec3 t = layers->grain, b = cross(f->normal, t);
    vec3 h = {dot(t, halfway) / along, dot(b, halfway) / across, dot(f->normal, halfway)};
    vec3 v = {dot(t, f->to_eye) * along, dot(b, f->to_eye) * across, n_v};
    vec3 l = {dot(t, to_light) * along, dot(b, to_light) * across, n_l};
    floats root = max(dot(h, h), splat(1));
    return 0.5f / (along * across * root * root *
                   (n_l * square_root(dot(v, v)) + n_v * square_root(dot(l, l))));
}

/* Sheen is the light that fibres scatter at a grazing angle. Conty Estevez and Kulla, "Production
 * Friendly Microfacet Sheen BRDF", 2017. This is their fit for how the fibres hide each other. */
INLINED floats fibre_fit(floats x, floats alpha)
{
    floats t = (1.0f - alpha) * (1.0f - alpha);
    floats a = 21.5473f + 3.7772f * t, b = 3.82987f - 0.50552f * t, c = 0.19823f - 0.03022f * t;
    return a / (1.0f + b * power_of_fraction(x, c)) + (0.70367f * t - 1.97760f) * x -
           (4.32054f + 0.53913f * t);
}

INLINED floats fibre_lambda(floats cosine, floats alpha)
{
    floats fit = fibre_fit(min(cosine, 1.0f - cosine), alpha);
    return exponential2(1.44269504f * choose(less(cosine, splat(0.5f)), fit,
                                             2.0f * fibre_fit(splat(0.5f), alpha) - fit));
}

INLINED floats sheen_lobe(floats n_h, floats n_l, floats n_v, floats roughness)
{
    floats alpha = max(roughness * roughness, splat(0.005f));
    floats distribution = (1.0f + 0.5f / alpha) * power_of_fraction(1.0f - n_h * n_h, 0.5f / alpha);
    floats hidden = 1.0f + fibre_lambda(n_v, alpha) + fibre_lambda(n_l, alpha);
    return distribution / max(4.0f * hidden * n_v * n_l, splat(1));
}

/* A light behind glass shows as the highlight of its mirror image in front. */
INLINED vec3 transmitted_highlight(const rz_draw *draw, const rz_fragments *f,
                                   const rz_layers *layers, vec3 to_light, floats n_v)
{
    floats behind = max(-dot(f->normal, to_light), splat(0));
    vec3 halfway = normalize(add(add(to_light, scale(f->normal, 2.0f * behind)), f->to_eye));
    floats weight = schlick_weight(dot(f->to_eye, halfway));
    floats enters = split_at_base(draw, f, layers, 1.0f - weight, weight).enters;
    return scale(layers->tint,
                 enters * behind * ggx_lobe(f->normal, halfway, behind, n_v, f->roughness));
}

INLINED void lay_clearcoat(const rz_fragments *f, const rz_layers *layers, vec3 to_light,
                           vec3 halfway, rz_reflection *r)
{
    vec3 normal = layers->clearcoat_normal;
    floats n_l = max(dot(normal, to_light), splat(0)), fresnel = clearcoat_fresnel(f, layers);
    dim_reflection(r, 1.0f - fresnel);
    r->clearcoat =
        grey(fresnel * n_l *
             ggx_lobe(normal, halfway, n_l, facing(normal, f), layers->clearcoat_roughness));
}

void rz_reflect_layers(const rz_draw *draw, const rz_fragments *f, const rz_layers *layers,
                       const vec3 *to_light, rz_reflection *r)
{
    vec3 halfway = normalize(add(*to_light, f->to_eye));
    floats n_l = clamp(dot(f->normal, *to_light), 0, 1), n_v = min(facing(f->normal, f), splat(1));
    floats weight = schlick_weight(dot(f->to_eye, halfway));
    split base = split_at_base(draw, f, layers, 1.0f - weight, weight);
    floats lobe = draw->layers & RZ_HAS_ANISOTROPY
                      ? brushed_lobe(f, layers, *to_light, halfway, n_l, n_v)
                      : ggx_lobe(f->normal, halfway, n_l, n_v, f->roughness);
    *r = (rz_reflection){.diffuse =
                             scale(f->base, base.enters * (1.0f - layers->transmission) * n_l),
                         .specular = scale(base.mirrored, lobe * n_l)};
    if (draw->layers & RZ_HAS_TRANSMISSION)
        r->transmitted = transmitted_highlight(draw, f, layers, *to_light, n_v);
    if (draw->layers & RZ_HAS_SHEEN) {
        dim_reflection(r, under_sheen(draw, layers));
        r->sheen = scale(layers->sheen, n_l * sheen_lobe(dot(f->normal, halfway), n_l, n_v,
                                                         layers->sheen_roughness));
    }
    if (draw->layers & RZ_HAS_CLEARCOAT)
        lay_clearcoat(f, layers, *to_light, halfway, r);
}
