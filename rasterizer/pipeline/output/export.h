/* In place of the resolve, for a pass that makes numbers rather than a picture. */
#ifndef RZ_PIPELINE_OUTPUT_EXPORT_H
#define RZ_PIPELINE_OUTPUT_EXPORT_H

#include "pipeline/state/draw.h"

/* Writes one pixel of the data buffers. `draw` is NULL where nothing is seen. Otherwise `shaded` is
 * what rz_show_buffer gave: the normal in red, green and blue, and the distance in alpha. */
static inline void rz_export_data(const rz_target *target, size_t index, const rz_draw *draw,
                                  const float shaded[4])
{
    if (target->ids)
        target->ids[index] = draw ? draw->instance->object : 0;
    if (target->distances)
        target->distances[index] = draw ? shaded[3] : 0;
    /* Adding 0 turns -0 into 0. */
    for (int axis = 0; target->normals && axis < 3; axis++)
        target->normals[3 * index + axis] = draw ? shaded[axis] + 0.0f : 0;
}

#endif
