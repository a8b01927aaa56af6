/* Adding textures and materials. */
#include "scene/builder/builder.h"

typedef struct kept_texture {
    const rz_texture *texture;
    bool normal_map;
} kept_texture;

static bool add_texture(rz_builder *builder, const void *argument)
{
    rz_texture_desc desc = *(const rz_texture_desc *)argument;
    rz_scene *scene = builder->scene;
    if (!desc.rgba)
        return rz_refuse(builder, "rgba is NULL");
    if (!rz_check_size(builder, desc.width, desc.height) ||
        !rz_builder_keep_name(builder, &desc.name))
        return false;
    rz_texture *texture = rz_texture_new(desc.rgba, desc.width, desc.height,
                                         scene->image.srgb && !desc.normal_map, &scene->arena);
    if (!texture)
        return rz_fail_memory(&builder->error);
    texture->name = desc.name;
    kept_texture kept = {texture, desc.normal_map};
    return rz_id_list_append(builder, &builder->textures,
                             rz_arena_copy(&scene->arena, &kept, 1, sizeof kept));
}

uint32_t rz_builder_add_texture(rz_builder *builder, const rz_texture_desc *desc)
{
    if (!builder)
        return 0;
    rz_addition addition = {"texture", "rz_texture_desc", sizeof *desc, builder->textures.count,
                            add_texture};
    return rz_builder_add(builder, &addition, desc);
}

static bool find_texture(rz_builder *builder, uint32_t id, bool normal_map,
                         const rz_texture **texture)
{
    const char *field = normal_map ? "normal_map" : "texture";
    if (id == RZ_TEXTURE_CHECKER && !normal_map) {
        if (!builder->checker)
            builder->checker =
                rz_texture_checker(builder->scene->image.srgb, &builder->scene->arena);
        *texture = builder->checker;
        return *texture || rz_fail_memory(&builder->error);
    }
    if (!rz_check_id(builder, field, id, builder->textures.count))
        return false;
    const kept_texture *kept = rz_id_list_item(&builder->textures, id);
    *texture = kept ? kept->texture : NULL;
    return !kept || kept->normal_map == normal_map ||
           rz_refuse(builder, "%s is %u, which must then be added with normal_map = %s", field, id,
                     normal_map ? "true" : "false");
}

static bool check_material(rz_builder *builder, const rz_material_desc *desc)
{
    rz_color color = desc->color.r == RZ_AUTO ? (rz_color){.a = desc->color.a} : desc->color;
    return rz_check_choice(builder, "shading", desc->shading, RZ_SHADING_PBR) &&
           rz_check_color(builder, "color", color) &&
           rz_check_color(builder, "specular", desc->specular) &&
           rz_check_color(builder, "emissive", desc->emissive) &&
           rz_check_number(builder, "shininess", desc->shininess, RZ_NOT_NEGATIVE) &&
           rz_check_number(builder, "metallic", desc->metallic, RZ_FRACTION) &&
           rz_check_number(builder, "roughness", desc->roughness, RZ_FRACTION) &&
           rz_check_choice(builder, "filter", desc->filter, RZ_FILTER_NEAREST) &&
           rz_check_choice(builder, "wrap", desc->wrap, RZ_WRAP_MIRROR) &&
           rz_check_number(builder, "opacity", desc->opacity, RZ_FRACTION) &&
           rz_check_number(builder, "cutoff", desc->cutoff, RZ_FRACTION) &&
           rz_check_choice(builder, "alpha", desc->alpha, RZ_ALPHA_AUTO) &&
           rz_check_choice(builder, "cull", desc->cull, RZ_CULL_FRONT) &&
           rz_check_number(builder, "line_width", desc->line_width, RZ_LINE_WIDTHS) &&
           rz_check_number(builder, "point_size", desc->point_size, RZ_LINE_WIDTHS);
}

static bool add_material(rz_builder *builder, const void *argument)
{
    const rz_material_desc *desc = argument;
    const rz_texture *texture, *normal_map;
    if (!check_material(builder, desc) || !find_texture(builder, desc->texture, false, &texture) ||
        !find_texture(builder, desc->normal_map, true, &normal_map))
        return false;
    rz_material material = rz_material_from(desc, texture, normal_map, builder->scene->image.srgb);
    return rz_builder_keep_name(builder, &material.name) &&
           rz_id_list_append(builder, &builder->materials,
                             rz_arena_copy(&builder->scene->arena, &material, 1, sizeof material));
}

uint32_t rz_builder_add_material(rz_builder *builder, const rz_material_desc *desc)
{
    if (!builder)
        return 0;
    rz_addition addition = {"material", "rz_material_desc", sizeof *desc, builder->materials.count,
                            add_material};
    return rz_builder_add(builder, &addition, desc);
}
