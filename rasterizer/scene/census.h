/* What a scene comes to once its models and copies are expanded, counted without expanding them. */
#ifndef RZ_SCENE_CENSUS_H
#define RZ_SCENE_CENSUS_H

#include "scene/graph.h"

/* The counts are doubles so that no product of them can wrap round. */
typedef struct rz_census {
    double objects, primitives;
    double tracks, deformed_vertices; /* those of a shared model count once */
    double last_key;                  /* seconds */
} rz_census;

/* Fails if the scene is past one of the limits in base.h. */
bool rz_take_census(const rz_scene *scene, rz_census *census, rz_error *error);

#endif
