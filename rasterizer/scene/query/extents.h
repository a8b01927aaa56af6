/* How far a posed scene's vertices extend in a direction, found without visiting most of them. */
#ifndef RZ_SCENE_QUERY_EXTENTS_H
#define RZ_SCENE_QUERY_EXTENTS_H

#include "scene/pointer_map.h"
#include "scene/pose.h"

enum { RZ_EXTENT_PLANES = 9 };

/* A cache of each mesh's bounding boxes. It starts zeroed. */
typedef struct rz_extents {
    rz_pointer_map rigid, deformed;
    uint64_t work; /* boxes and vertices visited */
} rz_extents;

/* Raises each of support[0..count) to the greatest dot(planes[i], vertex) in the pose. After about
 * a second's work in all, it uses bounding boxes in place of vertices, which can only overestimate.
 * False if memory runs out. */
bool rz_extents_along(rz_extents *extents, const rz_pose *pose, const rz_vec4 *planes, int count,
                      double *support);

/* Grows `box` to hold the pose's vertices in world space, more tightly than the pose's `bounds`. */
bool rz_extents_bounds(rz_extents *extents, const rz_pose *pose, rz_box *box);

/* Forgets the deformed meshes; call it whenever the pose is replaced. */
void rz_extents_next_pose(rz_extents *extents);
void rz_extents_release(rz_extents *extents);

#endif
