/* glTF's material extensions as layers: a clear coat, over sheen, over a base that mirrors some
 * light and scatters or transmits the rest. Each formula is that of its KHR_materials_
 * specification. */
#ifndef RZ_PIPELINE_SHADING_LAYERS_H
#define RZ_PIPELINE_SHADING_LAYERS_H

#include "pipeline/shading/brdf.h"

INLINED floats facing(vec3 normal, const rz_fragments *f)
{
    return max(absolute(dot(normal, f->to_eye)), splat(1e-4f));
}

/* What the base mirrors, and what enters the part of it that is not metal. */
typedef struct split {
    vec3 mirrored;
    floats enters;
} split;

/* The Fresnel term is F0 * `straight` + F90 * `grazing`. */
INLINED split split_at_base(const rz_draw *draw, const rz_fragments *f, const rz_layers *layers,
                            floats straight, floats grazing)
{
    vec3 f0 = draw->layers ? layers->f0 : grey(splat(0.04f));
    vec3 dielectric =
        add(scale(f0, straight), grey(draw->layers ? layers->f90 * grazing : grazing));
    vec3 mirrored = mix3(dielectric, add(scale(f->base, straight), grey(grazing)), f->metallic);
    floats kept = largest_of(dielectric);
    if (draw->layers & RZ_HAS_IRIDESCENCE) {
        vec3 film = scale(layers->film, straight + grazing);
        mirrored = mix3(mirrored, film, layers->iridescence);
        kept = mix(kept, largest_of(film), layers->iridescence);
    }
    return (split){mirrored, (1.0f - f->metallic) * max(1.0f - kept, splat(0))};
}

INLINED floats clearcoat_fresnel(const rz_fragments *f, const rz_layers *layers)
{
    return layers->clearcoat *
           (0.04f + 0.96f * schlick_weight(facing(layers->clearcoat_normal, f)));
}

/* What the sheen leaves of the light for the base. */
INLINED floats under_sheen(const rz_draw *draw, const rz_layers *layers)
{
    return draw->layers & RZ_HAS_SHEEN ? 1.0f - largest_of(layers->sheen) * layers->sheen_albedo
                                       : splat(1);
}

/* The roughness along the grain, squared. Across it, the material's own holds. */
INLINED floats alpha_along_grain(const rz_fragments *f, const rz_layers *layers)
{
    return mix(f->roughness * f->roughness, splat(1), layers->anisotropy * layers->anisotropy);
}

/* Pi * BRDF * N.L for one light, term by term. */
STAGE void rz_reflect_layers(const rz_draw *draw, const rz_fragments *f, const rz_layers *layers,
                             const vec3 *to_light, rz_reflection *result);

#endif
