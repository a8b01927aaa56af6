#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "formats/scene/sections.h"
#include "formats/textures.h"

enum { CHECKER_SIDE = 256, CHECKER_SQUARE = 32, CHECKER_DARK = 0x80 };
enum { FILTER_TRILINEAR, FILTER_BILINEAR, FILTER_NEAREST };

static const rz_texture *checker(rz_scene_reader *r)
{
    if (r->checker)
        return r->checker;
    rz_texture *texture = rz_scene_allocate(r, 1, sizeof *texture);
    uint8_t(*rgba)[4] = rz_allocate((size_t)CHECKER_SIDE * CHECKER_SIDE, sizeof *rgba);
    for (int i = 0; rgba && i < CHECKER_SIDE * CHECKER_SIDE; i++) {
        int column = i % CHECKER_SIDE / CHECKER_SQUARE, row = i / CHECKER_SIDE / CHECKER_SQUARE;
        memset(rgba[i], (column + row) % 2 ? CHECKER_DARK : 0xff, 3);
        rgba[i][3] = 0xff;
    }
    if (texture && rgba &&
        rz_texture_build(texture, rgba, CHECKER_SIDE, CHECKER_SIDE, 8, r->scene->image.srgb) &&
        rz_arena_adopt(&r->scene->arena, texture->texels)) {
        texture->name = "checker";
        r->checker = texture;
    } else {
        (void)rz_fail_memory(r->error);
    }
    free(rgba);
    return r->checker;
}

static bool read_map(rz_scene_reader *r, const rz_value *value, bool is_color, rz_map *map)
{
    const char *name = NULL;
    if (!value || !rz_read_text(value, &name, r->error))
        return !value;
    map->texture = is_color && strcmp(name, "checker") == 0
                       ? checker(r)
                       : rz_request_texture(r->files, r->scene->path, name, is_color);
    if (!map->texture)
        rz_error_locate(r->error, value->place);
    return map->texture != NULL;
}

static bool read_maps(rz_scene_reader *r, const rz_value *value, rz_material *material)
{
    int filter = FILTER_TRILINEAR, wrap = RZ_WRAP_REPEAT;
    if (!rz_read_choice(rz_get(value, "filter"), rz_filter_names, &filter, r->error) ||
        !rz_read_choice(rz_get(value, "wrap"), rz_wrap_names, &wrap, r->error))
        return false;
    rz_map *color = &material->maps[RZ_MAP_COLOR], *normal = &material->maps[RZ_MAP_NORMAL];
    color->sampler = normal->sampler = (rz_sampler){
        .magnify_nearest = filter == FILTER_NEAREST,
        .minify_nearest = filter == FILTER_NEAREST,
        .mipmaps = filter == FILTER_TRILINEAR ? RZ_MIPMAPS_LINEAR : RZ_MIPMAPS_NONE,
        .wrap_u = wrap,
        .wrap_v = wrap,
    };
    return read_map(r, rz_get(value, "texture"), true, color) &&
           read_map(r, rz_get(value, "normal_map"), false, normal);
}

static bool read_rgb(rz_scene_reader *r, const rz_value *value, float rgb[3])
{
    float rgba[4] = {rgb[0], rgb[1], rgb[2]};
    bool ok = rz_read_color(value, r->scene->image.srgb, rgba, r->error);
    memcpy(rgb, rgba, 3 * sizeof *rgb);
    return ok;
}

static bool read_base_color(rz_scene_reader *r, const rz_value *value, rz_material *material)
{
    const rz_value *color = rz_get(value, "color");
    float opacity = 1;
    material->color_is_default = !color;
    if (rz_get(value, "texture"))
        material->color[0] = material->color[1] = material->color[2] = 1;
    if (!rz_read_color(color, r->scene->image.srgb, material->color, r->error) ||
        !rz_read_float(rz_get(value, "opacity"), RZ_FRACTION, &opacity, r->error))
        return false;
    material->color[3] *= opacity;
    material->alpha = opacity < 1 ? RZ_ALPHA_BLEND : RZ_ALPHA_OPAQUE;
    if (!color || material->color[3] == 1 || opacity < 1 || rz_get(value, "alpha"))
        return true;
    char place[sizeof r->error->message / 2];
    return rz_scene_note(r->scene, "%s: this colour's alpha shows only with `alpha: blend`",
                         rz_place_text(color->place, place, sizeof place)) ||
           rz_fail_memory(r->error);
}

static bool read_modes(const rz_value *value, rz_material *material, rz_error *error)
{
    int shading = (int)material->shading, alpha = (int)material->alpha, cull = (int)material->cull;
    bool ok = rz_read_choice(rz_get(value, "shading"), rz_shading_names, &shading, error) &&
              rz_read_choice(rz_get(value, "alpha"), rz_alpha_names, &alpha, error) &&
              rz_read_choice(rz_get(value, "cull"), rz_cull_names, &cull, error) &&
              rz_read_bool(rz_get(value, "wireframe"), &material->wireframe, error);
    material->shading = shading;
    material->alpha = alpha;
    material->cull = cull;
    return ok;
}

static bool read_amounts(const rz_value *value, rz_material *m, rz_error *error)
{
    rz_range width = {0, RZ_MAX_LINE_WIDTH, true};
    return rz_read_float(rz_get(value, "shininess"), RZ_NOT_NEGATIVE, &m->shininess, error) &&
           rz_read_float(rz_get(value, "metallic"), RZ_FRACTION, &m->metallic, error) &&
           rz_read_float(rz_get(value, "roughness"), RZ_FRACTION, &m->roughness, error) &&
           rz_read_float(rz_get(value, "cutoff"), RZ_FRACTION, &m->cutoff, error) &&
           rz_read_float(rz_get(value, "line_width"), width, &m->line_width, error) &&
           rz_read_float(rz_get(value, "point_size"), width, &m->point_size, error);
}

static rz_material *build_material(rz_scene_reader *r, const rz_value *value)
{
    rz_material *material = rz_scene_allocate(r, 1, sizeof *material);
    if (!material)
        return NULL;
    *material = rz_material_default(r->scene->image.srgb);
    bool ok = rz_expect_map(value, RZ_SECTION_MATERIAL, r->error) &&
              read_base_color(r, value, material) && read_modes(value, material, r->error) &&
              read_amounts(value, material, r->error) &&
              read_rgb(r, rz_get(value, "specular"), material->specular) &&
              read_rgb(r, rz_get(value, "emissive"), material->emissive) &&
              read_maps(r, value, material);
    return ok ? material : NULL;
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
    if (value->kind == RZ_VALUE_WORD && !value->text[0])
        return rz_fail_expected(value, "a name, or a material such as {color: \"#rrggbb\"}",
                                r->error);
    bool named = rz_is_scalar(value);
    void **slot = named ? rz_name_slot(r, &r->materials_by_name, value->text)
                        : rz_product_slot(r, RZ_PRODUCT_MATERIAL, value, 0);
    if (!slot)
        return false;
    if (!*slot && named)
        return fail_unknown(r, value);
    if (!*slot)
        *slot = build_material(r, value);
    *material = *slot;
    return *slot != NULL;
}
