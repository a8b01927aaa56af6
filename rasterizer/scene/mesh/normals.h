/* Smooth vertex normals, from the faces around each vertex. */
#ifndef RZ_SCENE_MESH_NORMALS_H
#define RZ_SCENE_MESH_NORMALS_H

#include "scene/mesh/mesh.h"

static inline rz_vec3 rz_vertex_vec3(const float *array, size_t vertex)
{
    return (rz_vec3){array[3 * vertex], array[3 * vertex + 1], array[3 * vertex + 2]};
}

typedef struct rz_face {
    rz_vec3 edges[3]; /* from each corner to the next */
    rz_vec3 normal;
    double angles[3]; /* at each corner, in radians, and only good enough for weights */
} rz_face;

/* False if the triangle has no area. */
bool rz_measure_face(const float *positions, const uint32_t corners[3], rz_face *face);

/* Adds a triangle's normal, weighted by the angle at each corner, to sums[slots[corner]]. */
void rz_add_face_normal(const float *positions, const uint32_t corners[3], const uint32_t slots[3],
                        rz_vec3 *sums);

/* Writes `count` unit vectors, or zeros, as x y z. */
void rz_store_normals(const rz_vec3 *sums, size_t count, float *normals);

/* Replaces `normals` with a weighted mean of the faces that meet at each position. */
bool rz_mesh_smooth_normals(rz_mesh *mesh, rz_arena *arena);

/* The same for a mesh whose vertices have moved: edges that were sharp `before` stay so. */
bool rz_mesh_follow_normals(rz_mesh *mesh, const rz_mesh *before, rz_arena *arena);

#endif
