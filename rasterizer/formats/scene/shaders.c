/* A material's `vertex`, `fragment`, `uniforms` and `attributes`. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "formats/document/array.h"
#include "formats/scene/sections.h"
#include "scene/shaders/link.h"

/* Aliases can make a few lines stand for billions of values. */
enum { LONGEST_NAME = 300, MOST_VALUES = 2 * RZ_MAX_SHADER_UNIFORMS };

typedef struct binding_reader {
    rz_scene_reader *r;
    rz_arena scratch;
    rz_binding *bindings;
    size_t count, capacity;
    double *numbers; /* of the binding in hand */
    size_t number_count, number_capacity;
    size_t values_read;
} binding_reader;

static bool count_values(binding_reader *b, const rz_value *value, size_t count)
{
    b->values_read += count;
    return b->values_read <= MOST_VALUES ||
           rz_fail_at(b->r->error, value->place, RZ_ERROR_LIMIT,
                      "a material's uniforms are limited to %d values", MOST_VALUES);
}

static bool add_number(binding_reader *b, double number)
{
    if (!rz_reserve(b->numbers, b->number_capacity, b->number_count + 1))
        return rz_fail_memory(b->r->error);
    b->numbers[b->number_count++] = number;
    return true;
}

static bool is_number(const rz_value *value, double *number)
{
    bool truth = false;
    if (rz_value_number(value, number))
        return true;
    if (value->kind != RZ_VALUE_WORD || !rz_read_bool(value, &truth, NULL))
        return false;
    *number = truth;
    return true;
}

/* A list is all numbers if its first one is, however deep. */
static bool holds_numbers(const rz_value *value)
{
    double number;
    while (value->kind == RZ_VALUE_LIST && value->count > 0)
        value = value->items[0];
    return value->kind == RZ_VALUE_ARRAY || value->kind == RZ_VALUE_LIST ||
           is_number(value, &number);
}

static bool read_numbers(binding_reader *b, const rz_value *value)
{
    double number;
    if (value->kind == RZ_VALUE_ARRAY) {
        size_t count = value->array->shape[0] * value->array->shape[1] * value->array->shape[2];
        bool done = count_values(b, value, count);
        for (size_t i = 0; done && i < count; i++)
            done = add_number(b, rz_element_at(value->array, i));
        return done;
    }
    bool done = count_values(b, value, 1);
    if (value->kind != RZ_VALUE_LIST)
        return done &&
               (is_number(value, &number) ? add_number(b, number)
                                          : rz_fail_expected(value, "a number", b->r->error));
    for (size_t i = 0; done && i < value->count; i++)
        done = read_numbers(b, value->items[i]);
    return done;
}

static bool read_map(rz_scene_reader *r, const rz_value *value, rz_map *map)
{
    int filter = RZ_FILTER_TRILINEAR, wrap = RZ_WRAP_REPEAT, is_srgb = 1;
    if (!rz_expect_map(value, RZ_SECTION_SAMPLER, r->error) ||
        !rz_read_choice(rz_get(value, "filter"), rz_filter_names, &filter, r->error) ||
        !rz_read_choice(rz_get(value, "wrap"), rz_wrap_names, &wrap, r->error) ||
        !rz_read_choice(rz_get(value, "gamma"), rz_gamma_names, &is_srgb, r->error))
        return false;
    *map = rz_map_from(rz_find_texture(r, rz_get(value, "texture"), is_srgb), filter, wrap);
    return map->texture;
}

/* A word is the name of what it is bound to, or else a colour. */
static bool read_word(binding_reader *b, const rz_value *value, rz_binding *binding)
{
    float color[4];
    if (rz_is_null(value))
        return rz_fail_expected(value, "a value; put a colour in quotes, since # starts a comment",
                                b->r->error);
    bool is_hex = value->text[0] == '#';
    binding->source = value->text;
    binding->is_color =
        rz_read_color(value, b->r->scene->image.srgb, color, is_hex ? b->r->error : NULL);
    for (int i = 0; binding->is_color && i < 4; i++)
        if (!add_number(b, color[i]))
            return false;
    return binding->is_color || !is_hex;
}

static bool add_binding(binding_reader *b, const char *name, const rz_value *value)
{
    rz_binding binding = {.name = rz_arena_text(&b->scratch, name, strlen(name)), .origin = value};
    b->number_count = 0;
    if (!(value->kind == RZ_VALUE_MAP ? read_map(b->r, value, &binding.map)
          : holds_numbers(value)      ? read_numbers(b, value)
                                      : read_word(b, value, &binding)))
        return false;
    binding.count = b->number_count;
    binding.numbers = rz_arena_copy(&b->scratch, b->numbers, binding.count, sizeof *b->numbers);
    if (!binding.name || !binding.numbers || !rz_reserve(b->bindings, b->capacity, b->count + 1))
        return rz_fail_memory(b->r->error);
    b->bindings[b->count++] = binding;
    return true;
}

/* A map is a struct, and a list of other things than numbers is an array of them. */
static bool read_bindings(binding_reader *b, const char *name, const rz_value *value)
{
    bool is_struct = value->kind == RZ_VALUE_MAP && (!*name || !rz_get(value, "texture"));
    if (!count_values(b, value, 16))
        return false;
    if (!is_struct && (value->kind != RZ_VALUE_LIST || holds_numbers(value)))
        return add_binding(b, name, value);
    for (size_t i = 0; i < value->count; i++) {
        char part[LONGEST_NAME];
        if (is_struct)
            snprintf(part, sizeof part, "%s%s%s", name, *name ? "." : "",
                     rz_key_at(value, i)->text);
        else
            snprintf(part, sizeof part, "%s[%zu]", name, i);
        if (!read_bindings(b, part, is_struct ? rz_value_at(value, i) : value->items[i]))
            return false;
    }
    return true;
}

static bool read_section(binding_reader *b, const rz_value *value)
{
    if (!value || rz_is_null(value))
        return true;
    return value->kind == RZ_VALUE_MAP
               ? read_bindings(b, "", value)
               : rz_fail_expected(value, "a map from names to values", b->r->error);
}

static const char *nearest_name(const rz_linker *linker, const char *name, bool is_uniform)
{
    const char *nearest = NULL;
    for (int stage = 0; !nearest && stage < 2; stage++) {
        const rz_shader *shader = linker->shaders[stage];
        const rz_symbols *symbols = !shader      ? NULL
                                    : is_uniform ? &shader->uniforms
                                                 : &shader->inputs;
        for (uint32_t i = 0; symbols && !nearest && i < symbols->count; i++)
            nearest = rz_nearest_word((const char *[]){symbols->each[i].name, NULL}, name);
    }
    return nearest;
}

static bool note_unused(rz_scene_reader *r, const rz_linker *linker, bool is_uniform)
{
    enum { MOST_NOTES = 8 };
    const rz_bindings *bindings = is_uniform ? &linker->uniforms : &linker->attributes;
    for (size_t i = 0, notes = 0; i < bindings->count && notes < MOST_NOTES; i++) {
        const rz_binding *binding = &bindings->each[i];
        if (binding->is_used)
            continue;
        char place[sizeof r->error->message / 2];
        const char *nearest = nearest_name(linker, binding->name, is_uniform);
        notes++;
        if (!rz_scene_note(
                r->scene, "%s: the material's shaders have no %s `%s`%s%s%s",
                rz_place_text(((const rz_value *)binding->origin)->place, place, sizeof place),
                is_uniform ? "uniform" : "attribute", binding->name,
                nearest ? "; did you mean `" : "", nearest ? nearest : "", nearest ? "`?" : ""))
            return rz_fail_memory(r->error);
    }
    return true;
}

static bool link_shaders(binding_reader *b, rz_linker *linker, size_t uniform_count,
                         rz_material *material)
{
    rz_scene_reader *r = b->r;
    linker->uniforms = (rz_bindings){b->bindings, uniform_count};
    linker->attributes =
        (rz_bindings){b->bindings ? b->bindings + uniform_count : NULL, b->count - uniform_count};
    if (linker->shaders[RZ_STAGE_VERTEX] || linker->shaders[RZ_STAGE_FRAGMENT]) {
        rz_use_shaders(material, rz_link_shaders(linker));
        if (linker->culprit)
            rz_error_locate(r->error, ((const rz_value *)linker->culprit->origin)->place);
        if (!material->shaders)
            return false;
    }
    return note_unused(r, linker, true) && note_unused(r, linker, false);
}

bool rz_read_shaders(rz_scene_reader *r, const rz_value *value, rz_material *material)
{
    rz_linker linker = {.arena = &r->memory, .error = r->error};
    for (rz_stage stage = RZ_STAGE_VERTEX; stage <= RZ_STAGE_FRAGMENT; stage++) {
        const rz_value *file = rz_get(value, rz_stage_names[stage]);
        if (file && !rz_is_null(file) && !rz_find_shader(r, file, stage, &linker.shaders[stage]))
            return false;
    }
    binding_reader b = {.r = r};
    bool done = read_section(&b, rz_get(value, "uniforms"));
    size_t uniform_count = b.count;
    done = done && read_section(&b, rz_get(value, "attributes")) &&
           (r->files->names_only || link_shaders(&b, &linker, uniform_count, material));
    rz_arena_release(&b.scratch);
    free(b.bindings);
    free(b.numbers);
    return done;
}
