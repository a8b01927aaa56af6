/* How far a posed scene's actual vertices reach in a direction, without visiting most of them. */
#ifndef RZ_SCENE_GAUGE_H
#define RZ_SCENE_GAUGE_H

#include "scene/memo.h"
#include "scene/pose.h"

enum { RZ_GAUGE_PLANES = 9 };

/* What has been learnt about each mesh. It starts zeroed. */
typedef struct rz_gauge {
    rz_memo rigid, deformed;
    uint64_t work; /* boxes and vertices visited */
} rz_gauge;

/* Raises each of reach[0..count) to the greatest dot(planes[i], vertex) in the pose. A gauge that
 * has already done about a second's work takes boxes for vertices, which can only overstate.
 * False if memory runs out. */
bool rz_gauge_reach(rz_gauge *gauge, const rz_pose *pose, const rz_vec4 *planes, int count,
                    double *reach);

/* Grows `box` to hold the pose's vertices in world space, more tightly than the pose's `bounds`. */
bool rz_gauge_bounds(rz_gauge *gauge, const rz_pose *pose, rz_box *box);

/* Forgets the deformed meshes; call it whenever the pose is replaced. */
void rz_gauge_next_pose(rz_gauge *gauge);
void rz_gauge_release(rz_gauge *gauge);

#endif
