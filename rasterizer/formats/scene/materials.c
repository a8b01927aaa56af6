#include <string.h>

#include "base/suggest.h"
#include "formats/image/textures.h"
#include "formats/scene/sections.h"

static const rz_texture *checker(rz_scene_reader *r)
{
    if (!r->checker)
        r->checker = rz_texture_checker(r->scene->image.srgb, &r->scene->arena);
    if (!r->checker)
        (void)rz_fail_memory(r->error);
    return r->checker;
}

static bool read_texture(rz_scene_reader *r, const rz_value *value, bool is_color,
                         const rz_texture **texture)
{
    const char *name = NULL;
    if (!value || !rz_read_text(value, &name, r->error))
        return !value;
    *texture = is_color && strcmp(name, "checker") == 0
                   ? checker(r)
                   : rz_request_texture(r->files, r->scene->path, name, is_color);
    if (!*texture)
        rz_error_locate(r->error, value->place);
    return *texture != NULL;
}

static bool read_base_color(rz_scene_reader *r, const rz_value *value, rz_material_desc *desc)
{
    const rz_value *color = rz_get(value, "color");
    if (!rz_read_typed_color(color, &desc->color, r->error) ||
        !rz_read_number(rz_get(value, "opacity"), RZ_FRACTION, &desc->opacity, r->error))
        return false;
    if (!color || desc->color.a == 1 || desc->opacity < 1 || rz_get(value, "alpha"))
        return true;
    char place[sizeof r->error->message / 2];
    return rz_scene_note(r->scene, "%s: this colour's alpha shows only with `alpha: blend`",
                         rz_place_text(color->place, place, sizeof place)) ||
           rz_fail_memory(r->error);
}

static bool read_modes(const rz_value *value, rz_material_desc *desc, rz_error *error)
{
    int shading = (int)desc->shading, alpha = (int)desc->alpha, cull = (int)desc->cull;
    int filter = (int)desc->filter, wrap = (int)desc->wrap;
    bool ok = rz_read_choice(rz_get(value, "shading"), rz_shading_names, &shading, error) &&
              rz_read_choice(rz_get(value, "alpha"), rz_alpha_names, &alpha, error) &&
              rz_read_choice(rz_get(value, "cull"), rz_cull_names, &cull, error) &&
              rz_read_choice(rz_get(value, "filter"), rz_filter_names, &filter, error) &&
              rz_read_choice(rz_get(value, "wrap"), rz_wrap_names, &wrap, error) &&
              rz_read_bool(rz_get(value, "wireframe"), &desc->wireframe, error);
    desc->shading = shading;
    desc->alpha = alpha;
    desc->cull = cull;
    desc->filter = filter;
    desc->wrap = wrap;
    return ok;
}

static bool read_amounts(const rz_value *value, rz_material_desc *m, rz_error *error)
{
    return rz_read_number(rz_get(value, "shininess"), RZ_NOT_NEGATIVE, &m->shininess, error) &&
           rz_read_number(rz_get(value, "metallic"), RZ_FRACTION, &m->metallic, error) &&
           rz_read_number(rz_get(value, "roughness"), RZ_FRACTION, &m->roughness, error) &&
           rz_read_number(rz_get(value, "cutoff"), RZ_FRACTION, &m->cutoff, error) &&
           rz_read_number(rz_get(value, "line_width"), RZ_LINE_WIDTHS, &m->line_width, error) &&
           rz_read_number(rz_get(value, "point_size"), RZ_LINE_WIDTHS, &m->point_size, error);
}

static rz_material *build_material(rz_scene_reader *r, const rz_value *value)
{
    rz_material_desc desc = rz_material_defaults();
    const rz_texture *texture = NULL, *normal_map = NULL;
    bool ok = rz_expect_map(value, RZ_SECTION_MATERIAL, r->error) &&
              read_base_color(r, value, &desc) && read_modes(value, &desc, r->error) &&
              read_amounts(value, &desc, r->error) &&
              rz_read_typed_color(rz_get(value, "specular"), &desc.specular, r->error) &&
              rz_read_typed_color(rz_get(value, "emissive"), &desc.emissive, r->error) &&
              read_texture(r, rz_get(value, "texture"), true, &texture) &&
              read_texture(r, rz_get(value, "normal_map"), false, &normal_map);
    rz_material *material = ok ? rz_scene_allocate(r, 1, sizeof *material) : NULL;
    if (material)
        *material = rz_material_from(&desc, texture, normal_map, r->scene->image.srgb);
    return material;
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
