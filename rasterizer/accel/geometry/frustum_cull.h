/* Frustum culling: where a box can land on the screen. That lets whole objects be dropped, or skip
 * the clipping tests. */
#ifndef RZ_ACCEL_GEOMETRY_FRUSTUM_CULL_H
#define RZ_ACCEL_GEOMETRY_FRUSTUM_CULL_H

#include "pipeline/state/draw.h"

/* Every claim allows for the rounding of the float stages. */
typedef struct rz_extent {
    unsigned planes; /* a bit for each plane that may cut it */
    rz_rect pixels;  /* within the pass's area */
    float nearest;   /* no depth in it is greater */
} rz_extent;

/* `box` is in the mesh's space. False if it is wholly outside the view volume or the pass's area.
 */
bool rz_find_extent(const rz_pass *pass, const rz_draw *draw, const rz_box *box, rz_extent *extent);

#endif
