/* Smooth normals that keep sharp edges sharp. */
#ifndef RZ_SCENE_MESH_CREASES_H
#define RZ_SCENE_MESH_CREASES_H

#include "scene/mesh/mesh.h"

#define RZ_NO_CREASES 180.0

/* Like rz_mesh_smooth_normals, but two faces whose normals are more than `degrees` apart are not
 * smoothed across their edge, which may add vertices. False if memory runs out. */
bool rz_mesh_crease_normals(rz_mesh *mesh, double degrees, rz_arena *arena);

#endif
