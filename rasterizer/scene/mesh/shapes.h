/* The built-in shapes. Each fits the box from -0.5 to 0.5. */
#ifndef RZ_SCENE_MESH_SHAPES_H
#define RZ_SCENE_MESH_SHAPES_H

#include "scene/mesh/mesh.h"

enum { RZ_SHAPES = RZ_SHAPE_AXES + 1, RZ_MAX_SEGMENTS = 1024 };

/* As a scene file spells them, in the order of rz_shape, and then NULL. */
extern const char *const rz_shape_names[];

/* `segments` counts the steps round a round shape or along a flat one; 0 means the default. Too
 * few or too many is an error, with no place in its message. The mesh lives in the arena. */
rz_mesh *rz_shape_build(rz_shape shape, int segments, rz_arena *arena, rz_error *error);

#endif
