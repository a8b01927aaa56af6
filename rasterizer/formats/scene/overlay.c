/* Laying the keys of an `override` over one of a model's materials. */
#include <string.h>

#include "formats/scene/sections.h"
#include "scene/shaders/link.h"

static void copy_property(const rz_material_property *property, const rz_material *from,
                          rz_material *to)
{
    if (property->kind == RZ_PROPERTY_MAP) {
        to->maps[rz_property_role(property)] = from->maps[rz_property_role(property)];
        return;
    }
    if (!property->in_material)
        return;
    size_t size = property->kind == RZ_PROPERTY_COLOR    ? 3 * sizeof(float)
                  : property->kind == RZ_PROPERTY_NUMBER ? sizeof(float)
                  : property->kind == RZ_PROPERTY_FLAG   ? sizeof(bool)
                                                         : sizeof(int);
    memcpy(rz_material_field(to, property), rz_material_field(from, property), size);
}

/* A colour without alpha keeps the material's opacity. */
static void lay_color(const rz_overlay *overlay, rz_material *material)
{
    const rz_material *given = &overlay->material;
    if (rz_get(overlay->keys, "color"))
        material->color_is_default = false;
    else if (material->color_is_default && rz_get(overlay->keys, "texture"))
        memcpy(material->color, given->color, 3 * sizeof(float));
    if (rz_get(overlay->keys, "opacity") || given->color[3] < 1)
        material->color[3] = given->color[3];
    if (given->alpha == RZ_ALPHA_BLEND)
        material->alpha = RZ_ALPHA_BLEND;
    if (rz_get(overlay->keys, "emissive_map"))
        memcpy(material->emissive, given->emissive, sizeof given->emissive);
}

static void lay_sampler(const rz_overlay *overlay, rz_sampler *sampler)
{
    const rz_sampler *given = &overlay->material.maps[RZ_MAP_COLOR].sampler;
    if (rz_get(overlay->keys, "filter")) {
        sampler->magnify_nearest = given->magnify_nearest;
        sampler->minify_nearest = given->minify_nearest;
        sampler->mipmaps = given->mipmaps;
    }
    if (rz_get(overlay->keys, "wrap"))
        sampler->wrap_u = sampler->wrap_v = given->wrap_u;
}

void rz_apply_overlay(const rz_overlay *overlay, rz_material *material)
{
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++)
        if (rz_property_key(property) && rz_get(overlay->keys, rz_property_key(property)))
            copy_property(property, &overlay->material, material);
    lay_color(overlay, material);
    rz_use_shaders(material, overlay->material.shaders);
    for (int role = 0; role < RZ_MAP_ROLES; role++)
        lay_sampler(overlay, &material->maps[role].sampler);
}
