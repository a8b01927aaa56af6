#include "scene/mesh_edit.h"

static const rz_part *edited_parts(rz_mesh_edit *edit, const rz_part *parts, uint32_t count)
{
    rz_part *copy = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const rz_mesh *mesh = edit->replace(edit->context, &parts[i]);
        if (mesh == parts[i].mesh)
            continue;
        if (mesh && !copy)
            copy = rz_arena_copy(edit->arena, parts, count, sizeof *parts);
        if (!mesh || !copy)
            return NULL;
        copy[i].mesh = mesh;
    }
    return copy ? copy : parts;
}

bool rz_edit_parts(rz_mesh_edit *edit, rz_node *node)
{
    if (node->part_count == 0)
        return true;
    const uintptr_t key[] = {(uintptr_t)node->parts, node->part_count};
    void **slot = rz_table_slot(&edit->done, key, sizeof key);
    if (slot && !*slot)
        *slot = (void *)edited_parts(edit, node->parts, node->part_count);
    if (!slot || !*slot)
        return false;
    node->parts = *slot;
    return true;
}

static rz_graph *copy_with_nodes(const rz_graph *model, rz_arena *arena)
{
    rz_graph *copy = rz_arena_copy(arena, model, 1, sizeof *model);
    if (copy)
        copy->nodes = rz_arena_copy(arena, model->nodes, model->node_count, sizeof *model->nodes);
    return copy && copy->nodes ? copy : NULL;
}

static const rz_graph *edited_model(rz_mesh_edit *edit, const rz_graph *model)
{
    rz_graph *copy = NULL;
    for (uint32_t i = 0; i < model->node_count; i++) {
        rz_node node = model->nodes[i];
        if (!rz_edit_parts(edit, &node))
            return NULL;
        if (node.parts == model->nodes[i].parts)
            continue;
        if (!copy && !(copy = copy_with_nodes(model, edit->arena)))
            return NULL;
        copy->nodes[i] = node;
    }
    return copy ? copy : model;
}

const rz_graph *rz_edit_model(rz_mesh_edit *edit, const rz_graph *model)
{
    uintptr_t key = (uintptr_t)model;
    void **slot = rz_table_slot(&edit->done, &key, sizeof key);
    if (slot && !*slot)
        *slot = (void *)edited_model(edit, model);
    return slot ? *slot : NULL;
}

void rz_mesh_edit_release(rz_mesh_edit *edit)
{
    rz_table_release(&edit->done);
}
