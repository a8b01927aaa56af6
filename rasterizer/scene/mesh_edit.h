/* Replacing the meshes of parts and models by copying, since objects share them. */
#ifndef RZ_SCENE_MESH_EDIT_H
#define RZ_SCENE_MESH_EDIT_H

#include "base/table.h"
#include "scene/graph.h"

typedef struct rz_mesh_edit {
    /* The part's new mesh, or its own to leave it; NULL if memory runs out. */
    const rz_mesh *(*replace)(void *context, const rz_part *part);
    void *context;
    rz_arena *arena;
    rz_table done; /* starts zeroed; keeps shared what was shared */
} rz_mesh_edit;

/* Gives the node new parts, if any of their meshes changes. False if memory runs out. */
bool rz_edit_parts(rz_mesh_edit *edit, rz_node *node);

/* An edited copy, or the model itself if no mesh changes. NULL if memory runs out. */
const rz_graph *rz_edit_model(rz_mesh_edit *edit, const rz_graph *model);

void rz_mesh_edit_release(rz_mesh_edit *edit);

#endif
