/* What an object draws. Objects that repeat a shape, an alias or a model share its meshes. */
#include <string.h>

#include "base/memory.h"
#include "formats/model/face_repairs.h"
#include "formats/scene/sections.h"
#include "scene/mesh/creases.h"
#include "scene/mesh/shapes.h"
#include "scene/mesh/winding.h"

enum { CONTENT_SHAPE, CONTENT_MESH, CONTENT_MODEL };

typedef struct shared_parts {
    uint32_t count;
    rz_part parts[RZ_MAX_MESH_PARTS];
} shared_parts;

/* An object's `normals` and `crease`. */
typedef struct smoothing {
    rz_normals kind;
    float crease;
} smoothing;

/* Tells apart the things that are made from one source. */
static int64_t variant_of(smoothing normals, int segments)
{
    uint32_t bits;
    memcpy(&bits, &normals.crease, sizeof bits);
    return (int64_t)(segments * (RZ_NORMALS_FLAT + 1) + (int)normals.kind) << 32 | bits;
}

static bool smooth(rz_scene_reader *r, rz_mesh *mesh, double crease, rz_arena *home)
{
    rz_scene *scene = r->scene;
    bool reversed = false;
    if ((rz_scene_rules(scene)->repairs_faces && !rz_mesh_unify_winding(mesh, home, &reversed)) ||
        !rz_mesh_crease_normals(mesh, crease, home))
        return rz_fail_memory(r->error);
    return !reversed || rz_note_face_repair(r->files, rz_scene_path(scene), RZ_REPAIRED_WINDING);
}

/* What one of the assets here is built from. */
typedef struct recipe {
    rz_scene_reader *r;
    const rz_value *object;
    smoothing normals;
    int shape, segments;
    const rz_graph *model;
} recipe;

static void *allocate(const recipe *from, size_t size, rz_arena *home)
{
    void *memory = rz_arena_allocate(home, 1, size);
    if (!memory)
        (void)rz_fail_memory(from->r->error);
    return memory;
}

static shared_parts *share(const recipe *from, rz_mesh *meshes, uint32_t count, rz_arena *home)
{
    shared_parts *shared = allocate(from, sizeof *shared, home);
    for (; shared && shared->count < count; shared->count++) {
        rz_mesh *mesh = &meshes[shared->count];
        shared->parts[shared->count].mesh = mesh;
        mesh->cache.arena = home;
        if (mesh->primitive == RZ_TRIANGLES && from->normals.kind == RZ_NORMALS_FLAT)
            mesh->normals = NULL;
        if (mesh->primitive == RZ_TRIANGLES && from->normals.kind == RZ_NORMALS_SMOOTH &&
            !smooth(from->r, mesh, from->normals.crease, home))
            return NULL;
    }
    return shared;
}

static const void *build_shape(void *context, rz_arena *home)
{
    const recipe *from = context;
    const rz_value *steps = rz_get(from->object, "segments");
    rz_mesh *mesh = rz_shape_build(from->shape, from->segments, home, from->r->error);
    if (!mesh)
        rz_error_locate(from->r->error, (steps ? steps : from->object)->place);
    return mesh && rz_count_corners(from->r, from->object,
                                    mesh->vertex_count + rz_mesh_corners(mesh))
               ? share(from, mesh, 1, home)
               : NULL;
}

static const shared_parts *read_shape(rz_scene_reader *r, const rz_value *object, smoothing normals)
{
    recipe from = {r, object, .normals = normals};
    if (!rz_read_choice(rz_get(object, "shape"), rz_shape_names, &from.shape, r->error) ||
        !rz_read_integer(rz_get(object, "segments"), 1, RZ_MAX_SEGMENTS, &from.segments, r->error))
        return NULL;
    rz_asset_key key = {RZ_ASSET_SHAPE, .source = &rz_shape_names[from.shape],
                        .variant = variant_of(normals, from.segments)};
    return rz_get_asset(r->assets, r->files, &key, build_shape, &from);
}

static const void *build_mesh(void *context, rz_arena *home)
{
    const recipe *from = context;
    rz_mesh *meshes = allocate(from, RZ_MAX_MESH_PARTS * sizeof *meshes, home);
    uint32_t count;
    return meshes &&
                   rz_read_inline_mesh(from->r, rz_get(from->object, "mesh"), meshes, &count, home)
               ? share(from, meshes, count, home)
               : NULL;
}

static const shared_parts *read_mesh(rz_scene_reader *r, const rz_value *object, smoothing normals)
{
    rz_asset_key key = {RZ_ASSET_MESH, rz_get(object, "mesh"), .variant = variant_of(normals, 0)};
    return rz_get_asset(r->assets, r->files, &key, build_mesh,
                        &(recipe){r, object, .normals = normals});
}

static bool read_choices(rz_scene_reader *r, const rz_value *object, rz_model_choices *choices)
{
    /* The first model is the bare one, if there is one. */
    *choices = r->model_count == 0 ? r->bare_choices : (rz_model_choices){0};
    return (choices->variant ||
            rz_read_text(rz_get(object, "variant"), &choices->variant, r->error)) &&
           (choices->scene || rz_read_text(rz_get(object, "scene"), &choices->scene, r->error));
}

static const rz_graph *find_model(rz_scene_reader *r, const rz_value *object)
{
    const rz_value *value = rz_get(object, "model");
    const char *name = "";
    rz_model_choices choices;
    if (!rz_read_text(value, &name, r->error) || !read_choices(r, object, &choices))
        return NULL;
    const rz_graph *model = rz_find_model(r, name, choices);
    if (!model)
        rz_error_locate(r->error, value->place);
    return model;
}

/* Each `crease` makes a copy of the model, so all but the first count against the scene's limit. */
static bool count_creased_copy(rz_scene_reader *r, const rz_value *crease, const rz_graph *model)
{
    void **has_one = rz_cache_slot(r, RZ_CACHED_CREASED, model, 0);
    if (!has_one)
        return false;
    size_t corners = 0;
    for (uint32_t i = 0; *has_one && i < model->node_count; i++)
        for (uint32_t part = 0; part < model->nodes[i].part_count; part++)
            corners += rz_mesh_corners(model->nodes[i].parts[part].mesh);
    *has_one = r;
    return rz_count_corners(r, crease, corners);
}

static const void *build_normals(void *context, rz_arena *home)
{
    const recipe *from = context;
    const rz_value *crease = rz_get(from->object, "crease");
    if (crease && !count_creased_copy(from->r, crease, from->model))
        return NULL;
    const rz_graph *model = rz_model_with_normals(from->r->files, from->model, from->normals.kind,
                                                  from->normals.crease, home);
    if (model)
        rz_house_model(model, home);
    return model;
}

static const rz_graph *read_model(rz_scene_reader *r, const rz_value *object, smoothing normals)
{
    const rz_value *clip = rz_get(object, "animation");
    const rz_graph *model = find_model(r, object);
    rz_asset_key key = {RZ_ASSET_NORMALS, .source = model, .variant = variant_of(normals, 0)};
    if (model && normals.kind != RZ_NORMALS_AS_GIVEN)
        model = rz_get_asset(r->assets, r->files, &key, build_normals,
                             &(recipe){r, object, normals, .model = model});
    /* The first model is the bare one, if there is one. */
    if (r->bare_animation && r->model_count == 0)
        clip = r->bare_animation;
    model = model ? rz_choose_clip(r, model, clip) : NULL;
    return model ? rz_edit_object_model(r, object, model) : NULL;
}

static bool refuse_model_keys(const rz_value *object, rz_error *error)
{
    static const char *const keys[] = {"variant", "scene", "model_lights", "override"};
    for (size_t i = 0; i < RZ_COUNT(keys); i++)
        if (rz_get(object, keys[i]))
            return rz_reject(error, rz_get(object, keys[i]),
                             "`%s` is for a `model`, and there is none", keys[i]);
    return true;
}

static bool note_unused_override(rz_scene_reader *r, const rz_value *keys, const rz_node *node)
{
    char place[sizeof r->error->message / 2];
    const rz_graph *graph = &r->scene->graph;
    return !keys || !rz_replacing_material(graph, (uint32_t)(node - graph->nodes)) ||
           rz_reader_note(r->files, rz_place_text(keys->place, place, sizeof place),
                          "`override` has no effect, since `material` replaces the model's own");
}

/* Lists each distinct model once, so that later searches need not visit millions of objects. */
static bool list_model(rz_scene_reader *r, const rz_node *node)
{
    void **listed = rz_cache_slot(r, RZ_CACHED_MODEL, node->model, 0);
    if (!listed || *listed)
        return listed != NULL;
    if (!rz_reserve(r->model_objects, r->model_capacity, r->model_count + 1))
        return rz_fail_memory(r->error);
    r->model_objects[r->model_count++] = (uint32_t)(node - r->scene->graph.nodes);
    *listed = r;
    return true;
}

static bool read_smoothing(const rz_value *object, smoothing *normals, rz_error *error)
{
    const rz_value *crease = rz_get(object, "crease");
    int kind = RZ_NORMALS_AS_GIVEN;
    double degrees = RZ_NO_CREASES;
    bool ok = rz_read_choice(rz_get(object, "normals"), rz_normals_names, &kind, error) &&
              rz_read_number(crease, RZ_CREASE_ANGLES, &degrees, error);
    *normals = (smoothing){kind, (float)degrees};
    return ok && (!crease || kind == RZ_NORMALS_SMOOTH ||
                  rz_reject(error, crease, "`crease` needs `normals: smooth`"));
}

bool rz_read_geometry(rz_scene_reader *r, const rz_value *object, rz_node *node)
{
    const rz_value *segments = rz_get(object, "segments"), *recompute = rz_get(object, "normals");
    const rz_value *clip = rz_get(object, "animation");
    int content;
    smoothing normals;
    if (!rz_pick_key(object, rz_content_keys, &content, r->error) ||
        !read_smoothing(object, &normals, r->error))
        return false;
    if (clip && content != CONTENT_MODEL)
        return rz_reject(r->error, clip,
                         "`animation` chooses a clip of a `model`, and there is none");
    if (content != CONTENT_MODEL && !refuse_model_keys(object, r->error))
        return false;
    if (segments && content != CONTENT_SHAPE)
        return rz_reject(r->error, segments, "`segments` refines a `shape`, and there is none");
    if (content < 0)
        return !recompute ||
               rz_reject(r->error, recompute, "`normals` needs a `shape`, `mesh` or `model`");
    if (content == CONTENT_MODEL) {
        node->model = read_model(r, object, normals);
        return node->model && list_model(r, node) &&
               note_unused_override(r, rz_get(object, "override"), node);
    }
    if (r->files->names_only)
        return true;
    const shared_parts *shared =
        content == CONTENT_SHAPE ? read_shape(r, object, normals) : read_mesh(r, object, normals);
    if (!shared)
        return false;
    node->parts = shared->parts;
    node->part_count = shared->count;
    return true;
}
