/* BRDFs: how much of the light from one direction a surface reflects in another.
 *
 * Each function here returns pi * BRDF * N.L, so that a white matte surface which faces a light of
 * 1 shows 1. */
#ifndef RZ_PIPELINE_SHADING_BRDF_H
#define RZ_PIPELINE_SHADING_BRDF_H

#include "pipeline/shading/fragments.h"

/* Only materials with layers have the last three: see layers.h. */
typedef struct rz_reflection {
    vec3 diffuse, specular;
    vec3 transmitted, sheen, clearcoat;
} rz_reflection;

INLINED vec3 sum_of_terms(const rz_reflection *r)
{
    return add(add(add(r->diffuse, r->specular), add(r->transmitted, r->sheen)), r->clearcoat);
}

/* For all that lies under a new layer. */
INLINED void dim_reflection(rz_reflection *r, floats left)
{
    r->diffuse = scale(r->diffuse, left);
    r->specular = scale(r->specular, left);
    r->transmitted = scale(r->transmitted, left);
    r->sheen = scale(r->sheen, left);
}

/* ---- Lambert: a matte surface looks the same from every side ---- */

INLINED rz_reflection lambert(const rz_fragments *f, floats n_l)
{
    return (rz_reflection){.diffuse = scale(f->base, n_l)};
}

/* ---- Blinn, "Models of Light Reflection for Computer Synthesized Pictures", 1977 ---- */

/* An exponent, made ready for raise_to. */
typedef struct power {
    float exponent;
    unsigned whole;    /* the exponent, if repeated squaring can do it; else 0 */
    floats negligible; /* a smaller base gives under 2^-40 */
} power;

INLINED power power_of(float exponent)
{
    bool is_whole = exponent >= 1 && exponent <= 256 && exponent == (float)(int)exponent;
    return (power){exponent, is_whole ? (unsigned)exponent : 0,
                   exponential2(splat(exponent > 0 ? -40 / exponent : -64))};
}

/* pow(x, exponent) for x up to 1. The C library's would not give the same bits everywhere. */
INLINED floats raise_to(floats x, const power *p)
{
    floats base = min(max(x, p->negligible), splat(1)), result = base;
    if (p->whole == 0)
        result = exponential2(p->exponent * logarithm2(base));
    for (int bit = 30 - __builtin_clz(p->whole | 1); bit >= 0; bit--)
        result = p->whole >> bit & 1 ? result * result * base : result * result;
    return choose(less(p->negligible, x), result, splat(0));
}

/* Lambert, and a highlight of (N.H)^shininess. */
INLINED rz_reflection blinn_phong(const rz_fragments *f, vec3 to_light, floats n_l, vec3 specular,
                                  const power *shininess)
{
    vec3 sum = add(to_light, f->to_eye);
    floats n_h = dot(f->normal, sum) / square_root(max(dot(sum, sum), splat(TINY)));
    return (rz_reflection){.diffuse = scale(f->base, n_l),
                           .specular = scale(specular, raise_to(n_h, shininess))};
}

/* ---- Microfacets: appendix B of the glTF 2.0 specification ----
 *
 * The surface is made of tiny mirrors, and only those that face along H reflect L to V. The
 * specular term is D * Vis * F. `alpha2` is the roughness to the fourth power. */

/* D and Vis are left undivided, so that their product costs one division. */
typedef struct quotient {
    floats numerator, denominator;
} quotient;

/* D, times pi: how many of the mirrors face along H. The GGX distribution of Walter, Marschner, Li
 * and Torrance, "Microfacet Models for Refraction through Rough Surfaces", 2007. */
INLINED quotient ggx_distribution(vec3 normal, vec3 halfway, floats alpha2)
{
    /* 1 - (N.H)^2 from the cross product, since the subtraction loses a sharp highlight's shape. */
    vec3 sine = cross(normal, halfway);
    floats n_h = dot(normal, halfway);
    floats root = max(dot(sine, sine) + n_h * n_h * alpha2, alpha2);
    return (quotient){alpha2, root * root};
}

/* Vis = G / (4 N.L N.V), where G is the share of those mirrors that both the light and the eye can
 * see. Heitz, "Understanding the Masking-Shadowing Function in Microfacet-Based BRDFs", 2014. */
INLINED quotient smith_visibility(floats n_l, floats n_v, floats alpha2)
{
    return (quotient){splat(0.5f), n_l * square_root(alpha2 + (1.0f - alpha2) * n_v * n_v) +
                                       n_v * square_root(alpha2 + (1.0f - alpha2) * n_l * n_l)};
}

/* F0: what a material reflects when seen straight on. It is 4% for a non-metal. */
LANE_OP vec3 fresnel_f0(const rz_fragments *f)
{
    return mix3(grey(splat(0.04f)), f->base, f->metallic);
}

/* F rises from F0 to 1 at a grazing angle, and this is how far: (1 - V.H)^5. Schlick, "An
 * Inexpensive BRDF Model for Physically-based Rendering", 1994. */
INLINED floats schlick_weight(floats v_h)
{
    floats x = clamp(1.0f - v_h, 1e-4f, 1);
    return (x * x) * (x * x) * x;
}

INLINED rz_reflection metallic_roughness(const rz_fragments *f, vec3 to_light, floats n_l)
{
    vec3 halfway = normalize(add(to_light, f->to_eye));
    floats n_v = max(absolute(dot(f->normal, f->to_eye)), splat(1e-4f));
    floats alpha = f->roughness * f->roughness, alpha2 = alpha * alpha;

    quotient d = ggx_distribution(f->normal, halfway, alpha2);
    quotient v = smith_visibility(n_l, n_v, alpha2);
    floats d_v = v.numerator * d.numerator / (d.denominator * v.denominator);
    floats weight = schlick_weight(dot(f->to_eye, halfway));
    vec3 fresnel = mix3(fresnel_f0(f), grey(splat(1)), weight);

    /* What a non-metal does not mirror enters it, and comes out again as diffuse light. */
    floats diffuse = (1.0f - f->metallic) * 0.96f * (1.0f - weight);
    return (rz_reflection){.diffuse = scale(f->base, diffuse * n_l),
                           .specular = scale(fresnel, d_v * n_l)};
}

#endif
