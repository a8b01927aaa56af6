/* Normals for a shader that reads them, on a mesh that has none. */
#ifndef RZ_SCENE_ADD_NORMALS_H
#define RZ_SCENE_ADD_NORMALS_H

#include "scene/graph.h"

bool rz_needs_normals(const rz_material *material);

/* Like rz_add_tangents. The copy's faces are flat, as the mesh is drawn without a shader. */
const rz_mesh *rz_add_normals(const rz_mesh *mesh, const rz_material *material, rz_arena *arena);

#endif
