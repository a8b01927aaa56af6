/* Reading an object's meshes, and giving them new vertices. */
#include <stdlib.h>

#include "base/descriptor.h"
#include "base/float_mode.h"
#include "base/memory.h"
#include "scene/builder/builder.h"
#include "scene/edit/editing.h"
#include "scene/mesh/normals.h"

/* An object's parts, and then those of its model's nodes. */
typedef struct place {
    const rz_mesh *mesh; /* NULL past the last */
    uint32_t model_node;
    size_t count; /* of those before it */
} place;

/* Stops at the part of this index, or with this mesh. */
static place find_part(const rz_node *object, size_t index, const rz_mesh *mesh)
{
    size_t count = 0;
    for (uint32_t n = 0; n <= (object->model ? object->model->node_count : 0); n++) {
        const rz_node *node = n == 0 ? object : &object->model->nodes[n - 1];
        for (uint32_t i = 0; i < node->part_count; i++, count++)
            if (count == index || node->parts[i].mesh == mesh)
                return (place){node->parts[i].mesh, n == 0 ? RZ_NO_NODE : n - 1, count};
    }
    return (place){NULL, RZ_NO_NODE, count};
}

static bool find_mesh(const rz_scene *scene, uint32_t id, size_t index, place *found,
                      rz_error *error)
{
    if (!rz_check_object_id(scene, id, error))
        return false;
    *found = find_part(&scene->graph.nodes[id - 1], index, NULL);
    return found->mesh ||
           rz_fail(error, RZ_ERROR_INPUT, "object %u has no mesh %zu: it has %zu, counted from 0",
                   id, index, found->count);
}

size_t rz_scene_mesh_count(const rz_scene *scene, uint32_t id)
{
    return rz_check_object_id(scene, id, NULL)
               ? find_part(&scene->graph.nodes[id - 1], SIZE_MAX, NULL).count
               : 0;
}

bool rz_scene_mesh(const rz_scene *scene, uint32_t id, size_t index, rz_mesh_info *info,
                   rz_error *error)
{
    place found;
    if (!find_mesh(scene, id, index, &found, error))
        return false;
    const rz_node *object = &scene->graph.nodes[id - 1];
    const rz_mesh *mesh = rz_changed_mesh(object, found.mesh);
    rz_mesh_info ours = {.primitive = mesh->primitive,
                         .vertex_count = mesh->vertex_count,
                         .origin = mesh->origin,
                         .positions = mesh->positions,
                         .normals = mesh->normals,
                         .uvs = mesh->uvs[0],
                         .uvs_from_top = mesh->uvs_from_top,
                         .colors = mesh->colors,
                         .indices = mesh->indices,
                         .index_count = rz_mesh_corners(mesh),
                         .matrix = rz_mat4_identity()};
    rz_float_mode mode = rz_float_mode_enter();
    bool ok = found.model_node == RZ_NO_NODE ||
              rz_node_world(object->model, found.model_node, 0, &ours.matrix);
    rz_float_mode_leave(&mode);
    if (ok)
        rz_descriptor_write(info, &ours, sizeof ours);
    return ok || rz_fail_memory(error);
}

static void remove_change(rz_mesh_change **link)
{
    rz_mesh_change *change = *link;
    *link = change->next;
    rz_arena_release(&change->arena);
    free(change);
}

void rz_drop_stray_mesh_changes(rz_node *node)
{
    for (rz_mesh_change **link = node->changes ? &node->changes->meshes : NULL; link && *link;)
        if (find_part(node, SIZE_MAX, (*link)->given).mesh)
            link = &(*link)->next;
        else
            remove_change(link);
}

/* The builder has checked and converted the vertices, as a cloud of points. */
static bool reshape(rz_mesh_change *change, const rz_mesh *cloud, bool smooth)
{
    rz_mesh *mesh = &change->mesh;
    *mesh = rz_mesh_variant(change->given);
    mesh->cache.arena = &change->arena;
    mesh->origin = cloud->origin;
    mesh->positions = cloud->positions;
    mesh->tangents = NULL;
    if (cloud->normals)
        mesh->normals = cloud->normals;
    if (cloud->uvs[0])
        mesh->uvs[0] = cloud->uvs[0];
    if (cloud->colors)
        mesh->colors = cloud->colors;
    rz_mesh_finish(mesh);
    if (cloud->normals)
        return true;
    if (smooth)
        return rz_mesh_smooth_normals(mesh, &change->arena);
    return !mesh->normals || rz_mesh_follow_normals(mesh, change->given, &change->arena);
}

static bool build_change(const rz_scene *scene, uint32_t id, const rz_mesh_desc *theirs,
                         rz_mesh_change *change, rz_error *error)
{
    rz_mesh_desc desc;
    if (!rz_descriptor_read(&desc, sizeof desc, theirs, "rz_mesh_desc", error))
        return false;
    if (desc.vertex_count != change->given->vertex_count)
        return rz_fail(error, RZ_ERROR_INPUT, "object %u: the mesh has %u vertices, not %zu", id,
                       change->given->vertex_count, desc.vertex_count);
    bool smooth = desc.smooth;
    desc.primitive = RZ_POINTS;
    desc.indices = NULL;
    desc.index_count = 0;
    desc.smooth = false;
    desc.crease = 0;
    rz_builder *draft = rz_draft_begin(scene);
    const rz_geometry *cloud =
        rz_builder_add_mesh(draft, &desc) ? rz_id_list_item(&draft->geometries, 1) : NULL;
    if (!rz_draft_end(draft, "object", id, &change->arena, error) || !cloud)
        return false;
    rz_float_mode mode = rz_float_mode_enter();
    bool done = reshape(change, cloud->part.mesh, smooth);
    rz_float_mode_leave(&mode);
    return done || rz_fail_memory(error);
}

bool rz_scene_set_vertices(rz_scene *scene, uint32_t id, size_t index, const rz_mesh_desc *vertices,
                           rz_error *error)
{
    place found;
    rz_changes *changes = rz_changes_of(scene, id, error);
    if (!changes || !find_mesh(scene, id, index, &found, error))
        return false;
    rz_mesh_change **old = &changes->meshes;
    while (*old && (*old)->given != found.mesh)
        old = &(*old)->next;
    rz_mesh_change *change = vertices ? rz_allocate_zeroed(1, sizeof *change) : NULL;
    if (vertices && !change)
        return rz_fail_memory(error);
    if (change) {
        change->given = found.mesh;
        if (!build_change(scene, id, vertices, change, error)) {
            remove_change(&change);
            return false;
        }
    }
    if (*old)
        remove_change(old);
    if (change) {
        change->next = changes->meshes;
        changes->meshes = change;
    }
    return true;
}
