/* Smooth vertex normals, from the faces around each vertex. */
#ifndef RZ_SCENE_MESH_NORMALS_H
#define RZ_SCENE_MESH_NORMALS_H

#include "scene/mesh/mesh.h"

/* Adds a triangle's normal, weighted by the angle at each corner, to sums[slots[corner]]. */
void rz_add_face_normal(const float *positions, const uint32_t corners[3], const uint32_t slots[3],
                        rz_vec3 *sums);

/* Writes `count` unit vectors, or zeros, as x y z. */
void rz_store_normals(const rz_vec3 *sums, size_t count, float *normals);

/* Replaces `normals` with a weighted mean of the faces that meet at each position. */
bool rz_mesh_smooth_normals(rz_mesh *mesh, rz_arena *arena);

#endif
