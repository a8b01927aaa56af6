/* Morphing and then skinning, as glTF 2.0 defines them. */
#ifndef RZ_SCENE_ANIMATION_DEFORM_H
#define RZ_SCENE_ANIMATION_DEFORM_H

#include "scene/mesh/mesh.h"

typedef struct rz_deformation {
    const double *weights; /* for the morph targets; any past the count are 0 */
    uint32_t weight_count;
    const rz_mat4 *joints; /* from the mesh at rest to the mesh posed; NULL with no skin */
} rz_deformation;

/* A new mesh in the arena, or the same one if nothing moves it. NULL on failure. */
const rz_mesh *rz_deform(const rz_mesh *mesh, const rz_deformation *by, rz_arena *arena,
                         rz_error *error);

#endif
