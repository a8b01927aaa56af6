/* Joining each stage's inputs to the mesh's attributes, or to the vertex shader's outputs. */
#include <string.h>

#include "base/memory.h"
#include "base/suggest.h"
#include "scene/shaders/link.h"

/* Those with a matrix stand in for a vertex shader, and so are only for a fragment shader. */
#define ATTRIBUTES(X)                                        \
    X("position", RZ_FEED_POSITION, RZ_NO_BUILT_IN)          \
    X("normal", RZ_FEED_NORMAL, RZ_NO_BUILT_IN)              \
    X("uv", RZ_FEED_UV, RZ_NO_BUILT_IN)                      \
    X("color", RZ_FEED_COLOR, RZ_NO_BUILT_IN)                \
    X("tangent", RZ_FEED_TANGENT, RZ_NO_BUILT_IN)            \
    X("eyePosition", RZ_FEED_POSITION, RZ_MODEL_VIEW_MATRIX) \
    X("eyeNormal", RZ_FEED_NORMAL, RZ_NORMAL_MATRIX)         \
    X("worldPosition", RZ_FEED_POSITION, RZ_MODEL_MATRIX)    \
    X("worldNormal", RZ_FEED_NORMAL, RZ_WORLD_NORMAL_MATRIX) \
    X("gl_Vertex", RZ_FEED_POSITION, RZ_NO_BUILT_IN)         \
    X("gl_Normal", RZ_FEED_NORMAL, RZ_NO_BUILT_IN)           \
    X("gl_MultiTexCoord0", RZ_FEED_UV, RZ_NO_BUILT_IN)       \
    X("gl_TexCoord", RZ_FEED_UV, RZ_NO_BUILT_IN)             \
    X("gl_Color", RZ_FEED_COLOR, RZ_NO_BUILT_IN)             \
    X("gl_InstanceID", RZ_FEED_CONSTANT, RZ_NO_BUILT_IN)

#define NAME(name, from, times) name,
#define FEED(name, from, times) {.source = (from), .matrix = (times)},
static const char *const attribute_names[] = {ATTRIBUTES(NAME) NULL};
static const rz_feed attribute_feeds[] = {ATTRIBUTES(FEED)};

/* In the order of rz_special. */
static const struct {
    const char *name;
    rz_stage stage;
    uint32_t size;
} specials[] = {
    {"gl_VertexID", RZ_STAGE_VERTEX, 1},      {"gl_FragCoord", RZ_STAGE_FRAGMENT, 4},
    {"gl_FrontFacing", RZ_STAGE_FRAGMENT, 1}, {"gl_PointCoord", RZ_STAGE_FRAGMENT, 2},
    {"gl_PrimitiveID", RZ_STAGE_FRAGMENT, 1}, {"gl_HelperInvocation", RZ_STAGE_FRAGMENT, 1},
    {RZ_QUAD_STEP, RZ_STAGE_FRAGMENT, 2},     {"gl_Position", RZ_STAGE_VERTEX, 4},
    {"gl_PointSize", RZ_STAGE_VERTEX, 1},
};

typedef struct input_linker {
    rz_linker *linker;
    rz_shaders *shaders;
    const rz_shader *shader; /* the one in hand */
    rz_feed *feeds;
    uint32_t feed_count;
} input_linker;

#define fail_at(l, symbol, status, ...) \
    rz_fail_in_shader((l)->linker->error, (l)->shader, (symbol)->line, status, __VA_ARGS__)

static bool is_gl(const rz_symbol *symbol)
{
    return strncmp(symbol->name, "gl_", 3) == 0;
}

static bool take_special(input_linker *l, const rz_symbol *symbol, bool is_output)
{
    for (rz_special i = 0; i < RZ_COUNT(specials); i++)
        if (strcmp(specials[i].name, symbol->name) == 0 && specials[i].stage == l->shader->stage &&
            specials[i].size == rz_symbol_size(symbol) && is_output == (i >= RZ_GL_POSITION))
            return (l->shaders->specials[i] = symbol);
    return false;
}

static rz_binding *find_binding(const rz_bindings *bindings, const char *name)
{
    for (size_t i = 0; i < bindings->count; i++)
        if (strcmp(bindings->each[i].name, name) == 0)
            return &bindings->each[i];
    return NULL;
}

/* ---- From the mesh ---- */

static bool feed_numbers(input_linker *l, const rz_symbol *input, const rz_binding *binding,
                         rz_feed *feed)
{
    *feed = (rz_feed){.source = RZ_FEED_CONSTANT, .interpolation = RZ_QUALIFIER_FLAT};
    feed->constant[3] = input->type == RZ_TYPE_FLOAT ? (rz_word){.number = 1} : (rz_word){1};
    if (binding->count < 1 || binding->count > 4)
        return rz_blame(l->linker, binding,
                        "`%s` takes an attribute's name, or one to four numbers", binding->name);
    rz_symbol four = {.type = input->type, .rows = 4, .columns = 1};
    return rz_convert_numbers(l->linker, binding, &four, binding->count, feed->constant);
}

static const char *guess_attribute(const rz_symbol *input, bool is_vertex)
{
    return input->rows == 2                ? "uv"
           : rz_name_has(input, "norm")    ? (is_vertex ? "normal" : "worldNormal")
           : rz_name_has(input, "tangent") ? "tangent"
           : rz_name_has(input, "col")     ? "color"
           : is_vertex                     ? "position"
                                           : "worldPosition";
}

static bool feed_by_name(input_linker *l, const rz_symbol *input, const rz_binding *binding,
                         rz_feed *feed)
{
    bool is_vertex = l->shader->stage == RZ_STAGE_VERTEX;
    const char *name = binding ? binding->source : input->name;
    const char *choices = is_vertex
                              ? "position, normal, uv, color or tangent"
                              : "eyePosition, eyeNormal, worldPosition, worldNormal, uv or color";
    int index = rz_find_word(attribute_names, name);
    if (index >= 0 && !(is_vertex && attribute_feeds[index].matrix)) {
        *feed = attribute_feeds[index];
        feed->interpolation = input->interpolation;
        for (int i = 0; feed->source == RZ_FEED_COLOR && i < 4; i++) /* for a mesh with none */
            feed->constant[i].number = i == 3 || strcmp(name, "gl_Color") == 0;
        return input->type == RZ_TYPE_FLOAT || feed->source == RZ_FEED_CONSTANT ||
               fail_at(l, input, RZ_ERROR_INPUT, "`%s` is of type %s, but a mesh's %s is of floats",
                       input->name, rz_name_type(input).text, name);
    }
    if (binding)
        return rz_blame(l->linker, binding, "`%.60s` is none of %s", name, choices);
    if (is_gl(input))
        return fail_at(l, input, RZ_ERROR_UNSUPPORTED, "%s is not supported", name);
    return fail_at(l, input, RZ_ERROR_INPUT,
                   "nothing gives the input `%s` a value; %sbind it to %s in the material, as in "
                   "`attributes: {%s: %s}`",
                   name, is_vertex ? "" : "add a vertex shader, or ", choices, name,
                   guess_attribute(input, is_vertex));
}

static bool link_attribute(input_linker *l, const rz_symbol *input)
{
    rz_binding *binding = find_binding(&l->linker->attributes, input->name);
    rz_feed *feed = &l->feeds[l->feed_count++];
    if (input->columns > 1 || input->length > 1)
        return fail_at(l, input, RZ_ERROR_UNSUPPORTED,
                       "`%s`: an attribute of type %s is not supported", input->name,
                       rz_name_type(input).text);
    if (binding && (!binding->source || binding->is_color) ? !feed_numbers(l, input, binding, feed)
                                                           : !feed_by_name(l, input, binding, feed))
        return false;
    for (; feed->count < input->rows; feed->count++)
        feed->slots[feed->count] = input->first + feed->count;
    l->shaders->attributes |= 1U << feed->source;
    return true;
}

/* ---- From the vertex shader ---- */

/* By name, or else by location. */
static const rz_symbol *find_output(const rz_shader *vertex, const rz_symbol *input)
{
    const char *name = strcmp(input->name, "gl_Color") == 0            ? "gl_FrontColor"
                       : strcmp(input->name, "gl_SecondaryColor") == 0 ? "gl_FrontSecondaryColor"
                                                                       : input->name;
    const rz_symbol *output = rz_find_symbol(&vertex->outputs, name);
    for (uint32_t i = 0; !output && input->location != RZ_NONE && i < vertex->outputs.count; i++)
        if (vertex->outputs.each[i].location == input->location)
            output = &vertex->outputs.each[i];
    return output;
}

/* Varyings are packed into fours, with others that are interpolated in the same way. */
static void add_varying(input_linker *l, rz_qualifier interpolation, uint32_t output, uint32_t slot)
{
    uint32_t last = l->feed_count - 1;
    if (l->feed_count == 0 || l->feeds[last].count == 4 ||
        l->feeds[last].interpolation != interpolation)
        l->feeds[l->feed_count++] =
            (rz_feed){.source = RZ_FEED_VARYING, .interpolation = interpolation};
    rz_feed *feed = &l->feeds[l->feed_count - 1];
    feed->outputs[feed->count] = output;
    feed->slots[feed->count++] = slot;
}

/* A block's members go by their own names alone. */
static bool has_twin(const rz_symbols *symbols, const rz_symbol *first)
{
    for (const rz_symbol *other = first + 1; other < symbols->each + symbols->count; other++)
        if (strcmp(other->name, first->name) == 0)
            return true;
    return false;
}

static bool link_varying(input_linker *l, const rz_shader *vertex, const rz_symbol *input)
{
    const rz_symbol *output = find_output(vertex, input);
    if (!output && is_gl(input))
        return fail_at(l, input, RZ_ERROR_UNSUPPORTED, "%s is not supported, unless %s sets it",
                       input->name, vertex->path);
    if (!output)
        return fail_at(l, input, RZ_ERROR_INPUT,
                       "`%s` is not an output of %s; add `out %s %s;` there", input->name,
                       vertex->path, rz_name_type(input).text, input->name);
    if (has_twin(&vertex->outputs, output))
        return fail_at(
            l, input, RZ_ERROR_UNSUPPORTED,
            "`%s` is a member of two of %s's output blocks, which is not supported; rename one",
            input->name, vertex->path);
    if (output->type != input->type || output->rows != input->rows ||
        output->columns != input->columns || output->length < input->length)
        return fail_at(l, input, RZ_ERROR_INPUT, "`%s` is of type %s here, but of type %s in %s",
                       input->name, rz_name_type(input).text, rz_name_type(output).text,
                       vertex->path);
    rz_qualifier interpolation = input->type != RZ_TYPE_FLOAT ? RZ_QUALIFIER_FLAT
                                 : input->interpolation       ? input->interpolation
                                                              : output->interpolation;
    for (uint32_t i = 0; i < rz_symbol_size(input); i++)
        add_varying(l, interpolation, output->first + i, input->first + i);
    return true;
}

/* With no fragment shader. */
static bool link_shown_color(input_linker *l, const rz_shader *vertex)
{
    const rz_symbol *color = rz_find_symbol(&vertex->outputs, "color");
    const rz_symbol *front = rz_find_symbol(&vertex->outputs, "gl_FrontColor");
    color = !color && front && front->used ? front : color;
    if (color && (color->type != RZ_TYPE_FLOAT || rz_symbol_size(color) > 4))
        return rz_fail_in_shader(
            l->linker->error, vertex, color->line, RZ_ERROR_INPUT,
            "with no fragment shader `color` is shown, so it must be a vec3 or "
            "a vec4, not %s",
            rz_name_type(color).text);
    for (uint32_t i = 0; color && i < rz_symbol_size(color); i++)
        add_varying(l, color->interpolation, color->first + i, i);
    return true;
}

/* ---- Each stage ---- */

static bool is_color_output(const rz_symbol *output, const rz_symbol *best)
{
    return (!is_gl(output) || strncmp(output->name, "gl_FragColor", 12) == 0 ||
            strcmp(output->name, "gl_FragData") == 0) &&
           (!best || output->location < best->location);
}

static bool link_outputs(input_linker *l)
{
    static const char *const refused[] = {"gl_FragDepth",    "gl_FragDepthEXT", "gl_SampleMask",
                                          "gl_ClipDistance", "gl_CullDistance", NULL};
    const rz_symbol **color = &l->shaders->specials[RZ_GL_FRAG_COLOR];
    for (uint32_t i = 0; i < l->shader->outputs.count; i++) {
        const rz_symbol *output = &l->shader->outputs.each[i];
        if (!output->used || take_special(l, output, true))
            continue;
        if (rz_find_word(refused, output->name) >= 0)
            return fail_at(l, output, RZ_ERROR_UNSUPPORTED, "%s is not supported", output->name);
        if (l->shader->stage == RZ_STAGE_FRAGMENT && is_color_output(output, *color))
            *color = output;
    }
    if (l->shader->stage == RZ_STAGE_VERTEX)
        return l->shaders->specials[RZ_GL_POSITION] ||
               rz_fail_in_shader(l->linker->error, l->shader, 0, RZ_ERROR_INPUT,
                                 "a vertex shader must set gl_Position");
    return !*color || ((*color)->type == RZ_TYPE_FLOAT && (*color)->columns == 1) ||
           fail_at(l, *color, RZ_ERROR_UNSUPPORTED, "`%s`: a colour of type %s is not supported",
                   (*color)->name, rz_name_type(*color).text);
}

static bool link_inputs(input_linker *l)
{
    const rz_shader *vertex = l->linker->shaders[RZ_STAGE_VERTEX];
    bool reads_mesh = l->shader->stage == RZ_STAGE_VERTEX || !vertex;
    for (uint32_t i = 0; i < l->shader->inputs.count; i++) {
        const rz_symbol *input = &l->shader->inputs.each[i];
        rz_binding *binding = reads_mesh ? find_binding(&l->linker->attributes, input->name) : NULL;
        if (binding)
            binding->is_used = true;
        if (input->used && !take_special(l, input, false) &&
            !(reads_mesh ? link_attribute(l, input) : link_varying(l, vertex, input)))
            return false;
    }
    return link_outputs(l);
}

bool rz_link_inputs(rz_linker *linker, rz_shaders *shaders)
{
    for (int stage = 0; stage < 2; stage++) {
        input_linker l = {linker, shaders, linker->shaders[stage], NULL, 0};
        size_t most = 1;
        for (uint32_t i = 0; l.shader && i < l.shader->inputs.count; i++)
            most += rz_symbol_size(&l.shader->inputs.each[i]) / 4 + 1;
        if (!(l.feeds = rz_arena_allocate(linker->arena, most, sizeof *l.feeds)))
            return rz_fail_memory(linker->error);
        if (l.shader ? !link_inputs(&l)
                     : stage == RZ_STAGE_FRAGMENT &&
                           !link_shown_color(&l, linker->shaders[RZ_STAGE_VERTEX]))
            return false;
        shaders->stages[stage].feeds = l.feeds;
        shaders->stages[stage].feed_count = l.feed_count;
    }
    return true;
}
