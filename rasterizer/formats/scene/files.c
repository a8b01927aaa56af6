/* The models, textures, environments and shaders that a scene names, as assets. */
#include <string.h>

#include "formats/glsl/glsl.h"
#include "formats/image/environments.h"
#include "formats/image/textures.h"
#include "formats/io/paths.h"
#include "formats/model/formats.h"
#include "formats/scene/sections.h"
#include "shader/spirv/spirv.h"

typedef struct request {
    rz_scene_reader *r;
    const char *referrer, *name;
    const rz_value *array; /* in place of the name */
    rz_model_choices choices;
    bool is_color;
    rz_stage stage;
    const rz_value *place; /* of a shader's name */
} request;

void rz_house_model(const rz_graph *model, rz_arena *home)
{
    for (uint32_t node = 0; node < model->node_count; node++)
        for (uint32_t i = 0; i < model->nodes[node].part_count; i++) {
            rz_mesh *mesh = (rz_mesh *)model->nodes[node].parts[i].mesh;
            if (!mesh->cache.arena)
                mesh->cache.arena = home;
        }
}

static const void *read_model(void *context, rz_arena *home)
{
    const request *q = context;
    rz_scene_reader *r = q->r;
    bool is_at_hand = r->bare_file && strcmp(q->name, rz_path_base(r->scene->path)) == 0;
    const rz_graph *model =
        is_at_hand ? rz_read_any_format(r->files, r->bare_file, q->choices)
                   : rz_read_named_model(r->files, r->scene->path, q->name, q->choices);
    if (model)
        rz_house_model(model, home);
    return model;
}

const rz_graph *rz_find_model(rz_scene_reader *r, const char *name, rz_model_choices choices)
{
    rz_asset_key key = {RZ_ASSET_MODEL, .names = {name, choices.variant, choices.scene}};
    return rz_get_asset(r->assets, r->files, &key, read_model,
                        &(request){r, .name = name, .choices = choices});
}

static const void *make_checker(void *context, rz_arena *home)
{
    rz_scene_reader *r = context;
    const rz_texture *checker = rz_texture_checker(r->scene->image.srgb, home);
    if (!checker)
        (void)rz_fail_memory(r->error);
    return checker;
}

static const void *make_texture(void *context, rz_arena *home)
{
    const request *q = context;
    rz_scene_reader *r = q->r;
    return q->array ? rz_texture_from_array(q->array, q->is_color && r->scene->image.srgb, home,
                                            r->error)
                    : rz_request_texture(r->files, q->referrer, q->name, q->is_color);
}

static const void *make_environment(void *context, rz_arena *home)
{
    const request *q = context;
    rz_scene_reader *r = q->r;
    const rz_environment *environment = NULL;
    if (q->array)
        return rz_environment_from_array(q->array, r->scene->image.srgb, home, r->error);
    return rz_read_environment(r->files, q->referrer, q->name, &environment) ? environment : NULL;
}

static bool take_name_or_array(request *q, const rz_value *value)
{
    if (value->kind == RZ_VALUE_ARRAY)
        q->array = value;
    return q->array || rz_read_text(value, &q->name, q->r->error);
}

/* An array's errors have their place already, and an option has none. */
static bool located(bool ok, const request *q, const rz_value *value)
{
    if (!ok && !q->array && value->place.source)
        rz_error_locate(q->r->error, value->place);
    return ok;
}

const rz_texture *rz_find_texture(rz_scene_reader *r, const rz_value *value, bool is_color)
{
    request q = {r, r->scene->path, .is_color = is_color};
    if (!take_name_or_array(&q, value))
        return NULL;
    rz_asset_key key = {RZ_ASSET_TEXTURE, q.array, .names = {q.name}, .variant = is_color};
    const rz_texture *texture =
        is_color && q.name && strcmp(q.name, "checker") == 0
            ? rz_get_asset(r->assets, r->files, &(rz_asset_key){.kind = RZ_ASSET_CHECKER},
                           make_checker, r)
            : rz_get_asset(r->assets, r->files, &key, make_texture, &q);
    return located(texture != NULL, &q, value) ? texture : NULL;
}

bool rz_find_environment(rz_scene_reader *r, const char *referrer, const rz_value *value,
                         const rz_environment **environment)
{
    request q = {r, .referrer = referrer};
    if (!take_name_or_array(&q, value))
        return false;
    if (q.name && r->files->names_only)
        return located(rz_read_environment(r->files, referrer, q.name, environment), &q, value);
    rz_asset_key key = {RZ_ASSET_ENVIRONMENT, q.array, .names = {q.name, referrer}};
    *environment = rz_get_asset(r->assets, r->files, &key, make_environment, &q);
    return located(*environment != NULL, &q, value);
}

/* A compiler's error names the shader's own line, and not the scene's. */
static const void *make_shader(void *context, rz_arena *home)
{
    (void)home;
    const request *q = context;
    rz_reader *files = q->r->files;
    rz_file file;
    if (!located(rz_file_read_named(files, q->referrer, q->name, &file), q, q->place))
        return NULL;
    const rz_shader *shader = rz_is_spirv(file.data, file.size) || rz_file_decode_text(files, &file)
                                  ? rz_compile_shader(file.data, file.size, file.path, q->stage,
                                                      &files->scene->arena, files->error)
                                  : NULL;
    rz_file_release(&file);
    return shader;
}

bool rz_find_shader(rz_scene_reader *r, const rz_value *value, rz_stage stage,
                    const rz_shader **shader)
{
    request q = {r, r->scene->path, .stage = stage, .place = value};
    if (!rz_read_text(value, &q.name, r->error))
        return false;
    if (strchr(q.name, '\n'))
        return rz_reject(r->error, value,
                         "`%s` takes the name of a file, and not the shader's text",
                         rz_stage_names[stage]);
    if (r->files->names_only)
        return rz_file_mention(r->files, q.referrer, q.name);
    rz_asset_key key = {RZ_ASSET_SHADER, .names = {q.name}, .variant = stage};
    return (*shader = rz_get_asset(r->assets, r->files, &key, make_shader, &q)) != NULL;
}
