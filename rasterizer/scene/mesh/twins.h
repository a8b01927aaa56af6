/* Finding faces that are given twice, once in each direction. */
#ifndef RZ_SCENE_MESH_TWINS_H
#define RZ_SCENE_MESH_TWINS_H

#include "scene/mesh/mesh.h"

typedef enum rz_side { RZ_SINGLE, RZ_FIRST_TWIN, RZ_SECOND_TWIN, RZ_SIDES } rz_side;

typedef struct rz_twin_finder {
    struct rz_face_slot *slots;
    size_t mask;
    uint8_t *sides; /* an rz_side for each corner */
    bool found;
} rz_twin_finder;

/* False if memory runs out. Release it either way. */
bool rz_twin_finder_begin(rz_twin_finder *finder, size_t corner_count);

/* Adds one face: the triangles of `count` indices, whose place in `sides` begins at `first`. */
void rz_twin_finder_add(rz_twin_finder *finder, const float *positions, const uint32_t *indices,
                        size_t first, size_t count);

void rz_twin_finder_release(rz_twin_finder *finder);

#endif
