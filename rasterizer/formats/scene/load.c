/* From a source to a finished scene. */
#include "formats/scene/load.h"

#include <string.h>

#include "base/descriptor.h"
#include "base/float_mode.h"
#include "base/memory.h"
#include "formats/image/textures.h"
#include "formats/io/paths.h"
#include "formats/scene/options.h"
#include "formats/scene/source.h"
#include "scene/edit/editing.h"

typedef struct loader {
    rz_scene_reader *r;
    rz_source *source;
    const rz_load_options *options;
    const rz_value *root;
    rz_value animation; /* the option, as if it were an object's key */
} loader;

static bool has_pbr_material(const rz_graph *model)
{
    for (const rz_node *node = model->nodes; node < model->nodes + model->node_count; node++)
        for (uint32_t i = 0; i < node->part_count; i++)
            if (node->parts[i].material && node->parts[i].material->shading == RZ_SHADING_PBR)
                return true;
    return false;
}

static void suit_bare_model(loader *l, const rz_graph *model)
{
    rz_scene *scene = l->r->scene;
    if (model->z_up)
        scene->up = (rz_vec3){0, 0, 1};
    const rz_version_rules *rules = rz_scene_rules(scene);
    const rz_value *image = rz_get(l->root, "image");
    scene->fits_exposure =
        rules->bare_model.fits_exposure && !rz_get(image, "exposure") && !rz_get(l->root, "lights");
    if (rz_get(image, "tonemap") || (rules->bare_model.tone_needs_pbr && !has_pbr_material(model)))
        return;
    scene->image.tonemap = rules->bare_model.tonemap;
    if (!rz_get(image, "exposure"))
        scene->image.exposure = rules->bare_model.exposure;
}

/* After the options, which may change the background. */
static void settle_ground(loader *l)
{
    rz_scene *scene = l->r->scene;
    if (scene->is_bare_model && !rz_get(rz_get(l->root, "image"), "ground"))
        scene->image.ground =
            rz_scene_rules(scene)->bare_model_has_ground && scene->image.background[3] == 1;
}

/* `key` names both an option and the object's key that it stands for. */
static bool check_bare_option(loader *l, const char *key, const char *value)
{
    return !value || l->r->scene->is_bare_model ||
           rz_fail(l->r->error, RZ_ERROR_INPUT,
                   "%s: --%s is for a model without a scene; give an object the key, as in "
                   "--set objects.0.%s=%.60s",
                   l->r->scene->path, key, key, value);
}

static bool take_choice_options(loader *l)
{
    l->r->bare_choices = (rz_model_choices){l->options->variant, l->options->scene};
    return check_bare_option(l, "variant", l->options->variant) &&
           check_bare_option(l, "scene", l->options->scene);
}

static bool take_animation_option(loader *l)
{
    if (!l->options->animation)
        return true;
    l->animation = (rz_value){.place.source = "--animation",
                              .key = "animation",
                              .kind = RZ_VALUE_WORD,
                              .text = l->options->animation};
    l->r->bare_animation = &l->animation;
    return check_bare_option(l, "animation", l->options->animation);
}

static bool read_bare_model(loader *l)
{
    rz_scene_reader *r = l->r;
    rz_graph *graph = &r->scene->graph;
    const rz_graph *model = rz_find_model(r, rz_path_base(r->scene->path), r->bare_choices);
    r->bare_model = model ? rz_choose_clip(r, model, r->bare_animation) : NULL;
    if (!r->bare_model)
        return false;
    *graph = *r->bare_model;
    if (l->source->purpose == RZ_LOAD_TO_EDIT) /* which changes them */
        graph->nodes =
            rz_arena_copy(&r->memory, graph->nodes, graph->node_count, sizeof *graph->nodes);
    return graph->nodes || graph->node_count == 0 || rz_fail_memory(r->error);
}

/* A bare model's nodes are the scene's objects, unless an override has changed `objects`. */
static bool read_objects(loader *l)
{
    rz_scene_reader *r = l->r;
    const rz_graph *graph = &r->scene->graph;
    const rz_value *objects = rz_get(l->root, "objects");
    if (!rz_read_materials(r, rz_get(l->root, "materials")) || !take_animation_option(l) ||
        !take_choice_options(l))
        return false;
    if (objects == l->source->bare_objects)
        return read_bare_model(l);
    if (!rz_read_objects(r, objects))
        return false;
    r->bare_model = r->scene->is_bare_model && graph->node_count ? graph->nodes[0].model : NULL;
    return true;
}

/* The sections that come before the objects. */
static bool read_head(loader *l)
{
    rz_scene_reader *r = l->r;
    r->scene->path = l->source->path;
    r->scene->is_never_drawn = l->source->purpose > RZ_LOAD_TO_EDIT;
    r->scene->is_bare_model = l->source->bare_objects != NULL;
    if (r->scene->is_bare_model)
        r->scene->version = RZ_BARE_MODEL_VERSION;
    /* The version comes first, since a later one may have keys that this release lacks. */
    return rz_read_version(r, rz_get(l->root, "version")) &&
           rz_expect_map(l->root, RZ_SECTION_SCENE, r->error) &&
           rz_require(l->root, "objects", "a scene", r->error) &&
           rz_read_image(r, rz_get(l->root, "image"));
}

/* And those that come after. */
static bool read_tail(loader *l)
{
    rz_scene_reader *r = l->r;
    const rz_value *root = l->root;
    if (r->bare_model)
        suit_bare_model(l, r->bare_model);
    r->scene->has_camera_key = rz_get(root, "camera") != NULL;
    r->scene->has_views_key = rz_get(root, "views") != NULL;
    rz_apply_up(r->scene, l->options);
    bool ok = rz_read_lights(r, rz_get(root, "lights"), l->options->environment) &&
              rz_read_cameras(r, root) && rz_read_clip_planes(r, rz_get(root, "clip_planes")) &&
              rz_read_animation(r, rz_get(root, "animation")) &&
              rz_read_check(r, rz_get(root, "check")) &&
              rz_apply_load_options(r->scene, l->options, &r->memory, r->error);
    settle_ground(l);
    return ok;
}

bool rz_read_settings(rz_source *source, const rz_value *root)
{
    loader l = {&source->reader, source, &source->options, .root = root};
    return read_head(&l) && read_tail(&l) && rz_scene_prepare(l.r->scene, l.r->error);
}

bool rz_reading_begin(rz_reading *reading, rz_source *source, rz_error *error)
{
    rz_scene *scene = rz_scene_new();
    *reading = (rz_reading){
        source,
        {.scene = scene,
         .pool = rz_pool_create_brief(source->options.threads),
         .error = error,
         .root = source->options.root,
         .names_only = source->purpose == RZ_LOAD_TO_LIST_FILES},
        {.files = &reading->files, .scene = scene, .error = error, .assets = &source->assets}};
    return rz_begin_reading(&source->assets, error) &&
           ((scene && reading->files.pool) || rz_fail_memory(error));
}

bool rz_read_whole(rz_reading *reading, const rz_value *root)
{
    rz_source *source = reading->source;
    rz_reader *files = &reading->files;
    loader l = {&reading->reader, source, &source->options, .root = root};
    l.r->bare_file = source->bare_objects && source->file.data ? &source->file : NULL;
    bool ok = read_head(&l) && read_objects(&l) && read_tail(&l) &&
              (files->names_only || rz_decode_textures(files));
    l.r->bare_animation = NULL;
    if (files->search_was_cut_short)
        return rz_fail_memory(files->error);
    return ok && rz_end_reading(&source->assets, files) &&
           rz_scene_prepare(files->scene, files->error);
}

void rz_reading_end(rz_reading *reading, bool is_sound)
{
    rz_source *source = reading->source;
    rz_release_textures(&reading->files);
    rz_reader_release(&reading->files);
    rz_pool_destroy(reading->files.pool);
    rz_table_release(&reading->reader.cache);
    rz_scene_reader_release(is_sound ? &source->reader : &reading->reader);
    if (!is_sound) {
        rz_forget_reading(&source->assets);
        return;
    }
    source->reader = reading->reader;
    rz_object_index_release(&source->index);
    rz_sweep_assets(&source->assets);
}

static rz_scene *load(rz_source *source, rz_named_bytes file, rz_error *error)
{
    rz_reading reading;
    bool ok = rz_reading_begin(&reading, source, error) &&
              rz_source_open(source, &reading.files, file) && rz_read_whole(&reading, source->root);
    rz_scene *scene = reading.files.scene;
    rz_source_trim(source);
    ok = ok && (reading.files.names_only || rz_scene_derive(scene, RZ_STALE_POSE, error));
    rz_reading_end(&reading, ok);
    if (ok) {
        scene->editing->source = source;
        scene->editing->destroy_source = rz_source_destroy;
        return scene;
    }
    rz_source_blame_tag(source, error);
    rz_scene_destroy(scene);
    rz_source_destroy(source);
    return NULL;
}

static rz_scene *check_and_load(rz_load_purpose purpose, rz_named_bytes file,
                                const rz_load_options *options, rz_error *error)
{
    rz_source given = {.purpose = purpose}, *source = NULL;
    rz_error failure = {0};
    rz_float_mode mode = rz_float_mode_enter();
    if (rz_descriptor_read(&given.options, sizeof given.options, options, "rz_load_options",
                           &failure) &&
        rz_check_load_options(&given.options, &failure) &&
        ((source = rz_allocate(1, sizeof *source)) || rz_fail_memory(&failure)))
        *source = given;
    rz_scene *scene = source ? load(source, file, &failure) : NULL;
    rz_float_mode_leave(&mode);
    if (!scene && failure.status == RZ_ERROR_MEMORY && !strstr(failure.message, file.name))
        rz_error_prefix(&failure, "%s: ", file.name);
    if (!scene && error)
        *error = failure;
    return scene;
}

rz_scene *rz_scene_load_for(rz_load_purpose purpose, const char *path,
                            const rz_load_options *options, rz_error *error)
{
    return check_and_load(purpose, (rz_named_bytes){.name = path}, options, error);
}

rz_scene *rz_scene_load(const char *path, const rz_load_options *options, rz_error *error)
{
    return rz_scene_load_for(RZ_LOAD_TO_EDIT, path, options, error);
}

rz_scene *rz_scene_load_bytes(const char *name, const void *bytes, size_t size,
                              const rz_load_options *options, rz_error *error)
{
    return check_and_load(RZ_LOAD_TO_EDIT, (rz_named_bytes){name, size ? bytes : "", size}, options,
                          error);
}
