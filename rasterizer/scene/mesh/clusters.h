/* A mesh's primitives, regrouped into small clusters of neighbours. Files often list them in no
 * useful order; a cluster is compact enough to be dropped whole, and its primitives share vertices
 * and tiles. Only the order of drawing changes, so no pixel does. */
#ifndef RZ_SCENE_MESH_CLUSTERS_H
#define RZ_SCENE_MESH_CLUSTERS_H

#include "scene/scene.h"

enum { RZ_CLUSTER_PRIMITIVES = 128 };

typedef struct rz_clusters {
    uint32_t *indices; /* the mesh's, in the new order */
    int32_t *numbers;  /* each primitive's place in the file; padded to a whole cluster */
    rz_box *boxes;     /* one for each cluster */
} rz_clusters;

/* Clusters those meshes of the scene that it draws often enough to repay the sorting. */
bool rz_cluster_meshes(rz_scene *scene, rz_error *error);

#endif
