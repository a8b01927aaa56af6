#include "scene/material/properties.h"

#include <assert.h>
#include <stddef.h>

#include "base/memory.h"
#include "scene/material/material.h"

const char *const rz_shading_names[] = {"phong", "unlit", "lambert", "pbr", NULL};
const char *const rz_alpha_names[] = {"opaque", "mask", "blend", NULL};
static const char *const filter_names[] = {"trilinear", "bilinear", "nearest", NULL};
static const char *const wrap_names[] = {"repeat", "clamp", "mirror", NULL};
static const char *const cull_names[] = {"none", "back", "front", NULL};

static_assert(RZ_COUNT(rz_shading_names) == RZ_SHADING_PBR + 2, "a name for each");
static_assert(RZ_COUNT(rz_alpha_names) == RZ_ALPHA_AUTO + 1, "a name for each but auto");
static_assert(RZ_COUNT(filter_names) == RZ_FILTER_NEAREST + 2, "a name for each");
static_assert(RZ_COUNT(wrap_names) == RZ_WRAP_MIRROR + 2, "a name for each");
static_assert(RZ_COUNT(cull_names) == RZ_CULL_FRONT + 2, "a name for each");
static_assert(sizeof(rz_shading) == sizeof(int), "choices are read and written as ints");

#define DESC(field) offsetof(rz_material_desc, field)
#define MATERIAL(field) offsetof(rz_material, field)
static_assert(DESC(struct_size) == 0 && MATERIAL(name) == 0, "an offset of 0 can mean none");

enum {
    PHONG = 1 << RZ_SHADING_PHONG,
    PBR = 1 << RZ_SHADING_PBR,
    LIT = PHONG | PBR | 1 << RZ_SHADING_LAMBERT,
};

/* Everything but the maps. Keys are listed and checked in this order. */
static const rz_material_property values[] = {
    {
        .name = "shading",
        .kind = RZ_PROPERTY_CHOICE,
        .in_desc = DESC(shading),
        .in_material = MATERIAL(shading),
        .choices = rz_shading_names,
        .help = "phong is Blinn's; pbr is glTF's metallic-roughness.",
    },
    {
        .name = "color",
        .kind = RZ_PROPERTY_COLOR,
        .in_desc = DESC(color),
        .in_material = MATERIAL(color),
        .channels = "rgba",
        .has_auto = true,
        .help = "Multiplies vertex colours and the texture: 1 with those, otherwise 0.8.",
        .gltf = {.object = "pbrMetallicRoughness", .key = "baseColorFactor", .fallback = 1},
    },
    {
        .name = "specular",
        .kind = RZ_PROPERTY_COLOR,
        .in_desc = DESC(specular),
        .in_material = MATERIAL(specular),
        .channels = "rgb",
        .shadings = PHONG,
        .help = "The colour of a phong highlight.",
    },
    {
        .name = "shininess",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(shininess),
        .in_material = MATERIAL(shininess),
        .range = &RZ_NOT_NEGATIVE,
        .shadings = PHONG,
        .help = "The exponent of a phong highlight.",
    },
    {
        .name = "metallic",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(metallic),
        .in_material = MATERIAL(metallic),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .help = "For pbr: 0 is a dielectric, and 1 a metal.",
        .gltf = {.object = "pbrMetallicRoughness", .key = "metallicFactor", .fallback = 1},
    },
    {
        .name = "roughness",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(roughness),
        .in_material = MATERIAL(roughness),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .help = "For pbr: 0 is polished, and 1 matte.",
        .gltf = {.object = "pbrMetallicRoughness", .key = "roughnessFactor", .fallback = 1},
    },
    {
        .name = "emissive",
        .kind = RZ_PROPERTY_COLOR,
        .in_desc = DESC(emissive),
        .in_material = MATERIAL(emissive),
        .channels = "rgb",
        .shadings = LIT,
        .help = "Light that the surface gives off.",
        .gltf = {.key = "emissiveFactor", .clamp = &RZ_BETWEEN(0, RZ_HUGE_FACTOR)},
    },
    {
        .name = "normal_scale",
        .kind = RZ_PROPERTY_NUMBER,
        .in_material = MATERIAL(normal_scale),
        .range = &RZ_BETWEEN(-1e6, 1e6),
        .shadings = LIT,
        .help = "Multiplies the x and y of the normal map.",
        .gltf = {.object = "normalTexture", .key = "scale", .fallback = 1},
    },
    {
        .name = "occlusion_strength",
        .kind = RZ_PROPERTY_NUMBER,
        .in_material = MATERIAL(occlusion_strength),
        .range = &RZ_FRACTION,
        .shadings = LIT,
        .help = "How much of the occlusion map applies.",
        .gltf = {.object = "occlusionTexture", .key = "strength", .fallback = 1},
    },
    {
        .name = "filter",
        .kind = RZ_PROPERTY_CHOICE,
        .in_desc = DESC(filter),
        .choices = filter_names,
        .help = "How textures are sampled.",
    },
    {
        .name = "wrap",
        .kind = RZ_PROPERTY_CHOICE,
        .in_desc = DESC(wrap),
        .choices = wrap_names,
        .help = "What lies past a texture's edge.",
    },
    {
        .name = "opacity",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(opacity),
        .range = &RZ_FRACTION,
        .help = "Multiplies the alpha of the colour and the texture.",
    },
    {
        .name = "alpha",
        .kind = RZ_PROPERTY_CHOICE,
        .in_desc = DESC(alpha),
        .in_material = MATERIAL(alpha),
        .choices = rz_alpha_names,
        .has_auto = true,
        .help = "By default blend if opacity is below 1, otherwise opaque.",
    },
    {
        .name = "cutoff",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(cutoff),
        .in_material = MATERIAL(cutoff),
        .range = &RZ_FRACTION,
        .help = "Under alpha: mask, less alpha than this is dropped.",
        .gltf = {.key = "alphaCutoff", .fallback = 0.5, .clamp = &RZ_BETWEEN(0, 2)},
    },
    {
        .name = "cull",
        .kind = RZ_PROPERTY_CHOICE,
        .in_desc = DESC(cull),
        .in_material = MATERIAL(cull),
        .choices = cull_names,
        .help = "Which faces are not drawn.",
    },
    {
        .name = "wireframe",
        .kind = RZ_PROPERTY_FLAG,
        .in_desc = DESC(wireframe),
        .in_material = MATERIAL(wireframe),
        .help = "Draws only the triangles' edges.",
    },
    {
        .name = "line_width",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(line_width),
        .in_material = MATERIAL(line_width),
        .range = &RZ_LINE_WIDTHS,
        .help = "In pixels.",
    },
    {
        .name = "point_size",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(point_size),
        .in_material = MATERIAL(point_size),
        .range = &RZ_LINE_WIDTHS,
        .help = "In pixels.",
    },
};

/* A mesh has two sets of texture coordinates, and a model's maps claim them in this order. */
const rz_map_role_info rz_map_roles[] = {
    [RZ_MAP_COLOR] =
        {
            .name = "color",
            .key = "texture",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(texture),
            .channels = "rgba",
            .is_color = true,
            .help = "An image file, or the built-in checker.",
            .gltf = {.object = "pbrMetallicRoughness", .key = "baseColorTexture"},
        },
    [RZ_MAP_METALLIC_ROUGHNESS] =
        {
            .name = "metallic-roughness",
            .kind = RZ_PROPERTY_MAP,
            .channels = "gb",
            .shadings = PBR,
            .help = "Multiplies roughness by green, and metallic by blue.",
            .gltf = {.object = "pbrMetallicRoughness", .key = "metallicRoughnessTexture"},
        },
    [RZ_MAP_NORMAL] =
        {
            .name = "normal",
            .key = "normal_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(normal_map),
            .channels = "rgb",
            .shadings = LIT,
            .help = "An image file, in tangent space.",
            .gltf = {.key = "normalTexture"},
        },
    [RZ_MAP_OCCLUSION] =
        {
            .name = "occlusion",
            .kind = RZ_PROPERTY_MAP,
            .channels = "r",
            .shadings = LIT,
            .help = "Darkens ambient and environment light.",
            .gltf = {.key = "occlusionTexture"},
        },
    [RZ_MAP_EMISSIVE] =
        {
            .name = "emissive",
            .kind = RZ_PROPERTY_MAP,
            .channels = "rgb",
            .is_color = true,
            .shadings = LIT,
            .help = "Multiplies emissive.",
            .gltf = {.key = "emissiveTexture"},
        },
    [RZ_MAP_OPACITY] =
        {
            .name = "opacity",
            .kind = RZ_PROPERTY_MAP,
            .channels = "a",
            .help = "Multiplies alpha by its own, or by its red if it is opaque.",
        },
};

static_assert(RZ_COUNT(rz_map_roles) == RZ_MAP_ROLES, "a row for each role");
static_assert(RZ_COUNT(values) + RZ_MAP_ROLES <= RZ_MAX_MATERIAL_PROPERTIES, "raise the bound");

const rz_material_property *rz_material_property_at(size_t index)
{
    if (index < RZ_COUNT(values))
        return &values[index];
    size_t role = index - RZ_COUNT(values);
    return role < RZ_MAP_ROLES ? &rz_map_roles[role] : NULL;
}
