/* What the layers are like at each fragment: the material's numbers, times their maps. */
#include "math/elementary.h"
#include "pipeline/shading/hdr.h"
#include "pipeline/shading/layers.h"
#include "pipeline/shading/shading.h"

void rz_find_clearcoat(rz_shading_batch *batch)
{
    const rz_material *material = batch->draw->material;
    vec4 amounts[BATCH_VECTORS], texels[BATCH_VECTORS];
    rz_sample_or_white(batch, RZ_MAP_CLEARCOAT, amounts);
    rz_sample_or_white(batch, RZ_MAP_CLEARCOAT_ROUGHNESS, texels);
    for (int v = 0; v < batch->count; v++) {
        batch->layers[v].clearcoat = material->clearcoat * amounts[v].x;
        batch->layers[v].clearcoat_roughness =
            clamp(material->clearcoat_roughness * texels[v].y, SMOOTHEST, 1);
    }
    bool is_mapped =
        batch->draw->needs & RZ_NEEDS_TANGENT && material->maps[RZ_MAP_CLEARCOAT_NORMAL].texture;
    if (is_mapped)
        rz_sample_map(batch, RZ_MAP_CLEARCOAT_NORMAL, texels);
    for (int v = 0; v < batch->count; v++)
        batch->layers[v].clearcoat_normal =
            is_mapped
                ? rz_mapped_normal(&batch->vectors[v], &texels[v], material->clearcoat_normal_scale)
                : batch->vectors[v].normal;
}

/* An index of 0 stands for infinity, which is how a specular-glossiness material is described. */
static void find_fresnel(rz_shading_batch *batch)
{
    const rz_material *material = batch->draw->material;
    float root = (material->ior - 1) / (material->ior + 1);
    vec3 f0 = scale(splat3(material->specular_color), splat(root * root));
    vec4 colors[BATCH_VECTORS], strengths[BATCH_VECTORS];
    rz_sample_or_white(batch, RZ_MAP_SPECULAR_COLOR, colors);
    rz_sample_or_white(batch, RZ_MAP_SPECULAR_STRENGTH, strengths);
    for (int v = 0; v < batch->count; v++) {
        rz_layers *layers = &batch->layers[v];
        layers->f90 = material->specular_strength * strengths[v].w;
        layers->f0 = scale(clamp3(multiply(f0, xyz(colors[v])), 0, 1), layers->f90);
        layers->transmission = splat(0);
    }
}

static void find_sheen(rz_shading_batch *batch)
{
    const rz_material *material = batch->draw->material;
    vec4 colors[BATCH_VECTORS], roughnesses[BATCH_VECTORS];
    rz_sample_or_white(batch, RZ_MAP_SHEEN, colors);
    rz_sample_or_white(batch, RZ_MAP_SHEEN_ROUGHNESS, roughnesses);
    for (int v = 0; v < batch->count; v++) {
        const rz_fragments *f = &batch->vectors[v];
        rz_layers *layers = &batch->layers[v];
        layers->sheen = multiply(splat3(material->sheen), xyz(colors[v]));
        layers->sheen_roughness = material->sheen_roughness * roughnesses[v].w;
        layers->sheen_albedo = look_up_brdf(facing(f->normal, f), layers->sheen_roughness).z;
    }
}

/* The map has a direction in red and green, and a strength in blue. A mesh with no tangents and no
 * texture coordinates is brushed from side to side. */
static void find_grain(rz_shading_batch *batch)
{
    const rz_material *material = batch->draw->material;
    float cosine = (float)rz_cos(material->anisotropy_rotation),
          sine = (float)rz_sin(material->anisotropy_rotation);
    bool is_mapped = material->maps[RZ_MAP_ANISOTROPY].texture;
    vec4 texels[BATCH_VECTORS];
    rz_sample_or_white(batch, RZ_MAP_ANISOTROPY, texels);
    for (int v = 0; v < batch->count; v++) {
        const rz_fragments *f = &batch->vectors[v];
        floats x = 2.0f * texels[v].x - 1.0f, y = is_mapped ? 2.0f * texels[v].y - 1.0f : splat(0);
        vec3 grain = grey(splat(0));
        if (batch->draw->needs & RZ_NEEDS_TANGENT)
            grain = add(scale(f->tangent, cosine * x - sine * y),
                        scale(f->bitangent, sine * x + cosine * y));
        grain = subtract(grain, scale(f->normal, dot(grain, f->normal)));
        batch->layers[v].grain = choose3(less(splat(1e-12f), dot(grain, grain)), normalize(grain),
                                         perpendicular_to(f->normal));
        batch->layers[v].anisotropy = material->anisotropy * texels[v].z;
    }
}

void rz_find_layers(rz_shading_batch *batch)
{
    unsigned layers = batch->draw->layers;
    find_fresnel(batch);
    if (layers & RZ_HAS_SHEEN)
        find_sheen(batch);
    if (layers & RZ_HAS_ANISOTROPY)
        find_grain(batch);
    if (layers & RZ_HAS_IRIDESCENCE)
        rz_find_iridescence(batch);
    if (layers & RZ_HAS_TRANSMISSION)
        rz_find_refraction(batch);
    for (int v = 0; layers & RZ_HAS_CLEARCOAT && v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->color = f->emissive = scale(f->emissive, 1.0f - clearcoat_fresnel(f, &batch->layers[v]));
    }
}
