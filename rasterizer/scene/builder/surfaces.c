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
    rz_texture_source source = {desc.rgba, desc.width, desc.height, 8,
                                .srgb = scene->image.srgb && !desc.normal_map};
    rz_texture *texture = rz_texture_new(&source, &scene->arena);
    if (!texture)
        return rz_fail_memory_for(&builder->error, "a texture; try a smaller one");
    texture->name = desc.name;
    kept_texture kept = {texture, desc.normal_map};
    return rz_id_list_append(builder, &builder->textures,
                             rz_arena_copy(&scene->arena, &kept, 1, sizeof kept));
}

uint32_t rz_builder_add_texture(rz_builder *builder, const rz_texture_desc *desc)
{
    if (!builder)
        return 0;
    rz_texture_desc defaults = rz_texture_defaults();
    rz_addition addition = {"texture",   "rz_texture_desc", sizeof *desc, builder->textures.count,
                            add_texture, &defaults};
    return rz_builder_add(builder, &addition, desc);
}

bool rz_builder_find_texture(rz_builder *builder, const char *field, uint32_t id,
                             const rz_texture **texture)
{
    if (id == RZ_TEXTURE_CHECKER) {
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
    return true;
}

static bool find_texture(rz_builder *builder, const rz_material_desc *desc,
                         const rz_material_property *map, const rz_texture **texture)
{
    const char *field = rz_property_key(map);
    uint32_t id = *(const uint32_t *)rz_desc_field(desc, map);
    bool normal_map = !map->is_color;
    if ((normal_map && !rz_check_id(builder, field, id, builder->textures.count)) ||
        !rz_builder_find_texture(builder, field, id, texture))
        return false;
    const kept_texture *kept =
        rz_id_list_item(&builder->textures, id == RZ_TEXTURE_CHECKER ? 0 : id);
    bool reads_only_alpha = strcmp(map->channels, "a") == 0;
    return !kept || kept->normal_map == normal_map || reads_only_alpha ||
           rz_refuse(builder, "%s is %u, which must then be added with normal_map = %s", field, id,
                     normal_map ? "true" : "false");
}

static unsigned last_choice(const rz_material_property *property)
{
    unsigned count = 0;
    while (property->choices[count])
        count++;
    return property->has_auto ? count : count - 1;
}

/* For a map, also finds its texture. */
static bool check_property(rz_builder *builder, const rz_material_desc *desc,
                           const rz_material_property *property,
                           const rz_texture *textures[RZ_MAP_ROLES])
{
    const char *key = rz_property_key(property);
    const void *field = rz_desc_field(desc, property);
    switch (property->kind) {
    case RZ_PROPERTY_NUMBER: {
        double number = *(const double *)field;
        return (property->allows_zero && number == 0) ||
               rz_check_number(builder, key, number, *property->range);
    }
    case RZ_PROPERTY_COLOR: {
        rz_color color = *(const rz_color *)field;
        bool is_auto = property->has_auto && color.r == RZ_AUTO;
        return rz_check_color(builder, key, is_auto ? (rz_color){.a = color.a} : color);
    }
    case RZ_PROPERTY_CHOICE:
        return rz_check_choice(builder, key, *(const unsigned *)field, last_choice(property));
    case RZ_PROPERTY_MAP:
        return find_texture(builder, desc, property, &textures[rz_property_role(property)]);
    case RZ_PROPERTY_FLAG:
    case RZ_PROPERTY_SHADER:
    case RZ_PROPERTY_BINDINGS:
        break;
    }
    return true;
}

static bool add_material(rz_builder *builder, const void *argument)
{
    const rz_material_desc *desc = argument;
    const rz_texture *textures[RZ_MAP_ROLES] = {0};
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++)
        if (property->in_desc && !check_property(builder, desc, property, textures))
            return false;
    rz_material material = rz_material_from(desc, textures, builder->scene->image.srgb);
    return rz_builder_link_shaders(builder, desc, &material) &&
           rz_builder_keep_name(builder, &material.name) &&
           rz_id_list_append(builder, &builder->materials,
                             rz_arena_copy(&builder->scene->arena, &material, 1, sizeof material));
}

uint32_t rz_builder_add_material(rz_builder *builder, const rz_material_desc *desc)
{
    if (!builder)
        return 0;
    rz_material_desc defaults = rz_material_defaults();
    rz_addition addition = {"material",   "rz_material_desc",
                            sizeof *desc, builder->materials.count,
                            add_material, &defaults};
    return rz_builder_add(builder, &addition, desc);
}
