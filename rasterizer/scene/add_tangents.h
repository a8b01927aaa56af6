/* Giving smooth tangents to the meshes whose materials need them. */
#ifndef RZ_SCENE_ADD_TANGENTS_H
#define RZ_SCENE_ADD_TANGENTS_H

#include "scene/graph.h"

/* Covers the graph's models too, and must follow the decoding of textures. Meshes that have
 * tangents keep them. False if memory runs out. */
bool rz_add_tangents(rz_graph *graph, rz_arena *arena);

#endif
