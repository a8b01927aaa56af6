/* A scene's totals with its models and instances expanded, counted without expanding them. */
#ifndef RZ_SCENE_QUERY_COUNTS_H
#define RZ_SCENE_QUERY_COUNTS_H

#include "scene/graph.h"

/* The counts are doubles so that no product of them can wrap round. */
typedef struct rz_scene_counts {
    double objects, primitives;
    double tracks, deformed_vertices; /* those of a shared model count once */
    double last_key;                  /* seconds */
} rz_scene_counts;

/* Fails if the scene is past one of the limits in base.h. */
bool rz_count_scene(const rz_scene *scene, rz_scene_counts *counts, rz_error *error);

#endif
