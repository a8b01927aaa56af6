/* Smooth vertex tangents, from texture coordinates. */
#ifndef RZ_SCENE_MESH_TANGENTS_H
#define RZ_SCENE_MESH_TANGENTS_H

#include "scene/mesh/mesh.h"

/* The coordinates that tangents follow: one of the mesh's sets, times a matrix. */
typedef struct rz_tangent_source {
    int uv_set;
    float transform[2][2];
} rz_tangent_source;

/* Whether it has triangles with normals and that set of coordinates. */
bool rz_mesh_can_have_tangents(const rz_mesh *mesh, const rz_tangent_source *source);

/* Sets `tangents` of such a mesh. A vertex between a mirrored triangle and an unmirrored one
 * becomes two. False if memory runs out. */
bool rz_mesh_smooth_tangents(rz_mesh *mesh, const rz_tangent_source *source, rz_arena *arena);

#endif
