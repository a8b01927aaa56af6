/* Which triangles of a mesh meet at each edge. Vertices at the same position count as one. */
#ifndef RZ_EDGES_ADJACENCY_H
#define RZ_EDGES_ADJACENCY_H

#include "scene/mesh/mesh.h"

#define RZ_NO_CORNER UINT32_MAX

/* A corner is an index into the mesh's indices, and names the edge from there to the next corner.
 */
typedef struct rz_shared_edge {
    uint32_t first;
    uint32_t second;    /* RZ_NO_CORNER at an open border, or where more than two faces meet */
    bool winds_against; /* the two faces disagree on which side is the front */
} rz_shared_edge;

typedef struct rz_adjacency {
    const rz_shared_edge *edges;
    size_t count;
} rz_adjacency;

/* For a mesh of triangles. False if memory runs out. */
bool rz_find_adjacency(const rz_mesh *mesh, rz_arena *arena, rz_adjacency *adjacency);

#endif
