/* A mesh's primitives, regrouped into small clusters of neighbours. Files often list them in no
 * useful order; a cluster is compact enough to be culled whole, and its primitives share vertices
 * and tiles. Only the order of drawing changes, so no pixel does. */
#ifndef RZ_SCENE_MESH_CLUSTERS_H
#define RZ_SCENE_MESH_CLUSTERS_H

#include "scene/mesh/mesh.h"

enum {
    RZ_CLUSTER_PRIMITIVES = 128,
    RZ_CLUSTER_LEAST_DRAWS = 8, /* sorting a mesh costs about as much as drawing it twice */
};

typedef struct rz_clusters {
    uint32_t *indices; /* the mesh's, in the new order */
    int32_t *numbers;  /* each primitive's place in the file; padded to a whole cluster */
    rz_box *boxes;     /* one for each cluster */
} rz_clusters;

/* Whether drawing the mesh this many times saves more than sorting it costs. */
bool rz_clusters_pay_off(const rz_mesh *mesh, uint64_t draws);

/* Sets the mesh's `clusters`, which live in the arena. False if memory runs out. */
bool rz_cluster_mesh(rz_mesh *mesh, rz_arena *arena);

#endif
