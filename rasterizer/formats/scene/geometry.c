/* What an object draws. Objects that repeat a shape, an alias or a model share its meshes. */
#include "base/memory.h"
#include "formats/scene/sections.h"
#include "scene/mesh/normals.h"
#include "scene/mesh/shapes.h"

enum { CONTENT_SHAPE, CONTENT_MESH, CONTENT_MODEL };

typedef struct shared_parts {
    uint32_t count;
    rz_part parts[RZ_MAX_MESH_PARTS];
} shared_parts;

static shared_parts *share(rz_scene_reader *r, rz_mesh *meshes, uint32_t count, rz_normals normals)
{
    shared_parts *shared = rz_scene_allocate(r, 1, sizeof *shared);
    for (; shared && shared->count < count; shared->count++) {
        rz_mesh *mesh = &meshes[shared->count];
        shared->parts[shared->count].mesh = mesh;
        if (mesh->primitive == RZ_TRIANGLES && normals == RZ_NORMALS_FLAT)
            mesh->normals = NULL;
        if (mesh->primitive == RZ_TRIANGLES && normals == RZ_NORMALS_SMOOTH &&
            !rz_mesh_smooth_normals(mesh, &r->scene->arena)) {
            (void)rz_fail_memory(r->error);
            return NULL;
        }
    }
    return shared;
}

static const shared_parts *read_shape(rz_scene_reader *r, const rz_value *object,
                                      rz_normals normals)
{
    const rz_value *steps = rz_get(object, "segments");
    int shape = 0, segments = 0;
    if (!rz_read_choice(rz_get(object, "shape"), rz_shape_names, &shape, r->error) ||
        !rz_read_integer(steps, 1, RZ_MAX_SEGMENTS, &segments, r->error))
        return NULL;
    int variant = segments * (RZ_NORMALS_FLAT + 1) + (int)normals;
    void **slot = rz_cache_slot(r, RZ_CACHED_SHAPE, &rz_shape_names[shape], variant);
    if (!slot || *slot)
        return slot ? *slot : NULL;
    rz_mesh *mesh = rz_shape_build(shape, segments, &r->scene->arena, r->error);
    if (!mesh)
        rz_error_locate(r->error, (steps ? steps : object)->place);
    else if (rz_count_corners(r, object, mesh->vertex_count + rz_mesh_corners(mesh)))
        *slot = share(r, mesh, 1, normals);
    return *slot;
}

static const shared_parts *read_mesh(rz_scene_reader *r, const rz_value *value, rz_normals normals)
{
    void **slot = rz_cache_slot(r, RZ_CACHED_MESH, value, (int)normals);
    if (!slot || *slot)
        return slot ? *slot : NULL;
    rz_mesh *meshes = rz_scene_allocate(r, RZ_MAX_MESH_PARTS, sizeof *meshes);
    uint32_t count;
    if (meshes && rz_read_inline_mesh(r, value, meshes, &count))
        *slot = share(r, meshes, count, normals);
    return *slot;
}

static const rz_graph *read_model(rz_scene_reader *r, const rz_value *value, rz_normals normals)
{
    const char *name = "";
    if (!rz_read_text(value, &name, r->error))
        return NULL;
    void **slot = rz_name_slot(r, &r->models_by_name[normals], name);
    if (!slot || *slot)
        return slot ? *slot : NULL;
    *slot = (void *)rz_read_named_model(r->files, r->scene->path, name, normals);
    if (!*slot)
        rz_error_locate(r->error, value->place);
    return *slot;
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

bool rz_read_geometry(rz_scene_reader *r, const rz_value *object, rz_node *node)
{
    const rz_value *segments = rz_get(object, "segments"), *recompute = rz_get(object, "normals");
    int content, normals = RZ_NORMALS_AS_GIVEN;
    if (!rz_pick_key(object, rz_content_keys, &content, r->error) ||
        !rz_read_choice(recompute, rz_normals_names, &normals, r->error))
        return false;
    if (segments && content != CONTENT_SHAPE)
        return rz_reject(r->error, segments, "`segments` refines a `shape`, and there is none");
    if (content < 0)
        return !recompute ||
               rz_reject(r->error, recompute, "`normals` needs a `shape`, `mesh` or `model`");
    if (content == CONTENT_MODEL) {
        node->model = read_model(r, rz_get(object, "model"), normals);
        return node->model && list_model(r, node);
    }
    if (r->files->names_only)
        return true;
    const shared_parts *shared = content == CONTENT_SHAPE
                                     ? read_shape(r, object, normals)
                                     : read_mesh(r, rz_get(object, "mesh"), normals);
    if (!shared)
        return false;
    node->parts = shared->parts;
    node->part_count = shared->count;
    return true;
}
