/* Repairs to faces that disagree with each other or with their normals. They need float positions
 * and triangles, and set the reader's error when they fail. */
#ifndef RZ_FORMATS_MODEL_MESH_BUILDER_FACES_H
#define RZ_FORMATS_MODEL_MESH_BUILDER_FACES_H

#include "formats/model/mesh_builder/mesh_builder.h"

/* The first two search among neighbours, which would slow the loading of a larger scan. */
enum { RZ_MOST_SEARCHED_CORNERS = 3 << 20 };

/* Culls the backs of faces that are given twice, once in each direction, so that each side shows
 * its own. They move to the end of their run. */
bool rz_separate_doubled_faces(rz_mesh_builder *builder);

/* Winds the faces of a smoothing group like most of their neighbours, before it gets normals. */
bool rz_unify_winding(rz_mesh_builder *builder);

/* Makes triangles agree with their normals, by reversing whichever is wrong. */
bool rz_reconcile_normals(rz_mesh_builder *builder);

static inline void rz_reverse_triangle(rz_mesh_builder *builder, size_t first_corner)
{
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        uint32_t *indices = builder->channels[i].indices;
        if (!indices)
            continue;
        uint32_t first = indices[first_corner];
        indices[first_corner] = indices[first_corner + 2];
        indices[first_corner + 2] = first;
    }
}

#endif
