/* What the surface is like at each fragment: the material's numbers, times its maps. */
#include "pipeline/programmable/stages.h"
#include "pipeline/shading/shading.h"

static bool sample_if_there(const rz_shading_batch *batch, rz_map_role role, vec4 *texels)
{
    if (!batch->draw->material->maps[role].texture)
        return false;
    rz_sample_map(batch, role, texels);
    return true;
}

void rz_sample_or_white(const rz_shading_batch *batch, rz_map_role role, vec4 texels[BATCH_VECTORS])
{
    if (!sample_if_there(batch, role, texels))
        for (int v = 0; v < batch->count; v++)
            texels[v] = (vec4){splat(1), splat(1), splat(1), splat(1)};
}

INLINED void tint(rz_fragments *f, vec4 color)
{
    f->base = multiply(f->base, xyz(color));
    f->alpha *= color.w;
}

void rz_find_base_color(rz_shading_batch *batch)
{
    const rz_material *material = batch->draw->material;
    if (material->shaders) {
        rz_run_fragment_shader(batch);
        return;
    }
    bool has_colors = batch->draw->needs & RZ_NEEDS_COLOR;
    vec3 color =
        has_colors && material->color_is_default ? grey(splat(1)) : splat3(material->color);
    floats alpha = splat(material->color[3]);
    vec4 texels[BATCH_VECTORS];
    bool has_texture = sample_if_there(batch, RZ_MAP_COLOR, texels);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->base = color;
        f->alpha = alpha;
        if (has_colors)
            tint(f, f->vertex_color);
        if (has_texture)
            tint(f, texels[v]);
    }
    if (sample_if_there(batch, RZ_MAP_OPACITY, texels))
        for (int v = 0; v < batch->count; v++)
            batch->vectors[v].alpha *=
                material->maps[RZ_MAP_OPACITY].texture->opaque ? texels[v].x : texels[v].w;
}

/* A texel holds a direction in the frame of the tangent, the bitangent and the normal. */
vec3 rz_mapped_normal(const rz_fragments *f, const vec4 *texel, float strength)
{
    vec3 along = scale(f->tangent, (2.0f * texel->x - 1.0f) * strength);
    vec3 up = scale(f->bitangent, (2.0f * texel->y - 1.0f) * strength);
    return normalize(add(add(along, up), scale(f->normal, 2.0f * texel->z - 1.0f)));
}

static void find_metallic_roughness(rz_shading_batch *batch)
{
    const rz_material *material = batch->draw->material;
    vec4 texels[BATCH_VECTORS];
    bool has_map = sample_if_there(batch, RZ_MAP_METALLIC_ROUGHNESS, texels);
    for (int v = 0; v < batch->count; v++) {
        batch->vectors[v].metallic =
            clamp(material->metallic * (has_map ? texels[v].z : splat(1)), 0, 1);
        batch->vectors[v].roughness =
            clamp(material->roughness * (has_map ? texels[v].y : splat(1)), SMOOTHEST, 1);
    }
    if (batch->draw->layers && sample_if_there(batch, RZ_MAP_GLOSSINESS, texels))
        for (int v = 0; v < batch->count; v++)
            batch->vectors[v].roughness =
                max(1.0f - (1.0f - material->roughness) * texels[v].w, splat(SMOOTHEST));
}

void rz_find_roughness(rz_shading_batch *batch)
{
    floats alpha2 = splat(2 / (batch->draw->material->shininess + 2));
    if (batch->draw->shading == RZ_SHADING_PBR)
        find_metallic_roughness(batch);
    for (int v = 0; batch->draw->shading == RZ_SHADING_PHONG && v < batch->count; v++)
        batch->vectors[v].roughness = square_root(square_root(alpha2));
}

void rz_apply_maps(rz_shading_batch *batch)
{
    const rz_material *material = batch->draw->material;
    vec4 texels[BATCH_VECTORS];
    for (int v = 0; batch->draw->needs & RZ_NEEDS_TANGENT && v < batch->count; v++)
        batch->vectors[v].unmapped_normal = batch->vectors[v].normal;
    if (batch->draw->layers & RZ_HAS_CLEARCOAT)
        rz_find_clearcoat(batch);
    if (batch->draw->needs & RZ_NEEDS_TANGENT && sample_if_there(batch, RZ_MAP_NORMAL, texels))
        for (int v = 0; v < batch->count; v++)
            batch->vectors[v].normal =
                rz_mapped_normal(&batch->vectors[v], &texels[v], material->normal_scale);
    if (batch->draw->shading == RZ_SHADING_PBR)
        find_metallic_roughness(batch);

    bool occludes = sample_if_there(batch, RZ_MAP_OCCLUSION, texels);
    for (int v = 0; v < batch->count; v++)
        batch->vectors[v].occlusion =
            occludes ? 1.0f + material->occlusion_strength * (texels[v].x - 1.0f) : splat(1);

    vec3 emissive = splat3(material->emissive);
    bool glows = sample_if_there(batch, RZ_MAP_EMISSIVE, texels);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->color = f->emissive = glows ? multiply(emissive, xyz(texels[v])) : emissive;
    }
    if (batch->draw->layers)
        rz_find_layers(batch);
}
