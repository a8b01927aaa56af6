/* From what a user typed after --object and --triangle to an object's id. */
#ifndef RZ_INSPECT_LOOKUP_H
#define RZ_INSPECT_LOOKUP_H

#include <rasterizer/scene.h>

static inline uint64_t primitives_of(const rz_object_info *object)
{
    return object->triangles + object->lines + object->points;
}

/* The first object of that name, or else with that id. NULL stands for the only object that draws
 * anything. Fails unless it has a primitive with this index. */
bool look_up_primitive(const rz_survey *survey, const char *name, uint32_t index, uint32_t *id,
                       rz_error *error);

#endif
