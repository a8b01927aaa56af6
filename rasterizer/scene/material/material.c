#include "scene/material/material.h"

#include <assert.h>

#include "base/memory.h"
#include "math/elementary.h"

const rz_map_role_info rz_map_roles[] = {
    [RZ_MAP_COLOR] = {"color", .is_color = true},
    [RZ_MAP_METALLIC_ROUGHNESS] = {"metallic-roughness", .is_color = false},
    [RZ_MAP_NORMAL] = {"normal", .is_color = false},
    [RZ_MAP_OCCLUSION] = {"occlusion", .is_color = false},
    [RZ_MAP_EMISSIVE] = {"emissive", .is_color = true},
    [RZ_MAP_OPACITY] = {"opacity", .is_color = false},
};
static_assert(RZ_COUNT(rz_map_roles) == RZ_MAP_ROLES, "a row for each role");

const char *const rz_shading_names[] = {"phong", "unlit", "lambert", "pbr", NULL};
const char *const rz_alpha_names[] = {"opaque", "mask", "blend", NULL};
static_assert(RZ_COUNT(rz_shading_names) == RZ_SHADING_PBR + 2, "a name for each");
static_assert(RZ_COUNT(rz_alpha_names) == RZ_ALPHA_BLEND + 2, "a name for each");

void rz_store_color(rz_color color, bool srgb, float *stored, int channels)
{
    const double typed[4] = {color.r, color.g, color.b, color.a};
    for (int i = 0; i < channels; i++)
        stored[i] = (float)(srgb && i < 3 ? rz_srgb_to_linear(typed[i]) : typed[i]);
}

static rz_map map_from(const rz_material_desc *desc, const rz_texture *texture)
{
    rz_sampler sampler = {
        .magnify_nearest = desc->filter == RZ_FILTER_NEAREST,
        .minify_nearest = desc->filter == RZ_FILTER_NEAREST,
        .mipmaps = desc->filter == RZ_FILTER_TRILINEAR ? RZ_MIPMAPS_LINEAR : RZ_MIPMAPS_NONE,
        .wrap_u = desc->wrap,
        .wrap_v = desc->wrap,
    };
    return (rz_map){.texture = texture, .sampler = sampler};
}

rz_material rz_material_from(const rz_material_desc *desc, const rz_texture *texture,
                             const rz_texture *normal_map, bool srgb)
{
    rz_material material = {
        .name = desc->name,
        .shading = desc->shading,
        .color_is_default = desc->color.r == RZ_AUTO,
        .shininess = (float)desc->shininess,
        .metallic = (float)desc->metallic,
        .roughness = (float)desc->roughness,
        .normal_scale = 1,
        .occlusion_strength = 1,
        .maps[RZ_MAP_COLOR] = map_from(desc, texture),
        .maps[RZ_MAP_NORMAL] = map_from(desc, normal_map),
        .alpha = desc->alpha,
        .cutoff = (float)desc->cutoff,
        .cull = desc->cull,
        .wireframe = desc->wireframe,
        .line_width = (float)desc->line_width,
        .point_size = (float)desc->point_size,
    };
    rz_color color = desc->color;
    if (material.color_is_default)
        color.r = color.g = color.b = texture ? 1 : 0.8;
    rz_store_color(color, srgb, material.color, 4);
    rz_store_color(desc->specular, srgb, material.specular, 3);
    rz_store_color(desc->emissive, srgb, material.emissive, 3);
    material.color[3] *= (float)desc->opacity;
    if (desc->alpha == RZ_ALPHA_AUTO)
        material.alpha = desc->opacity < 1 ? RZ_ALPHA_BLEND : RZ_ALPHA_OPAQUE;
    return material;
}

rz_material rz_material_default(bool srgb)
{
    rz_material_desc defaults = rz_material_defaults();
    return rz_material_from(&defaults, NULL, NULL, srgb);
}
