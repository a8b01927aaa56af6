/* Finding an OBJ file's material libraries, and matching their definitions to its faces. */
#include "formats/model/obj/mtl.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/image/textures.h"
#include "formats/io/lfs.h"
#include "formats/io/search.h"

/* A second key for a name, which matches whatever its letter case and its blanks or underscores. It
 * begins with a zero, as no name does. */
static rz_word loose_key(rz_word name, char key[256])
{
    size_t length = name.length < 255 ? name.length : 255;
    key[0] = '\0';
    for (size_t i = 0; i < length; i++) {
        char c = name.text[i];
        key[i + 1] = (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : rz_is_space(c) ? '_' : c);
    }
    return (rz_word){key, length + 1};
}

static bool repairs_colors(const rz_reader *reader)
{
    return rz_scene_rules(reader->scene)->repairs_colors;
}

/* Its first line is like "# Blender 4.2.0 MTL File: 'a.blend'", or "# Blender3D MTL File". */
static bool is_from_blender(const rz_file *file)
{
    const char *text = (const char *)file->data;
    size_t length = strcspn(text, "\r\n");
    return strncmp(text, "# Blender", 9) == 0 && memmem(text, length, "MTL File", 8);
}

static bool define(rz_mtl_set *set, rz_text *text, bool is_linear)
{
    rz_word name = rz_text_rest(text);
    char buffer[256];
    rz_word loose = loose_key(name, buffer);
    if (rz_table_find(&set->definitions, name.text, name.length) &&
        !rz_reader_note(set->reader, text->file->path,
                        "\"%.*s\" is defined twice, and the last is used", RZ_WORD(name)))
        return false;
    rz_mtl_definition *definition = rz_arena_allocate(&set->arena, 1, sizeof *definition);
    const char *kept_name = rz_reader_text(set->reader, name.text, name.length);
    if (!definition || !kept_name ||
        !rz_table_set(&set->definitions, name.text, name.length, definition) ||
        !rz_table_set(&set->definitions, loose.text, loose.length, definition))
        return rz_fail_memory(set->reader->error);
    definition->path = text->file->path;
    definition->is_linear = is_linear;
    definition->material = rz_material_default(set->reader->scene->image.srgb);
    definition->material.name = kept_name;
    set->newest = definition;
    set->definition_count++;
    return true;
}

static bool read_definitions(rz_mtl_set *set, const rz_file *file)
{
    rz_text text = rz_text_open(set->reader, file);
    size_t defined_before = set->definition_count;
    bool ok = true, is_linear = repairs_colors(set->reader) && is_from_blender(file);
    for (; ok && rz_text_find_word(&text); rz_text_next_line(&text)) {
        rz_word keyword = rz_text_word(&text);
        if (rz_word_is(keyword, "newmtl"))
            ok = define(set, &text, is_linear);
        else if (set->definition_count > defined_before)
            ok = rz_mtl_read_statement(&text, keyword, set->newest, &set->arena);
        else
            ok = rz_reader_note(set->reader, file->path, "what comes before \"newmtl\" is ignored");
    }
    return ok && rz_text_close(&text);
}

static bool read_library(rz_mtl_set *set, const char *name)
{
    rz_reader *reader = set->reader;
    if (rz_table_find(&set->libraries, name, strlen(name)))
        return true;
    if (!rz_table_set(&set->libraries, name, strlen(name), set))
        return rz_fail_memory(reader->error);
    rz_path path;
    rz_file file = {0};
    if (!rz_find_file(reader, set->obj_path, name, &path) ||
        !rz_file_read_named(reader, "", path.text, &file) ||
        !rz_check_not_lfs_pointer(file.data, file.size, file.path, reader->error)) {
        rz_file_release(&file);
        set->lost_library = true;
        return rz_reader_demote_error(reader, set->obj_path, "its materials are drawn plain");
    }
    bool ok = rz_file_decode_text(reader, &file) && read_definitions(set, &file);
    rz_file_release(&file);
    return ok;
}

/* The first of several names: one in quotes, or all up to a ".mtl" that a blank follows. */
static rz_word take_name(rz_word *list)
{
    const char *start = list->text, *end = start + list->length;
    const char *quote = *start == '"' ? memchr(start + 1, '"', list->length - 1) : NULL;
    const char *stop = quote ? quote + 1 : start;
    while (!quote && stop < end &&
           !(rz_is_space(*stop) && stop - start > 4 && rz_word_is((rz_word){stop - 4, 4}, ".mtl")))
        stop++;
    rz_word name = quote ? (rz_word){start + 1, (size_t)(quote - start - 1)}
                         : (rz_word){start, (size_t)(stop - start)};
    while (stop < end && rz_is_space(*stop))
        stop++;
    *list = (rz_word){stop, (size_t)(end - stop)};
    return name;
}

bool rz_mtl_read_libraries(rz_mtl_set *set, rz_text *line)
{
    for (rz_word list = rz_text_rest(line); list.length > 0;) {
        rz_word name = take_name(&list);
        const char *copy = rz_arena_text(&set->arena, name.text, name.length);
        if (!copy)
            return rz_fail_memory(set->reader->error);
        if (!read_library(set, copy))
            return false;
    }
    return true;
}

const rz_material *rz_mtl_use(rz_mtl_set *set, rz_word name)
{
    rz_material *material = rz_table_find(&set->used_by_name, name.text, name.length);
    if (material)
        return material;
    material = rz_reader_allocate(set->reader, 1, sizeof *material);
    const char *kept_name = rz_reader_text(set->reader, name.text, name.length);
    if (!material || !kept_name ||
        !rz_grow(&set->used, &set->used_capacity, set->used_count + 1, sizeof(rz_material *)) ||
        !rz_table_set(&set->used_by_name, name.text, name.length, material)) {
        (void)rz_fail_memory(set->reader->error);
        return NULL;
    }
    *material = rz_material_default(set->reader->scene->image.srgb);
    material->name = kept_name;
    set->used[set->used_count++] = material;
    return material;
}

static bool is_black(const float color[3])
{
    return color[0] == 0 && color[1] == 0 && color[2] == 0;
}

/* Some programs write `d` as transparency. `d 0` is believed only beside a `d 1`, which shows
 * that this one does not, and if `Tr` does not contradict it. */
static bool repair_dissolve(const rz_mtl_set *set, const rz_mtl_definition *definition,
                            rz_material *material)
{
    bool contradicted = definition->has_transparency && definition->transparency == 0;
    if (!repairs_colors(set->reader) || material->color[3] > 0 ||
        (set->has_opaque_dissolve && !contradicted))
        return true;
    material->color[3] = 1;
    return rz_reader_note(set->reader, definition->path,
                          "\"d 0\" is read as opaque, not invisible");
}

/* `d` wins over `Tr`, which some programs write as transparency and others as opacity. */
static bool settle_opacity(rz_reader *reader, const rz_mtl_definition *definition,
                           rz_material *material)
{
    bool uses_tr = definition->has_transparency && !definition->has_dissolve;
    if (uses_tr && definition->transparency < 1)
        material->color[3] = (float)(1 - definition->transparency);
    if (material->color[3] < 1 || definition->map_files[RZ_MAP_OPACITY])
        material->alpha = RZ_ALPHA_BLEND;
    return !uses_tr || definition->transparency < 1 ||
           rz_reader_note(reader, definition->path, "\"Tr 1\" is read as opaque, not invisible");
}

static bool request_maps(rz_reader *reader, const rz_mtl_definition *definition,
                         rz_material *material)
{
    const char *const *files = definition->map_files;
    for (int role = 0; role < RZ_MAP_ROLES; role++) {
        rz_texture_use use = {.model = definition->path, .material = material, .role = role};
        rz_map_options options =
            repairs_colors(reader) ? definition->map_options[role] : (rz_map_options){0};
        options.alpha_blends = role == RZ_MAP_COLOR && repairs_colors(reader);
        /* The colour map's alpha is applied anyway. */
        bool takes_alpha =
            options.channel == RZ_CHANNEL_USUAL || options.channel == RZ_CHANNEL_ALPHA;
        bool repeats_color = role == RZ_MAP_OPACITY && takes_alpha && files[role] &&
                             files[RZ_MAP_COLOR] && strcmp(files[role], files[RZ_MAP_COLOR]) == 0;
        if (!files[role] || repeats_color)
            continue;
        /* Some programs write a black colour when a texture takes its place. */
        if (role == RZ_MAP_COLOR)
            use.whitens = !definition->has_color || is_black(material->color);
        if (role == RZ_MAP_EMISSIVE)
            use.whitens = is_black(material->emissive);
        use.may_hold_heights = role == RZ_MAP_NORMAL && definition->normals_may_be_heights;
        if (!rz_use_texture_with_options(reader, &use, options, files[role]))
            return false;
    }
    return true;
}

static bool apply(const rz_mtl_set *set, const rz_mtl_definition *definition, rz_material *material)
{
    rz_reader *reader = set->reader;
    *material = definition->material;
    material->color_is_default = !definition->has_color;
    if (!definition->has_specular && repairs_colors(reader))
        memset(material->specular, 0, sizeof material->specular);
    if (definition->is_linear && reader->scene->image.srgb &&
        !rz_reader_remark(reader, definition->path,
                          "colours are read as linear, as Blender writes them"))
        return false;
    /* Blender's roughest surface has an exponent of 0, which would wash everything out. */
    if (material->shading == RZ_SHADING_PHONG && material->shininess < 1)
        material->shading = RZ_SHADING_LAMBERT;
    if (definition->has_color && is_black(material->color) && definition->map_files[RZ_MAP_COLOR] &&
        !rz_reader_note(reader, definition->path, "a black \"Kd\" beside a texture is ignored"))
        return false;
    if (definition->ignored[0] &&
        !rz_reader_note(reader, definition->path, "not supported, and ignored: %s",
                        definition->ignored))
        return false;
    return repair_dissolve(set, definition, material) &&
           settle_opacity(reader, definition, material) &&
           request_maps(reader, definition, material);
}

static bool resolve_used(rz_mtl_set *set, rz_material *material)
{
    rz_word name = rz_word_of(material->name);
    char buffer[256];
    rz_word loose = loose_key(name, buffer);
    const rz_mtl_definition *definition = rz_table_find(&set->definitions, name.text, name.length);
    if (definition)
        return apply(set, definition, material);
    definition = rz_table_find(&set->definitions, loose.text, loose.length);
    if (definition)
        return rz_reader_note(set->reader, set->obj_path, "the material \"%.*s\" is read as \"%s\"",
                              RZ_WORD(name), definition->material.name) &&
               apply(set, definition, material);
    return set->lost_library ||
           rz_reader_note(set->reader, set->obj_path,
                          "the material \"%.*s\" is not defined, and is drawn plain",
                          RZ_WORD(name));
}

/* When a model is renamed its library usually is too, but not the line that names it. */
static bool try_namesake(rz_mtl_set *set)
{
    const char *base = rz_path_base(set->obj_path), *dot = strrchr(base, '.');
    char name[300];
    snprintf(name, sizeof name, "%.*s.mtl", dot ? (int)(dot - base) : 255, base);
    if (rz_table_find(&set->libraries, name, strlen(name)) ||
        !rz_can_find_file(set->reader, set->obj_path, name))
        return true;
    return rz_reader_note(set->reader, set->obj_path, "materials are taken from %s", name) &&
           read_library(set, name);
}

static bool uses_opaque_dissolve(const rz_mtl_set *set)
{
    for (size_t i = 0; i < set->used_count; i++) {
        const char *name = set->used[i]->name;
        const rz_mtl_definition *definition = rz_table_find(&set->definitions, name, strlen(name));
        if (definition && definition->has_dissolve && definition->material.color[3] == 1)
            return true;
    }
    return false;
}

bool rz_mtl_resolve(rz_mtl_set *set, const rz_material **implied)
{
    *implied = NULL;
    if (set->definition_count == 0 && (set->used_count > 0 || set->lost_library) &&
        !try_namesake(set))
        return false;
    if (set->used_count == 0 && set->definition_count == 1) {
        const char *name = set->newest->material.name;
        *implied = rz_mtl_use(set, rz_word_of(name));
        if (!*implied || !rz_reader_note(set->reader, set->obj_path,
                                         "there is no \"usemtl\", so the only material is used"))
            return false;
    }
    set->has_opaque_dissolve = uses_opaque_dissolve(set);
    for (size_t i = 0; i < set->used_count; i++)
        if (!resolve_used(set, set->used[i]))
            return false;
    return true;
}

void rz_mtl_release(rz_mtl_set *set)
{
    rz_table_release(&set->libraries);
    rz_table_release(&set->definitions);
    rz_table_release(&set->used_by_name);
    rz_arena_release(&set->arena);
    free(set->used);
}
