/* How large points are drawn. */
#ifndef RZ_PIPELINE_GEOMETRY_POINT_SIZE_H
#define RZ_PIPELINE_GEOMETRY_POINT_SIZE_H

#include "pipeline/state/draw.h"
#include "simd/lanes.h"

/* In pixels: by the material, unless its vertex shader sets gl_PointSize. */
LANE_OP floats half_point_size(const rz_draw *draw, ints vertices)
{
    const rz_shaded *shaded = draw->instance->shaded;
    if (!shaded || !shaded->point_sizes)
        return splat(draw->stroke);
    return 0.5f * gather_at(shaded->point_sizes, sizeof(float), vertices).x;
}

#endif
