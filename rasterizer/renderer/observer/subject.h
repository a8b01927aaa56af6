/* Naming a primitive as the public events do. */
#ifndef RZ_RENDERER_OBSERVER_SUBJECT_H
#define RZ_RENDERER_OBSERVER_SUBJECT_H

#include "pipeline/state/draw.h"

static inline rz_subject rz_subject_of(const rz_draw *draw, int32_t id)
{
    const rz_instance *instance = draw->instance;
    return (rz_subject){instance->object, (uint32_t)id - instance->object_first, (uint32_t)id,
                        (int)draw->mesh->primitive};
}

#endif
