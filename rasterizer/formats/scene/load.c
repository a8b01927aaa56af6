/* From a path to a finished scene. A bare model goes the same way as a scene file, with the tree
 * of a scene that holds nothing else. */
#include "formats/scene/load.h"

#include <string.h>

#include "base/descriptor.h"
#include "base/float_mode.h"
#include "formats/archive/gzip.h"
#include "formats/document/tree.h"
#include "formats/image/textures.h"
#include "formats/io/paths.h"
#include "formats/model/formats.h"
#include "formats/scene/options.h"
#include "formats/scene/sections.h"

typedef struct loader {
    rz_scene_reader r;
    const rz_load_options *options;
    rz_file file;
    rz_arena values;
    const rz_value *root;
    const rz_value *bare_objects; /* for a bare model, its `objects` before any override */
    rz_value animation;           /* the option, as if it were an object's key */
} loader;

static const rz_value *parse_yaml(loader *l, rz_document document)
{
    rz_ignored_tag tag = {0};
    document.first_tag = &tag;
    const rz_value *root = rz_parse_yaml(&document, &l->values, l->r.error);
    if (!root || !tag.name[0])
        return root;
    char place[sizeof l->r.error->message];
    bool noted = rz_reader_note(
        l->r.files, rz_place_text(tag.place, place, sizeof place),
        "the YAML tag %s is unknown, so its value is read as if it had none", tag.name);
    return noted ? root : NULL;
}

/* A text that begins with a brace is JSON if it parses as JSON; YAML can begin that way too. */
static const rz_value *parse(loader *l)
{
    rz_error *error = l->r.error;
    if (!rz_file_decode_text(l->r.files, &l->file))
        return NULL;
    rz_document document = {l->r.scene->path, (const char *)l->file.data, l->file.size,
                            .is_file = true};
    bool only_json = rz_path_has_extension(document.source, "json");
    if (only_json || document.text[strspn(document.text, " \t\r\n")] == '{') {
        const rz_value *root = rz_parse_json(&document, &l->values, error);
        if (root || only_json || error->status != RZ_ERROR_INPUT)
            return root;
    }
    return parse_yaml(l, document);
}

/* {objects: [{model: NAME}]} */
static const rz_value *bare_model_tree(loader *l)
{
    const char *path = l->r.scene->path, *name = rz_path_base(path);
    rz_tree tree = {.arena = &l->values, .error = l->r.error};
    rz_place place = {.source = path};
    bool ok = rz_tree_begin(&tree, RZ_VALUE_MAP, place) &&
              rz_tree_scalar(&tree, RZ_VALUE_WORD, place, "objects", strlen("objects")) &&
              rz_tree_begin(&tree, RZ_VALUE_LIST, place) &&
              rz_tree_begin(&tree, RZ_VALUE_MAP, place) &&
              rz_tree_scalar(&tree, RZ_VALUE_WORD, place, "model", strlen("model")) &&
              rz_tree_scalar(&tree, RZ_VALUE_STRING, place, name, strlen(name)) &&
              rz_tree_end(&tree) && rz_tree_end(&tree) && rz_tree_end(&tree);
    return rz_tree_finish(&tree, ok);
}

static bool build_tree(loader *l)
{
    bool bare = l->r.scene->is_bare_model = rz_is_model(&l->file);
    l->root = bare ? bare_model_tree(l) : parse(l);
    if (!l->root)
        return false;
    if (l->root->kind != RZ_VALUE_MAP) {
        char formats[200];
        return rz_reject(l->r.error, l->root,
                         "%s: a scene file begins like `objects: [{shape: cube}]`, and a model is "
                         "an %s file",
                         rz_is_null(l->root) ? "this file is empty" : "this is not a scene",
                         rz_list_model_formats(formats, sizeof formats));
    }
    if (bare) {
        l->bare_objects = rz_get(l->root, "objects");
        l->r.scene->version = RZ_BARE_MODEL_VERSION;
    }
    for (size_t i = 0; l->root && i < l->options->override_count; i++)
        l->root = rz_override(l->root, l->options->overrides[i], &l->values, l->r.error);
    return l->root != NULL;
}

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
    rz_scene *scene = l->r.scene;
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
    rz_scene *scene = l->r.scene;
    if (scene->is_bare_model && !rz_get(rz_get(l->root, "image"), "ground"))
        scene->image.ground =
            rz_scene_rules(scene)->bare_model_has_ground && scene->image.background[3] == 1;
}

/* `key` names both an option and the object's key that it stands for. */
static bool check_bare_option(loader *l, const char *key, const char *value)
{
    return !value || l->r.scene->is_bare_model ||
           rz_fail(l->r.error, RZ_ERROR_INPUT,
                   "%s: --%s is for a model without a scene; give an object the key, as in "
                   "--set objects.0.%s=%.60s",
                   l->r.scene->path, key, key, value);
}

static bool take_choice_options(loader *l)
{
    l->r.bare_choices = (rz_model_choices){l->options->variant, l->options->scene};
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
    l->r.bare_animation = &l->animation;
    return check_bare_option(l, "animation", l->options->animation);
}

/* A bare model's nodes are the scene's objects, unless an override has changed `objects`. */
static bool read_objects(loader *l)
{
    rz_graph *graph = &l->r.scene->graph;
    const rz_value *objects = rz_get(l->root, "objects");
    const rz_graph *model;
    if (objects == l->bare_objects) {
        model = rz_read_any_format(l->r.files, &l->file, l->r.bare_choices);
        model = model ? rz_choose_clip(&l->r, model, l->r.bare_animation) : NULL;
        if (!model)
            return false;
        *graph = *model;
    } else {
        if (!rz_read_objects(&l->r, objects))
            return false;
        model = l->bare_objects && graph->node_count ? graph->nodes[0].model : NULL;
    }
    if (model)
        suit_bare_model(l, model);
    return true;
}

static bool read_sections(loader *l)
{
    rz_scene_reader *r = &l->r;
    const rz_value *root = l->root;
    /* The version comes first, since a later one may have keys that this release lacks. */
    if (!rz_read_version(r, rz_get(root, "version")) ||
        !rz_expect_map(root, RZ_SECTION_SCENE, r->error) ||
        !rz_require(root, "objects", "a scene", r->error) ||
        !rz_read_image(r, rz_get(root, "image")) ||
        !rz_read_materials(r, rz_get(root, "materials")) || !take_animation_option(l) ||
        !take_choice_options(l) || !read_objects(l))
        return false;
    r->scene->has_camera_key = rz_get(root, "camera") != NULL;
    r->scene->has_views_key = rz_get(root, "views") != NULL;
    rz_apply_up(r->scene, l->options);
    bool ok = rz_read_lights(r, rz_get(root, "lights"), l->options->environment) &&
              rz_read_cameras(r, root) && rz_read_clip_planes(r, rz_get(root, "clip_planes")) &&
              rz_read_animation(r, rz_get(root, "animation")) &&
              rz_read_check(r, rz_get(root, "check")) &&
              rz_apply_load_options(r->scene, l->options, &l->values, r->error);
    settle_ground(l);
    return ok;
}

static bool read_scene(rz_reader *files, const char *path, const rz_load_options *options)
{
    loader l = {.r = {.files = files, .scene = files->scene, .error = files->error},
                .options = options};
    if (!rz_file_read_argument(files, path, &l.file))
        return false;
    files->scene->path = l.file.path;
    bool ok = rz_unpack_gzip(files, &l.file) && build_tree(&l) && read_sections(&l);
    rz_scene_reader_release(&l.r);
    rz_arena_release(&l.values);
    rz_file_release(&l.file);
    return ok;
}

static bool keep_inputs(rz_reader *files)
{
    rz_scene *scene = files->scene;
    scene->input_count = files->input_count;
    scene->inputs =
        rz_arena_copy(&scene->arena, files->inputs, files->input_count, sizeof *files->inputs);
    return scene->inputs || rz_fail_memory(files->error);
}

static rz_scene *load(rz_load_purpose purpose, const char *path, const rz_load_options *options,
                      rz_error *error)
{
    rz_reader files = {.scene = rz_scene_new(),
                       .pool = rz_pool_create_brief(options->threads),
                       .error = error,
                       .root = options->root,
                       .names_only = purpose == RZ_LOAD_TO_LIST_FILES};
    bool ok = (files.scene && files.pool) || rz_fail_memory(error);
    if (ok)
        files.scene->is_never_drawn = purpose != RZ_LOAD_TO_DRAW;
    ok = ok && read_scene(&files, path, options) && keep_inputs(&files) &&
         (files.names_only || (rz_decode_textures(&files) && rz_scene_finish(files.scene, error)));
    if (files.search_was_cut_short)
        ok = rz_fail_memory(error);
    rz_release_textures(&files);
    rz_reader_release(&files);
    rz_pool_destroy(files.pool);
    if (ok)
        return files.scene;
    if (error->status == RZ_ERROR_MEMORY && !strstr(error->message, path))
        rz_error_prefix(error, "%s: ", path);
    rz_scene_destroy(files.scene);
    return NULL;
}

rz_scene *rz_scene_load_for(rz_load_purpose purpose, const char *path,
                            const rz_load_options *options, rz_error *error)
{
    rz_load_options ours;
    rz_error failure = {0};
    rz_float_mode mode = rz_float_mode_enter();
    bool valid = rz_descriptor_read(&ours, sizeof ours, options, "rz_load_options", &failure) &&
                 rz_check_load_options(&ours, &failure);
    rz_scene *scene = valid ? load(purpose, path, &ours, &failure) : NULL;
    rz_float_mode_leave(&mode);
    if (!scene && error)
        *error = failure;
    return scene;
}

rz_scene *rz_scene_load(const char *path, const rz_load_options *options, rz_error *error)
{
    return rz_scene_load_for(RZ_LOAD_TO_DRAW, path, options, error);
}
