/* Giving each uniform its value. */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "scene/shaders/link.h"

#define BUILT_INS(X)                                                   \
    X("modelMatrix", RZ_MODEL_MATRIX)                                  \
    X("viewMatrix", RZ_VIEW_MATRIX)                                    \
    X("projectionMatrix", RZ_PROJECTION_MATRIX)                        \
    X("modelViewMatrix", RZ_MODEL_VIEW_MATRIX)                         \
    X("modelViewProjectionMatrix", RZ_MODEL_VIEW_PROJECTION_MATRIX)    \
    X("normalMatrix", RZ_NORMAL_MATRIX)                                \
    X("worldNormalMatrix", RZ_WORLD_NORMAL_MATRIX)                     \
    X("cameraPosition", RZ_CAMERA_POSITION)                            \
    X("resolution", RZ_RESOLUTION)                                     \
    X("time", RZ_TIME)                                                 \
    X("materialColor", RZ_MATERIAL_COLOR)                              \
    X("materialTexture", RZ_MATERIAL_TEXTURE)                          \
    X("materialNormalMap", RZ_MATERIAL_NORMAL_MAP)                     \
    /* Shadertoy's, and what its mainImage is called with. */          \
    X("iResolution", RZ_RESOLUTION)                                    \
    X("iTime", RZ_TIME)                                                \
    X("iGlobalTime", RZ_TIME)                                          \
    X("iFrame", RZ_FRAME)                                              \
    X("iTimeDelta", RZ_FRAME_TIME)                                     \
    X("iFrameRate", RZ_FRAME_RATE)                                     \
    X("iMouse", RZ_ZEROS)                                              \
    X("iSampleRate", RZ_ZEROS)                                         \
    X("iDate", RZ_ZEROS)                                               \
    X("rz_Viewport", RZ_VIEWPORT)                                      \
    /* Those of OpenGL before version 3. */                            \
    X("gl_ModelViewMatrix", RZ_MODEL_VIEW_MATRIX)                      \
    X("gl_ProjectionMatrix", RZ_PROJECTION_MATRIX)                     \
    X("gl_ModelViewProjectionMatrix", RZ_MODEL_VIEW_PROJECTION_MATRIX) \
    X("gl_NormalMatrix", RZ_NORMAL_MATRIX)

#define NAME(name, value) name,
#define VALUE(name, value) value,
static const char *const built_in_names[] = {BUILT_INS(NAME) NULL};
static const rz_built_in built_in_values[] = {BUILT_INS(VALUE)};

bool rz_is_built_in(const char *name)
{
    return rz_find_word(built_in_names, name) >= 0;
}

typedef struct uniform_linker {
    rz_linker *linker;
    rz_table by_name;
    rz_table arrays; /* the names of which some element is bound */
    rz_map *maps;

    /* The stage in hand. */
    const rz_shader *shader;
    rz_word *words;
    rz_built_in_use *built_ins;
    uint32_t built_in_count;
} uniform_linker;

typedef struct example {
    char text[80];
} example;

/* The one of ours that its name suggests, or NULL. The first row that fits decides. */
static const char *guess_built_in(const rz_symbol *symbol)
{
    static const struct guess {
        bool is_matrix;
        const char *parts[2], *built_in;
    } guesses[] = {
        {true, {"inv", ""}, NULL},
        {true, {"normal", ""}, "normalMatrix"},
        {true, {"mvp", ""}, "modelViewProjectionMatrix"},
        {true, {"model", "proj"}, "modelViewProjectionMatrix"},
        {true, {"view", "proj"}, NULL},
        {true, {"proj", ""}, "projectionMatrix"},
        {true, {"mv", ""}, "modelViewMatrix"},
        {true, {"model", "view"}, "modelViewMatrix"},
        {true, {"view", ""}, "viewMatrix"},
        {true, {"model", ""}, "modelMatrix"},
        {false, {"time", ""}, "time"},
        {false, {"resolution", ""}, "resolution"},
        {false, {"view", "pos"}, "cameraPosition"},
        {false, {"cam", "pos"}, "cameraPosition"},
    };
    for (const struct guess *g = guesses; g < guesses + RZ_COUNT(guesses); g++)
        if (symbol->length == 0 && g->is_matrix == (symbol->columns > 1) &&
            rz_name_has(symbol, g->parts[0]) && rz_name_has(symbol, g->parts[1]))
            return g->built_in;
    return NULL;
}

/* A value that the uniform can take: numbers are those of the identity. */
static example example_for(const rz_symbol *symbol)
{
    example e = {"1"};
    bool is_matrix = symbol->columns > 1;
    if (symbol->type == RZ_TYPE_SAMPLER)
        return symbol->length ? (example){"[{texture: checker}]"} : (example){"{texture: checker}"};
    const char *built_in = guess_built_in(symbol);
    if (built_in) {
        snprintf(e.text, sizeof e.text, "%s", built_in);
        return e;
    }
    uint32_t count = rz_element_size(symbol), width = is_matrix ? symbol->columns : count;
    const char *open = is_matrix ? "[[" : "[", *close = is_matrix ? "]]" : "]";
    char *end = e.text;
    for (uint32_t i = 0; count > 1 && i < count; i++)
        end += sprintf(end, "%s%d%s",
                       i == 0      ? open
                       : i % width ? ", "
                                   : "], [",
                       i / width == i % width, i + 1 < count ? "" : close);
    return e;
}

static bool bind_built_in(uniform_linker *u, const rz_symbol *symbol, const char *name,
                          const rz_binding *binding)
{
    int index = rz_find_word(built_in_names, name);
    if (index < 0) {
        const char *nearest = rz_nearest_word(built_in_names, name);
        return rz_blame(u->linker, binding,
                        "`%.60s` is no colour, and no uniform that is given a value; %s `%s`%s",
                        name, nearest ? "did you mean" : "write a value such as",
                        nearest ? nearest : example_for(symbol).text, nearest ? "?" : "");
    }
    rz_built_in value = built_in_values[index];
    const char *kind = value < RZ_CAMERA_POSITION    ? "a matrix"
                       : value < RZ_MATERIAL_TEXTURE ? "a number or a vector"
                                                     : "a sampler2D";
    if (symbol->length > 0 || (symbol->columns > 1) != (value < RZ_CAMERA_POSITION) ||
        (symbol->type == RZ_TYPE_SAMPLER) != (value >= RZ_MATERIAL_TEXTURE)) {
        rz_blame(u->linker, binding, "`%s` is of type %s, but %s is %s", symbol->name,
                 rz_name_type(symbol).text, name, kind);
        if (!binding)
            rz_locate_in_shader(u->linker->error, u->shader, symbol->line);
        return false;
    }
    if (symbol->type == RZ_TYPE_SAMPLER)
        u->words[symbol->first].bits = RZ_TEXTURE_SAMPLER + value - RZ_MATERIAL_TEXTURE;
    else
        u->built_ins[u->built_in_count++] = (rz_built_in_use){symbol, value};
    return true;
}

/* A list may be shorter than its array, whose other elements are then zero. */
static bool bind_numbers(uniform_linker *u, const rz_symbol *symbol, const rz_binding *binding)
{
    size_t size = rz_element_size(symbol), count = binding->count;
    if (binding->is_color && size == 3)
        count = 3;
    if (count == 0 || count % size != 0 || count > rz_symbol_size(symbol))
        return rz_blame(
            u->linker, binding, "`%s` is of type %s, which takes %u number%s, not %s%zu",
            binding->name, rz_name_type(symbol).text, rz_symbol_size(symbol),
            rz_symbol_size(symbol) == 1 ? "" : "s", binding->is_color ? "a colour's " : "", count);
    memset(&u->words[symbol->first], 0, rz_symbol_size(symbol) * sizeof *u->words);
    return rz_convert_numbers(u->linker, binding, symbol, count, &u->words[symbol->first]);
}

static bool bind(uniform_linker *u, const rz_symbol *symbol, rz_binding *binding, bool is_element)
{
    binding->is_used = true;
    if (binding->source && !binding->is_color)
        return is_element && rz_is_built_in(binding->source)
                   ? rz_blame(u->linker, binding,
                              "an element of an array cannot be %s; give it numbers",
                              binding->source)
                   : bind_built_in(u, symbol, binding->source, binding);
    if ((symbol->type == RZ_TYPE_SAMPLER) != (binding->map.texture != NULL))
        return rz_blame(u->linker, binding, "`%s` is of type %s; give it a value such as `%s`",
                        binding->name, rz_name_type(symbol).text, example_for(symbol).text);
    if (!binding->map.texture)
        return bind_numbers(u, symbol, binding);
    uint32_t sampler = RZ_FIRST_BOUND_SAMPLER + (uint32_t)(binding - u->linker->uniforms.each);
    u->maps[sampler] = binding->map;
    u->words[symbol->first].bits = sampler;
    return true;
}

static bool bind_elements(uniform_linker *u, const rz_symbol *array)
{
    rz_symbol element = *array;
    element.length = 0;
    for (uint32_t i = 0; i < array->length; i++, element.first += rz_element_size(array)) {
        char name[400];
        snprintf(name, sizeof name, "%s[%u]", array->name, i);
        rz_binding *binding = rz_table_find(&u->by_name, name, strlen(name));
        if (binding && !bind(u, &element, binding, true))
            return false;
    }
    return true;
}

static bool link_uniform(uniform_linker *u, const rz_symbol *symbol)
{
    const char *name = symbol->name;
    rz_binding *binding = rz_table_find(&u->by_name, name, strlen(name));
    if (binding && !bind(u, symbol, binding, false))
        return false;
    if (rz_table_find(&u->arrays, name, strcspn(name, "[")))
        return bind_elements(u, symbol);
    if (binding || symbol->has_default)
        return true;
    if (rz_is_built_in(name) && symbol->used)
        return bind_built_in(u, symbol, name, NULL);
    const char *quote = strchr(name, '[') ? "\"" : "";
    return !symbol->used ||
           rz_fail_in_shader(u->linker->error, u->shader, symbol->line, RZ_ERROR_INPUT,
                             "the uniform `%s` has no value; give it one in the material, as in "
                             "`uniforms: {%s%s%s: %s}`",
                             name, quote, name, quote, example_for(symbol).text);
}

static bool link_stage(uniform_linker *u, rz_linked_stage *stage)
{
    const rz_shader *shader = u->shader = stage->shader;
    rz_arena *arena = u->linker->arena;
    stage->words = u->words =
        rz_arena_copy(arena, shader->words, shader->word_count, sizeof(rz_word));
    stage->built_ins = u->built_ins =
        rz_arena_allocate(arena, shader->uniforms.count, sizeof(rz_built_in_use));
    if (!u->words || !u->built_ins)
        return rz_fail_memory(u->linker->error);
    u->built_in_count = 0;
    for (uint32_t i = 0; i < shader->uniforms.count; i++)
        if (!link_uniform(u, &shader->uniforms.each[i]))
            return false;
    stage->built_in_count = u->built_in_count;
    return true;
}

static bool index_bindings(uniform_linker *u)
{
    for (size_t i = 0; i < u->linker->uniforms.count; i++) {
        const rz_binding *binding = &u->linker->uniforms.each[i];
        const char *name = binding->name, *bracket = strchr(name, '[');
        if (!rz_table_set(&u->by_name, name, strlen(name), binding) ||
            (bracket && !rz_table_set(&u->arrays, name, (size_t)(bracket - name), binding)))
            return false;
    }
    return true;
}

bool rz_link_uniforms(rz_linker *linker, rz_shaders *shaders)
{
    uniform_linker u = {.linker = linker};
    shaders->map_count = RZ_FIRST_BOUND_SAMPLER + (uint32_t)linker->uniforms.count;
    shaders->maps = u.maps = rz_arena_allocate(linker->arena, shaders->map_count, sizeof *u.maps);
    bool linked = (u.maps && index_bindings(&u)) || rz_fail_memory(linker->error);
    for (int stage = 0; linked && stage < 2; stage++)
        linked = !shaders->stages[stage].shader || link_stage(&u, &shaders->stages[stage]);
    rz_table_release(&u.by_name);
    rz_table_release(&u.arrays);
    return linked;
}
