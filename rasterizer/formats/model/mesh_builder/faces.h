/* Repairs to faces that disagree with each other or with their normals. They need float positions
 * and triangles, and set the reader's error when they fail. */
#ifndef RZ_FORMATS_MODEL_MESH_BUILDER_FACES_H
#define RZ_FORMATS_MODEL_MESH_BUILDER_FACES_H

#include "formats/model/face_repairs.h"
#include "formats/model/mesh_builder/mesh_builder.h"
#include "scene/mesh/winding.h"

/* Culls the backs of faces that are given twice, once in each direction, so that each side shows
 * its own. They move to the end of their run. */
bool rz_separate_doubled_faces(rz_mesh_builder *builder);

/* Winds the faces of a smoothing group like most of their neighbours, before it gets normals. */
bool rz_unify_winding(rz_mesh_builder *builder);

/* Makes triangles agree with their normals, by reversing whichever is wrong. */
bool rz_reconcile_normals(rz_mesh_builder *builder);

static inline void rz_reverse_triangle(rz_mesh_builder *builder, size_t first_corner)
{
    for (int i = 0; i < RZ_ATTRIBUTES; i++)
        if (builder->channels[i].indices)
            rz_reverse_corners(&builder->channels[i].indices[first_corner]);
}

#endif
