/* Changing an object's placement, visibility and material. */
#include <stdlib.h>

#include "base/memory.h"
#include "scene/builder/builder.h"
#include "scene/edit/editing.h"

rz_changes *rz_changes_of(rz_scene *scene, uint32_t id, rz_error *error)
{
    if (!rz_check_object_id(scene, id, error))
        return NULL;
    rz_node *node = &scene->graph.nodes[id - 1];
    if (!node->changes)
        node->changes = rz_allocate_zeroed(1, sizeof *node->changes);
    if (!node->changes)
        (void)rz_fail_memory(error);
    scene->editing->has_changes = true;
    rz_mark_stale(scene, RZ_STALE_POSE);
    return node->changes;
}

void rz_drop_material_change(rz_node *node)
{
    if (!node->changes)
        return;
    rz_arena_release(&node->changes->material_arena);
    node->changes->material = NULL;
}

void rz_drop_changes(rz_node *node)
{
    rz_drop_material_change(node);
    rz_node bare = {.changes = node->changes};
    rz_drop_stray_mesh_changes(&bare);
    free(node->changes);
    node->changes = NULL;
}

bool rz_scene_set_matrix(rz_scene *scene, uint32_t id, const rz_mat4 *matrix, rz_error *error)
{
    rz_changes *changes = rz_changes_of(scene, id, error);
    rz_builder checker = {0};
    if (!changes)
        return false;
    if (matrix && !rz_check_placement(&checker, matrix))
        return rz_fail(error, checker.error.status, "object %u: %s", id, checker.error.message);
    changes->has_matrix = matrix != NULL;
    if (matrix)
        changes->matrix = *matrix;
    return true;
}

bool rz_scene_set_visible(rz_scene *scene, uint32_t id, bool visible, rz_error *error)
{
    rz_changes *changes = rz_changes_of(scene, id, error);
    if (!changes)
        return false;
    changes->has_visibility = true;
    changes->is_hidden = !visible;
    return true;
}

/* Making the checkerboard costs many times what a material does, so the scene keeps it. */
static bool build_material(rz_scene *scene, uint32_t id, const rz_material_desc *desc,
                           const rz_material **material, rz_arena *arena, rz_error *error)
{
    rz_editing *editing = scene->editing;
    rz_builder *draft = rz_draft_begin(scene);
    if (rz_builder_add_material(draft, desc))
        *material = rz_id_list_item(&draft->materials, 1);
    const rz_texture *checker = draft ? draft->checker : NULL;
    if (!rz_draft_end(draft, "object", id, arena, error))
        return false;
    if (checker != editing->checker) {
        editing->checker = checker;
        editing->checker_arena = *arena;
        *arena = (rz_arena){0};
    }
    return true;
}

bool rz_scene_set_material(rz_scene *scene, uint32_t id, const rz_material_desc *desc,
                           rz_error *error)
{
    rz_changes *changes = rz_changes_of(scene, id, error);
    const rz_material *material = NULL;
    rz_arena arena = {0};
    if (!changes || (desc && !build_material(scene, id, desc, &material, &arena, error)))
        return false;
    rz_arena_release(&changes->material_arena);
    changes->material = material;
    changes->material_arena = arena;
    return true;
}
