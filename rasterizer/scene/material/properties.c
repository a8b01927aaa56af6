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

#define LENGTHS RZ_BETWEEN(0, RZ_HUGE_FACTOR)
#define INDICES_OF_REFRACTION RZ_BETWEEN(1, 1e6)
#define FILM_THICKNESSES RZ_BETWEEN(0, 1e6)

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
        .is_quiet = true,
        .help = "The colour of a phong highlight.",
    },
    {
        .name = "shininess",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(shininess),
        .in_material = MATERIAL(shininess),
        .range = &RZ_NOT_NEGATIVE,
        .shadings = PHONG,
        .is_quiet = true,
        .help = "The exponent of a phong highlight.",
    },
    {
        .name = "metallic",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(metallic),
        .in_material = MATERIAL(metallic),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .is_quiet = true,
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
        .is_quiet = true,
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
        .is_quiet = true,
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
    {
        .name = "depth_offset",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(depth_offset),
        .in_material = MATERIAL(depth_offset),
        .range = &RZ_FINITE,
        .help = "1 lets a decal or a wireframe win over the surface that it lies on.",
    },
    {
        .name = "clearcoat",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(clearcoat),
        .in_material = MATERIAL(clearcoat),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .help = "The strength of a clear varnish over the surface.",
        .gltf = {.extension = "KHR_materials_clearcoat", .key = "clearcoatFactor"},
    },
    {
        .name = "clearcoat_roughness",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(clearcoat_roughness),
        .in_material = MATERIAL(clearcoat_roughness),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .help = "The roughness of the varnish.",
        .gltf = {.extension = "KHR_materials_clearcoat", .key = "clearcoatRoughnessFactor"},
    },
    {
        .name = "clearcoat_normal_scale",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(clearcoat_normal_scale),
        .in_material = MATERIAL(clearcoat_normal_scale),
        .range = &RZ_BETWEEN(-1e6, 1e6),
        .shadings = PBR,
        .help = "Multiplies the x and y of clearcoat_normal_map.",
        .gltf = {.extension = "KHR_materials_clearcoat",
                 .object = "clearcoatNormalTexture",
                 .key = "scale",
                 .fallback = 1},
    },
    {
        .name = "sheen",
        .kind = RZ_PROPERTY_COLOR,
        .in_desc = DESC(sheen),
        .in_material = MATERIAL(sheen),
        .channels = "rgb",
        .shadings = PBR,
        .help = "The colour of the glow of cloth at grazing angles.",
        .gltf = {.extension = "KHR_materials_sheen", .key = "sheenColorFactor"},
    },
    {
        .name = "sheen_roughness",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(sheen_roughness),
        .in_material = MATERIAL(sheen_roughness),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .help = "How far the sheen spreads from the rim.",
        .gltf = {.extension = "KHR_materials_sheen", .key = "sheenRoughnessFactor"},
    },
    {
        .name = "transmission",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(transmission),
        .in_material = MATERIAL(transmission),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .help = "The share of light that passes through, as in glass.",
        .gltf = {.extension = "KHR_materials_transmission", .key = "transmissionFactor"},
    },
    {
        .name = "ior",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(ior),
        .in_material = MATERIAL(ior),
        .range = &INDICES_OF_REFRACTION,
        .allows_zero = true,
        .shadings = PBR,
        .help = "The index of refraction; 0 stands for infinity.",
        .gltf = {.extension = "KHR_materials_ior", .key = "ior", .fallback = 1.5},
    },
    {
        .name = "thickness",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(thickness),
        .in_material = MATERIAL(thickness),
        .range = &LENGTHS,
        .shadings = PBR,
        .help = "Of the volume under the surface, in the mesh's units; 0 is a thin wall.",
        .gltf = {.extension = "KHR_materials_volume", .key = "thicknessFactor"},
    },
    {
        .name = "attenuation_color",
        .kind = RZ_PROPERTY_COLOR,
        .in_desc = DESC(attenuation_color),
        .in_material = MATERIAL(attenuation_color),
        .channels = "rgb",
        .shadings = PBR,
        .help = "What white light becomes after attenuation_distance in the volume.",
        .gltf = {.extension = "KHR_materials_volume", .key = "attenuationColor", .fallback = 1},
    },
    {
        .name = "attenuation_distance",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(attenuation_distance),
        .in_material = MATERIAL(attenuation_distance),
        .range = &LENGTHS,
        .shadings = PBR,
        .help = "In world units; 0 stands for infinity.",
        .gltf = {.extension = "KHR_materials_volume", .key = "attenuationDistance"},
    },
    {
        .name = "iridescence",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(iridescence),
        .in_material = MATERIAL(iridescence),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .help = "The strength of a thin film's colours, as on a soap bubble.",
        .gltf = {.extension = "KHR_materials_iridescence", .key = "iridescenceFactor"},
    },
    {
        .name = "iridescence_ior",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(iridescence_ior),
        .in_material = MATERIAL(iridescence_ior),
        .range = &INDICES_OF_REFRACTION,
        .shadings = PBR,
        .help = "The film's index of refraction.",
        .gltf = {.extension = "KHR_materials_iridescence",
                 .key = "iridescenceIor",
                 .fallback = 1.3},
    },
    {
        .name = "iridescence_thickness_min",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(iridescence_thickness_min),
        .in_material = MATERIAL(iridescence_thickness_min),
        .range = &FILM_THICKNESSES,
        .shadings = PBR,
        .help = "The film's thickness where its map is 0, in nanometres.",
        .gltf = {.extension = "KHR_materials_iridescence",
                 .key = "iridescenceThicknessMinimum",
                 .fallback = 100},
    },
    {
        .name = "iridescence_thickness_max",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(iridescence_thickness_max),
        .in_material = MATERIAL(iridescence_thickness_max),
        .range = &FILM_THICKNESSES,
        .shadings = PBR,
        .help = "The film's thickness where its map is 1, or without one.",
        .gltf = {.extension = "KHR_materials_iridescence",
                 .key = "iridescenceThicknessMaximum",
                 .fallback = 400},
    },
    {
        .name = "anisotropy",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(anisotropy),
        .in_material = MATERIAL(anisotropy),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .help = "Stretches highlights along the tangent, as on brushed metal.",
        .gltf = {.extension = "KHR_materials_anisotropy", .key = "anisotropyStrength"},
    },
    {
        .name = "anisotropy_rotation",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(anisotropy_rotation),
        .in_material = MATERIAL(anisotropy_rotation),
        .range = &RZ_BETWEEN(-1e6, 1e6),
        .shadings = PBR,
        .help = "Degrees, counter-clockwise from the tangent.",
        .gltf = {.extension = "KHR_materials_anisotropy",
                 .key = "anisotropyRotation",
                 .in_radians = true},
    },
    {
        .name = "specular_strength",
        .kind = RZ_PROPERTY_NUMBER,
        .in_desc = DESC(specular_strength),
        .in_material = MATERIAL(specular_strength),
        .range = &RZ_FRACTION,
        .shadings = PBR,
        .help = "Multiplies a dielectric's reflection.",
        .gltf = {.extension = "KHR_materials_specular", .key = "specularFactor", .fallback = 1},
    },
    {
        .name = "specular_color",
        .kind = RZ_PROPERTY_COLOR,
        .in_desc = DESC(specular_color),
        .in_material = MATERIAL(specular_color),
        .channels = "rgb",
        .shadings = PBR,
        .help = "Tints a dielectric's reflection, seen head on.",
        .gltf = {.extension = "KHR_materials_specular",
                 .key = "specularColorFactor",
                 .fallback = 1,
                 .clamp = &RZ_BETWEEN(0, 1e6)},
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
            .key = "roughness_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(roughness_map),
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
            .is_quiet = true,
            .help = "An image file, in tangent space.",
            .gltf = {.key = "normalTexture"},
        },
    [RZ_MAP_OCCLUSION] =
        {
            .name = "occlusion",
            .key = "occlusion_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(occlusion_map),
            .channels = "r",
            .shadings = LIT,
            .help = "Darkens ambient and environment light.",
            .gltf = {.key = "occlusionTexture"},
        },
    [RZ_MAP_EMISSIVE] =
        {
            .name = "emissive",
            .key = "emissive_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(emissive_map),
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
    [RZ_MAP_CLEARCOAT] =
        {
            .name = "clearcoat",
            .key = "clearcoat_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(clearcoat_map),
            .channels = "r",
            .shadings = PBR,
            .help = "Multiplies clearcoat by red.",
            .gltf = {.extension = "KHR_materials_clearcoat", .key = "clearcoatTexture"},
        },
    [RZ_MAP_CLEARCOAT_ROUGHNESS] =
        {
            .name = "clearcoat-roughness",
            .key = "clearcoat_roughness_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(clearcoat_roughness_map),
            .channels = "g",
            .shadings = PBR,
            .help = "Multiplies clearcoat_roughness by green.",
            .gltf = {.extension = "KHR_materials_clearcoat", .key = "clearcoatRoughnessTexture"},
        },
    [RZ_MAP_CLEARCOAT_NORMAL] =
        {
            .name = "clearcoat-normal",
            .key = "clearcoat_normal_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(clearcoat_normal_map),
            .channels = "rgb",
            .shadings = PBR,
            .help = "The normal map of the varnish, in tangent space.",
            .gltf = {.extension = "KHR_materials_clearcoat", .key = "clearcoatNormalTexture"},
        },
    [RZ_MAP_SHEEN] =
        {
            .name = "sheen",
            .key = "sheen_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(sheen_map),
            .channels = "rgb",
            .is_color = true,
            .shadings = PBR,
            .help = "Multiplies sheen.",
            .gltf = {.extension = "KHR_materials_sheen", .key = "sheenColorTexture"},
        },
    [RZ_MAP_SHEEN_ROUGHNESS] =
        {
            .name = "sheen-roughness",
            .key = "sheen_roughness_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(sheen_roughness_map),
            .channels = "a",
            .is_color = true,
            .shadings = PBR,
            .help = "Multiplies sheen_roughness by alpha.",
            .gltf = {.extension = "KHR_materials_sheen", .key = "sheenRoughnessTexture"},
        },
    [RZ_MAP_TRANSMISSION] =
        {
            .name = "transmission",
            .key = "transmission_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(transmission_map),
            .channels = "r",
            .shadings = PBR,
            .help = "Multiplies transmission by red.",
            .gltf = {.extension = "KHR_materials_transmission", .key = "transmissionTexture"},
        },
    [RZ_MAP_THICKNESS] =
        {
            .name = "thickness",
            .key = "thickness_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(thickness_map),
            .channels = "g",
            .shadings = PBR,
            .help = "Multiplies thickness by green.",
            .gltf = {.extension = "KHR_materials_volume", .key = "thicknessTexture"},
        },
    [RZ_MAP_IRIDESCENCE] =
        {
            .name = "iridescence",
            .key = "iridescence_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(iridescence_map),
            .channels = "r",
            .shadings = PBR,
            .help = "Multiplies iridescence by red.",
            .gltf = {.extension = "KHR_materials_iridescence", .key = "iridescenceTexture"},
        },
    [RZ_MAP_IRIDESCENCE_THICKNESS] =
        {
            .name = "iridescence-thickness",
            .key = "iridescence_thickness_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(iridescence_thickness_map),
            .channels = "g",
            .shadings = PBR,
            .help = "Green runs from the film's least thickness to its greatest.",
            .gltf = {.extension = "KHR_materials_iridescence",
                     .key = "iridescenceThicknessTexture"},
        },
    [RZ_MAP_ANISOTROPY] =
        {
            .name = "anisotropy",
            .key = "anisotropy_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(anisotropy_map),
            .channels = "rgb",
            .shadings = PBR,
            .help = "Red and green are a direction; blue multiplies anisotropy.",
            .gltf = {.extension = "KHR_materials_anisotropy", .key = "anisotropyTexture"},
        },
    [RZ_MAP_SPECULAR_STRENGTH] =
        {
            .name = "specular-strength",
            .key = "specular_strength_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(specular_strength_map),
            .channels = "a",
            .is_color = true,
            .shadings = PBR,
            .help = "Multiplies specular_strength by alpha.",
            .gltf = {.extension = "KHR_materials_specular", .key = "specularTexture"},
        },
    [RZ_MAP_SPECULAR_COLOR] =
        {
            .name = "specular-color",
            .key = "specular_color_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(specular_color_map),
            .channels = "rgb",
            .is_color = true,
            .shadings = PBR,
            .help = "Multiplies specular_color.",
            .gltf = {.extension = "KHR_materials_specular", .key = "specularColorTexture"},
        },
    [RZ_MAP_GLOSSINESS] =
        {
            .name = "glossiness",
            .key = "glossiness_map",
            .kind = RZ_PROPERTY_MAP,
            .in_desc = DESC(glossiness_map),
            .channels = "a",
            .is_color = true,
            .shadings = PBR,
            .help = "Multiplies glossiness, which is 1 - roughness, by alpha.",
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
