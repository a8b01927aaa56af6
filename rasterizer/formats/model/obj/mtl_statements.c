/* The statements of an MTL file (Ramey, Rose and Tyerman, "MTL material format", 1995). One that
 * makes no sense is a note, not an error: the shape is still worth seeing. */
#include <stdio.h>
#include <string.h>

#include "formats/model/obj/mtl.h"
#include "math/elementary.h"
#include "math/vector.h"

static bool note_unreadable(const rz_text *text, rz_word keyword)
{
    return rz_reader_note(text->reader, text->file->path,
                          "line %zu is ignored, since its \"%.*s\" lacks a value that can be read",
                          text->line, RZ_WORD(keyword));
}

static int read_finite(rz_text *text, double *values, int most)
{
    int count = rz_text_numbers(text, values, most);
    for (int i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return 0;
    return count;
}

/* Light may be emitted beyond white, where the sRGB curve is not defined, so that part scales. */
static bool read_color(rz_text *text, rz_word keyword, bool is_linear, float color[3], bool *given)
{
    bool may_glow = rz_word_is(keyword, "ke");
    double values[3];
    int count = read_finite(text, values, 3);
    if (count != 1 && count != 3)
        return note_unreadable(text, keyword);
    if (count == 1)
        values[1] = values[2] = values[0];
    double peak = rz_clamp(rz_max(values[0], rz_max(values[1], values[2])), 1, 1e6);
    bool bytes = !may_glow && peak > 16 && peak <= 255;
    for (int i = 0; i < 3; i++) {
        double value = rz_clamp(values[i] / (bytes ? 255 : may_glow ? peak : 1), 0, 1);
        value = text->reader->scene->image.srgb && (bytes || !is_linear) ? rz_srgb_to_linear(value)
                                                                         : value;
        color[i] = (float)(may_glow ? value * peak : value);
    }
    if (given)
        *given = true;
    return !bytes || rz_reader_note(text->reader, text->file->path,
                                    "colours are read as running from 0 to 255");
}

static void set_scalar(rz_mtl_definition *definition, rz_word keyword, double value)
{
    rz_material *material = &definition->material;
    float share = (float)rz_clamp(value, 0, 1);
    if (rz_word_is(keyword, "ns")) {
        material->shininess = (float)rz_clamp(value, 0, 1e6);
    } else if (rz_word_is(keyword, "d")) {
        material->color[3] = share;
        definition->has_dissolve = true;
    } else if (rz_word_is(keyword, "tr")) {
        definition->transparency = share;
        definition->has_transparency = true;
    } else if (rz_word_is(keyword, "illum")) {
        if (material->shading != RZ_SHADING_PBR && value < 2)
            material->shading = value < 1 ? RZ_SHADING_UNLIT : RZ_SHADING_LAMBERT;
    } else {
        *(rz_word_is(keyword, "pr") ? &material->roughness : &material->metallic) = share;
        material->shading = RZ_SHADING_PBR;
    }
}

static bool is_one_of(rz_word word, const char *const *names)
{
    for (; *names; names++)
        if (rz_word_is(word, *names))
            return true;
    return false;
}

static void transform_map(rz_text *text, rz_map *map, bool scales)
{
    double values[3] = {scales, scales, scales};
    if (read_finite(text, values, 3) == 0)
        return;
    for (int i = 0; i < 2; i++)
        map->transform[i][scales ? i : 2] = (float)rz_clamp(values[i], -1e9, 1e9);
    map->transformed |= values[0] != scales || values[1] != scales;
}

static void read_levels(rz_text *text, rz_map_options *options)
{
    double values[3] = {0, 1};
    options->has_levels = read_finite(text, values, 3) > 0 && (values[0] != 0 || values[1] != 1);
    options->levels = (rz_levels){values[0], values[1]};
}

static rz_channel_choice channel_named(rz_word name)
{
    static const char *const names[RZ_CHANNEL_CHOICES] = {
        [RZ_CHANNEL_RED] = "r", "g", "b", "m", "l"};
    for (int i = RZ_CHANNEL_RED; i < RZ_CHANNEL_CHOICES; i++)
        if (rz_word_is(name, names[i]))
            return (rz_channel_choice)i;
    return RZ_CHANNEL_USUAL;
}

/* False, with the cursor where it was, at the first word that is no option. */
static bool read_map_option(rz_text *text, rz_mtl_definition *definition, rz_map_role role)
{
    static const char *const with_numbers[] = {"-mm", "-t", "-boost", "-texres", NULL};
    static const char *const with_word[] = {"-blendu", "-blendv",     "-cc", "-imfchan",
                                            "-type",   "-colorspace", NULL};
    rz_map *map = &definition->material.maps[role];
    rz_word option = rz_text_word(text);
    double values[3];
    if (rz_word_is(option, "-s") || rz_word_is(option, "-o")) {
        transform_map(text, map, rz_word_is(option, "-s"));
    } else if (rz_word_is(option, "-clamp")) {
        bool on = rz_word_is(rz_text_word(text), "on");
        map->sampler.wrap_u = map->sampler.wrap_v = on ? RZ_WRAP_CLAMP : RZ_WRAP_REPEAT;
    } else if (rz_word_is(option, "-bm")) {
        if (read_finite(text, values, 1) == 1 && role == RZ_MAP_NORMAL)
            definition->material.normal_scale = (float)rz_clamp(values[0], -1e3, 1e3);
    } else if (rz_word_is(option, "-imfchan") && role == RZ_MAP_OPACITY) {
        definition->map_options[role].channel = channel_named(rz_text_word(text));
    } else if (rz_word_is(option, "-mm") && role != RZ_MAP_NORMAL) {
        read_levels(text, &definition->map_options[role]);
    } else if (is_one_of(option, with_numbers)) {
        rz_text_numbers(text, values, 3);
    } else if (is_one_of(option, with_word)) {
        rz_text_word(text);
    } else {
        text->at = option.text;
        return false;
    }
    return true;
}

/* Some programs put the options after the name. */
static rz_word read_map_name(rz_text *text, rz_mtl_definition *definition, rz_map_role role)
{
    rz_word name = rz_text_rest(text);
    rz_text tail = *text;
    tail.at = name.text;
    while (tail.at < name.text + name.length) {
        rz_word word = rz_text_word(&tail);
        const char *end = tail.at;
        if (word.length == 0)
            break;
        if (memchr(word.text, '.', word.length) && read_map_option(&tail, definition, role)) {
            while (read_map_option(&tail, definition, role))
                continue;
            bool quoted = *name.text == '"' && end[-1] == '"' && end - name.text > 1;
            return (rz_word){name.text + quoted, (size_t)(end - name.text) - 2 * (size_t)quoted};
        }
    }
    return name;
}

/* Leaves the role's file NULL if the line names none. */
static bool read_map(rz_text *text, rz_mtl_definition *definition, rz_map_role role,
                     rz_arena *arena)
{
    definition->material.maps[role] = (rz_map){.transform = {{1, 0, 0}, {0, 1, 0}}};
    definition->map_options[role] = (rz_map_options){0};
    while (read_map_option(text, definition, role))
        continue;
    rz_word name = read_map_name(text, definition, role);
    const char **file = &definition->map_files[role];
    *file = name.length > 0 ? rz_arena_text(arena, name.text, name.length) : NULL;
    if (!*file)
        return name.length == 0 || rz_fail_memory(text->reader->error);
    return rz_file_mention(text->reader, text->file->path, *file);
}

static bool names_a_map(rz_word keyword)
{
    static const char *const others[] = {"bump", "disp", "decal", "refl", NULL};
    return is_one_of(keyword, others) ||
           (keyword.length > 4 && rz_word_is((rz_word){keyword.text, 4}, "map_"));
}

static bool find_role(rz_word keyword, rz_mtl_definition *definition, rz_map_role *role)
{
    static const char *const normals[] = {"norm", "map_kn", "map_norm", "map_normal", NULL};
    static const char *const bumps[] = {"bump", "map_bump", NULL};
    bool has_normals = definition->map_files[RZ_MAP_NORMAL] && !definition->normals_may_be_heights;
    if (is_one_of(keyword, normals) || (is_one_of(keyword, bumps) && !has_normals)) {
        definition->normals_may_be_heights = is_one_of(keyword, bumps);
        *role = RZ_MAP_NORMAL;
        return true;
    }
    *role = rz_word_is(keyword, "map_ke")  ? RZ_MAP_EMISSIVE
            : rz_word_is(keyword, "map_d") ? RZ_MAP_OPACITY
                                           : RZ_MAP_COLOR;
    return *role != RZ_MAP_COLOR || rz_word_is(keyword, "map_kd");
}

/* Adds the keyword to the definition's list, while that is short. */
static void ignore(rz_word keyword, rz_mtl_definition *definition)
{
    size_t used = strlen(definition->ignored);
    if (used + keyword.length + 3 <= sizeof definition->ignored)
        snprintf(definition->ignored + used, sizeof definition->ignored - used, "%s%.*s",
                 used ? ", " : "", RZ_WORD(keyword));
}

bool rz_mtl_read_statement(rz_text *text, rz_word keyword, rz_mtl_definition *definition,
                           rz_arena *arena)
{
    static const char *const scalars[] = {"ns", "d", "tr", "illum", "pr", "pm", NULL};
    /* In nearly every file, and about effects that a rasterizer does not have. */
    static const char *const routine[] = {"ka", "ni",  "tf",    "sharpness", "ps",
                                          "pc", "pcr", "aniso", "anisor",    NULL};
    rz_material *material = &definition->material;
    rz_map_role role;
    if (rz_word_is(keyword, "kd"))
        return read_color(text, keyword, definition->is_linear, material->color,
                          &definition->has_color);
    if (rz_word_is(keyword, "ks"))
        return read_color(text, keyword, definition->is_linear, material->specular,
                          &definition->has_specular);
    if (rz_word_is(keyword, "ke"))
        return read_color(text, keyword, definition->is_linear, material->emissive, NULL);
    if (find_role(keyword, definition, &role))
        return read_map(text, definition, role, arena) &&
               (definition->map_files[role] || note_unreadable(text, keyword));
    if (is_one_of(keyword, scalars)) {
        double value;
        if (read_finite(text, &value, 1) != 1)
            return note_unreadable(text, keyword);
        set_scalar(definition, keyword, value);
    } else if (!is_one_of(keyword, routine)) {
        ignore(keyword, definition);
        /* An unused map still counts as an input, so that no output overwrites it. */
        return !names_a_map(keyword) ||
               read_map(text, &(rz_mtl_definition){0}, RZ_MAP_COLOR, arena);
    }
    return true;
}
