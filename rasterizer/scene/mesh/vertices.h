/* Finding the vertices that are equal, and splitting those that corners can no longer share. */
#ifndef RZ_SCENE_MESH_VERTICES_H
#define RZ_SCENE_MESH_VERTICES_H

#include "scene/mesh/mesh.h"

/* `width` floats for each vertex. */
typedef struct rz_vertex_array {
    const float *values;
    size_t width;
} rz_vertex_array;

/* For each vertex, the first one that equals it in all the arrays. The caller frees the result,
 * which is NULL if memory runs out. */
uint32_t *rz_weld_vertices(const rz_vertex_array *arrays, size_t array_count, size_t vertex_count);

#define RZ_NO_GROUP UINT32_MAX

/* Whether 32 bits can number the corners, and two groups for each vertex, even after a split. */
static inline bool rz_mesh_can_split(const rz_mesh *mesh)
{
    return mesh->vertex_count + rz_mesh_corners(mesh) < INT32_MAX;
}

/* Appends copies of vertices until the corners that share one are all in the same group. It writes
 * to none of the mesh's old arrays, which other meshes may share. A corner in RZ_NO_GROUP keeps its
 * vertex. Returns each vertex's group, which the caller frees; NULL if memory runs out. */
uint32_t *rz_split_vertices(rz_mesh *mesh, const uint32_t *corner_groups, rz_arena *arena);

#endif
