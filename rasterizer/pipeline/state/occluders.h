/* Which meshes an environment's maps hold in a simpler form: see renderer/shadows/simplify.c. */
#ifndef RZ_PIPELINE_STATE_OCCLUDERS_H
#define RZ_PIPELINE_STATE_OCCLUDERS_H

#include "scene/pose.h"

/* For a grid of about `cell` in the world: the cell in the mesh's own units, or 0 if the mesh has
 * too few triangles for that to save many. Instances of about the same size get the same answer. */
double rz_occluder_cell(const rz_instance *instance, double cell);

/* Along each side of the mesh's box. */
rz_vec3 rz_count_cells(const rz_mesh *mesh, double cell);

#endif
