/* Smooth tangents for the meshes whose materials need them and whose files gave none. */
#ifndef RZ_SCENE_ADD_TANGENTS_H
#define RZ_SCENE_ADD_TANGENTS_H

#include "scene/graph.h"

bool rz_needs_tangents(const rz_material *material);

/* A copy of the mesh with tangents, if the material needs them, and otherwise the mesh. `is_own` is
 * false for a material that replaces the part's. The mesh keeps the copy, so a second call changes
 * nothing; `arena` is the scene's. NULL if memory runs out. */
const rz_mesh *rz_add_tangents(const rz_mesh *mesh, const rz_material *material, bool is_own,
                               rz_arena *arena);

#endif
