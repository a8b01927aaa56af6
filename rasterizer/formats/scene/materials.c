#include <string.h>

#include "base/suggest.h"
#include "formats/scene/sections.h"

static bool read_number(const rz_value *value, const rz_material_property *property, double *number,
                        rz_error *error)
{
    if (value && property->allows_zero && rz_value_number(value, number) && *number == 0)
        return true;
    return rz_read_number(value, *property->range, number, error);
}

static bool read_property(rz_scene_reader *r, const rz_value *material,
                          const rz_material_property *property, rz_material_desc *desc,
                          const rz_texture *textures[RZ_MAP_ROLES])
{
    const rz_value *value = rz_get(material, rz_property_key(property));
    void *field = rz_desc_field(desc, property);
    switch (property->kind) {
    case RZ_PROPERTY_NUMBER:
        return read_number(value, property, field, r->error);
    case RZ_PROPERTY_COLOR:
        return rz_read_typed_color(value, field, r->error);
    case RZ_PROPERTY_CHOICE:
        return rz_read_choice(value, property->choices, field, r->error);
    case RZ_PROPERTY_FLAG:
        return rz_read_bool(value, field, r->error);
    case RZ_PROPERTY_MAP:
        return !value || (textures[rz_property_role(property)] =
                              rz_find_texture(r, value, property->is_color));
    case RZ_PROPERTY_SHADER:
    case RZ_PROPERTY_BINDINGS: /* rz_read_shaders reads them together */
        break;
    }
    return true;
}

static bool note_unused_alpha(rz_scene_reader *r, const rz_value *value,
                              const rz_material_desc *desc)
{
    const rz_value *color = rz_get(value, "color");
    if (!color || desc->color.a == 1 || desc->opacity < 1 || rz_get(value, "alpha"))
        return true;
    char place[sizeof r->error->message / 2];
    return rz_scene_note(r->scene, "%s: this colour's alpha shows only with `alpha: blend`",
                         rz_place_text(color->place, place, sizeof place)) ||
           rz_fail_memory(r->error);
}

static bool note_unused_keys(rz_scene_reader *r, const rz_value *material, rz_shading shading)
{
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++) {
        const char *key = rz_property_key(property);
        if (!key || property->is_quiet || rz_property_applies(property, shading))
            continue;
        const rz_value *value = rz_get(material, key);
        char place[sizeof r->error->message / 2];
        if (value && !rz_scene_note(r->scene, "%s: `%s` has no effect on %s; set `shading: pbr`",
                                    rz_place_text(value->place, place, sizeof place), key,
                                    rz_shading_names[shading]))
            return rz_fail_memory(r->error);
    }
    return true;
}

static bool read_properties(rz_scene_reader *r, const rz_value *value, rz_material_desc *desc,
                            const rz_texture *textures[RZ_MAP_ROLES])
{
    if (!rz_expect_map(value, RZ_SECTION_MATERIAL, r->error))
        return false;
    if (rz_get(value, "emissive_map"))
        desc->emissive = (rz_color){1, 1, 1, 1};
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++)
        if (property->in_desc && !read_property(r, value, property, desc, textures))
            return false;
    return true;
}

const rz_overlay *rz_read_overlay(rz_scene_reader *r, const rz_value *value)
{
    rz_material_desc desc = rz_material_defaults();
    const rz_texture *textures[RZ_MAP_ROLES] = {0};
    rz_overlay *overlay = rz_scene_allocate(r, 1, sizeof *overlay);
    if (!overlay || !read_properties(r, value, &desc, textures))
        return NULL;
    *overlay = (rz_overlay){value, rz_material_from(&desc, textures, r->scene->image.srgb)};
    return rz_read_shaders(r, value, &overlay->material) ? overlay : NULL;
}

static rz_material *build_material(rz_scene_reader *r, const rz_value *value)
{
    rz_material_desc desc = rz_material_defaults();
    const rz_texture *textures[RZ_MAP_ROLES] = {0};
    if (!read_properties(r, value, &desc, textures) || !note_unused_alpha(r, value, &desc) ||
        !note_unused_keys(r, value, desc.shading))
        return NULL;
    rz_material *material = rz_scene_allocate(r, 1, sizeof *material);
    if (material)
        *material = rz_material_from(&desc, textures, r->scene->image.srgb);
    return material && rz_read_shaders(r, value, material) ? material : NULL;
}

bool rz_read_materials(rz_scene_reader *r, const rz_value *materials)
{
    if (!materials || rz_is_null(materials))
        return true;
    if (materials->kind != RZ_VALUE_MAP)
        return rz_fail_expected(materials, "a map from names to materials", r->error);
    r->materials = materials;
    for (size_t i = 0; i < materials->count; i++) {
        const char *name = rz_scene_text(r, rz_key_at(materials, i)->text);
        void **slot = name ? rz_name_slot(r, &r->materials_by_name, name) : NULL;
        rz_material *material = slot ? build_material(r, rz_value_at(materials, i)) : NULL;
        if (!material)
            return false;
        material->name = name;
        *slot = material;
    }
    return true;
}

static bool fail_unknown(rz_scene_reader *r, const rz_value *name)
{
    if (name->kind == RZ_VALUE_WORD && strchr(name->text, ':')) /* such as color:red */
        return rz_expect_map(name, RZ_SECTION_MATERIAL, r->error);
    size_t count = r->materials ? r->materials->count : 0;
    const char **names = rz_scene_allocate(r, count + 1, sizeof *names);
    if (!names)
        return false;
    for (size_t i = 0; i < count; i++)
        names[i] = rz_key_at(r->materials, i)->text;
    const char *nearest = rz_nearest_word(names, name->text);
    if (nearest)
        return rz_reject(r->error, name, "`materials` has no `%.60s`; did you mean `%.60s`?",
                         name->text, nearest);
    return rz_reject(r->error, name,
                     "`materials` has no `%.60s`; add it there, or write a material here, like "
                     "{color: red}",
                     name->text);
}

bool rz_read_material(rz_scene_reader *r, const rz_value *value, const rz_material **material)
{
    if (!value)
        return true;
    if (rz_is_null(value))
        return rz_fail_expected(value, "a name, or a material such as {color: \"#rrggbb\"}",
                                r->error);
    bool named = rz_is_scalar(value);
    void **slot = named ? rz_name_slot(r, &r->materials_by_name, value->text)
                        : rz_cache_slot(r, RZ_CACHED_MATERIAL, value, 0);
    if (!slot)
        return false;
    if (!*slot && named)
        return fail_unknown(r, value);
    if (!*slot)
        *slot = build_material(r, value);
    *material = *slot;
    return *slot != NULL;
}
