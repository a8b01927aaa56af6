#include "scene/material/material.h"

#include <assert.h>

#include "math/elementary.h"

void rz_store_color(rz_color color, bool srgb, float *stored, int channels)
{
    const double typed[4] = {color.r, color.g, color.b, color.a};
    for (int i = 0; i < channels; i++)
        stored[i] = (float)(srgb && i < 3 ? rz_srgb_to_linear(typed[i]) : typed[i]);
}

rz_map rz_map_from(const rz_texture *texture, rz_filtering filter, rz_wrap wrap)
{
    rz_sampler sampler = {
        .magnify_nearest = filter == RZ_FILTER_NEAREST,
        .minify_nearest = filter == RZ_FILTER_NEAREST,
        .mipmaps = filter == RZ_FILTER_TRILINEAR ? RZ_MIPMAPS_LINEAR : RZ_MIPMAPS_NONE,
        .wrap_u = wrap,
        .wrap_v = wrap,
    };
    return (rz_map){.texture = texture, .sampler = sampler};
}

static void store_value(const rz_material_desc *desc, const rz_material_property *property,
                        bool srgb, rz_material *material)
{
    void *stored = rz_material_field(material, property);
    if (!property->in_desc) {
        assert(property->kind == RZ_PROPERTY_NUMBER);
        *(float *)stored = (float)property->gltf.fallback;
        return;
    }
    const void *given = rz_desc_field(desc, property);
    if (property->kind == RZ_PROPERTY_NUMBER)
        *(float *)stored = (float)*(const double *)given;
    else if (property->kind == RZ_PROPERTY_COLOR)
        rz_store_color(*(const rz_color *)given, srgb, stored, (int)strlen(property->channels));
    else
        memcpy(stored, given, property->kind == RZ_PROPERTY_FLAG ? sizeof(bool) : sizeof(int));
}

/* Settles the defaults that depend on other properties. */
static rz_material_desc resolve_auto(rz_material_desc desc, bool has_texture)
{
    if (desc.color.r == RZ_AUTO)
        desc.color.r = desc.color.g = desc.color.b = has_texture ? 1 : 0.8;
    if (desc.alpha == RZ_ALPHA_AUTO)
        desc.alpha = desc.opacity < 1 ? RZ_ALPHA_BLEND : RZ_ALPHA_OPAQUE;
    return desc;
}

rz_material rz_material_from(const rz_material_desc *desc,
                             const rz_texture *const textures[RZ_MAP_ROLES], bool srgb)
{
    rz_material material = {.name = desc->name, .color_is_default = desc->color.r == RZ_AUTO};
    rz_material_desc resolved = resolve_auto(*desc, textures[RZ_MAP_COLOR] != NULL);
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++)
        if (property->in_material)
            store_value(&resolved, property, srgb, &material);
    material.color[3] *= (float)desc->opacity;
    for (int role = 0; role < RZ_MAP_ROLES; role++)
        material.maps[role] = rz_map_from(textures[role], desc->filter, desc->wrap);
    return material;
}

rz_material rz_material_default(bool srgb)
{
    const rz_texture *const none[RZ_MAP_ROLES] = {0};
    rz_material_desc defaults = rz_material_defaults();
    return rz_material_from(&defaults, none, srgb);
}

void *rz_desc_field(const rz_material_desc *desc, const rz_material_property *property)
{
    assert(property->in_desc);
    return (char *)desc + property->in_desc;
}

void *rz_material_field(const rz_material *material, const rz_material_property *property)
{
    assert(property->in_material);
    return (char *)material + property->in_material;
}

bool rz_material_value(const rz_material *material, const rz_material_property *property,
                       rz_property_value *value)
{
    *value = (rz_property_value){0};
    if (!rz_property_applies(property, material->shading))
        return false;
    if (property->kind == RZ_PROPERTY_MAP) {
        value->map = &material->maps[rz_property_role(property)];
        return value->map->texture != NULL;
    }
    if (!property->in_material)
        return false;
    const void *field = rz_material_field(material, property);
    if (property->kind == RZ_PROPERTY_CHOICE)
        value->word = property->choices[*(const int *)field];
    else if (property->kind == RZ_PROPERTY_FLAG)
        value->word = *(const bool *)field ? "true" : "false";
    else
        value->count = property->kind == RZ_PROPERTY_COLOR ? (int)strlen(property->channels) : 1;
    for (int i = 0; i < value->count; i++)
        value->numbers[i] = ((const float *)field)[i];
    return true;
}
